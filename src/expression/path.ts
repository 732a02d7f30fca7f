// The commonest expression is a name with no more than plain members after it, such as `user.name`. A renderer reads
// such a path in its own loop, which is faster than a call of the expression's closure.
import { readAbsent } from './data-rows.ts';
import { createMemberlessError } from './member-call.ts';
import { toPlain } from './operators.ts';
import { admit } from './sandbox.ts';
import { ABSENT, type Frame, MissingName, readName } from './scope.ts';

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
  const value = path.slot < 0 ? readName(frame, path.key) : frame.locals[path.slot];
  return path.next === undefined ? value : readMembers(frame, path, value);
}

function readMembers(frame: Frame, path: Path, first: unknown): unknown {
  let value = first;
  let owner: unknown;
  let { key, next } = path;
  for (; next !== undefined; next = next.next) {
    if (typeof value === 'symbol' && value === ABSENT) return new MissingName(key);
    if (value == null) throw createMemberlessError(value, owner, key);
    key = next.key;
    owner = toPlain(value, '.', key);
    value = (owner as Frame['scope'])[key];
    if (value === undefined) value = readAbsent(owner, key);
    if (typeof value !== 'string') value = admit(value);
  }
  if (value === undefined) frame.lastUndefinedMember = { owner, key };
  return value;
}
