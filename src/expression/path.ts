// The commonest expression is a name with no more than plain members after it, such as `user.name`. A renderer reads
// such a path in its own loop, which is faster than a call of the expression's closure.
import { Coercible } from './coercible.ts';
import { readAbsent } from './data-rows.ts';
import { createMemberlessError } from './member-call.ts';
import { toPlain } from './operators.ts';
import { admit } from './sandbox.ts';
import { ABSENT, type Frame, MissingName, settleName } from './scope.ts';

/** A linked list, which takes fewer loads to walk than an array. */
export interface Member {
  readonly key: string;
  readonly next: Member | undefined;
}

export interface Path extends Member {
  /** The slot of a local name, or -1 for a name of the scope. */
  readonly slot: number;
}

/** The path's value. A first name that is not in scope gives a `MissingName`, or `ABSENT` if it stands alone. */
export function readPath(frame: Frame, path: Path): unknown {
  let owner: unknown;
  let value = path.slot < 0 ? frame.scope[path.key] : frame.locals[path.slot];
  for (let member: Member = path; ; ) {
    const { next } = member;
    if (next === undefined) {
      if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
      return settle(frame, path, member, owner, value);
    }
    owner = isOrdinaryObject(value) ? value : settleOwner(frame, path, member, owner, value);
    if (owner === ABSENT) return new MissingName(member.key);
    value = (owner as Frame['scope'])[next.key];
    member = next;
  }
}

function isOrdinaryObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && value !== globalThis && !(value instanceof Coercible);
}

function settle(frame: Frame, path: Path, member: Member, owner: unknown, value: unknown): unknown {
  const { key } = member;
  if (member === path) return path.slot < 0 ? settleName(frame, key, value) : value;
  const found = value === undefined ? readAbsent(owner, key) : value;
  if (found === undefined) frame.lastUndefinedMember = { owner, key };
  return admit(found);
}

function settleOwner(frame: Frame, path: Path, member: Member, owner: unknown, found: unknown): unknown {
  const value = settle(frame, path, member, owner, found);
  if (value == null) throw createMemberlessError(value, owner, member.key);
  return toPlain(value, '.', member.next?.key);
}
