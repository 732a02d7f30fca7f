// The commonest expression is a name with no more than plain members after it, such as `user.name`. A renderer reads
// such a path in its own loop, which is faster than a call of the expression's closure.
import { isDataGetter, needsReceiver, readAbsent } from './data-interface.ts';
import { createMemberlessError } from './member-call.ts';
import { admit } from './guard.ts';
import { ABSENT, type Frame, MissingName, settleName } from './scope.ts';

/** A linked list, which takes fewer loads to walk than an array. */
export interface Member {
  readonly key: string;
  /** What `isDataGetter` says of the key. */
  readonly mayBeGetter: boolean;
  readonly next: Member | undefined;
}

export interface Path extends Member {
  /** The slot of a local name, or -1 for a name of the scope. */
  readonly slot: number;
}

/** `keys` are a name and the members after it, none of which needs more care than a plain read. */
export function createPath(keys: readonly string[], slot: number): Path {
  let next: Member | undefined;
  for (let index = keys.length - 1; index > 0; index--) {
    const key = keys[index] as string;
    next = { key, mayBeGetter: isDataGetter(key), next };
  }
  return { key: keys[0] as string, mayBeGetter: false, next, slot };
}

/** The path's value. A first name that is not in scope gives a `MissingName`, or `ABSENT` if it stands alone. */
export function readPath(frame: Frame, path: Path): unknown {
  const value = path.slot < 0 ? frame.scope[path.key] : frame.locals[path.slot];
  return followPath(frame, path, path, undefined, value);
}

/** Goes on along a path from `member`, for which a plain read of `owner` gave `value`. */
export function resumePath(
  frame: Frame,
  path: Path,
  member: Member,
  owner: unknown,
  value: unknown,
): unknown {
  if (!needsReceiver(owner, value, member.mayBeGetter)) return followPath(frame, path, member, owner, value);
  const receiver = owner.toReceiver(member.key) as Frame['scope'];
  return followPath(frame, path, member, receiver, receiver[member.key]);
}

function followPath(frame: Frame, path: Path, member: Member, owner: unknown, value: unknown): unknown {
  for (let { next } = member; next !== undefined; member = next, next = next.next) {
    if (!isOrdinaryObject(value)) {
      value = settle(frame, path, member, owner, value);
      if (value === ABSENT) return new MissingName(member.key);
      if (value == null) throw createMemberlessError(value, owner, member.key);
    }
    owner = value;
    value = (owner as Frame['scope'])[next.key];
    if (needsReceiver(owner, value, next.mayBeGetter)) {
      owner = owner.toReceiver(next.key);
      value = (owner as Frame['scope'])[next.key];
    }
  }
  return isFinal(value) ? value : settle(frame, path, member, owner, value);
}

/** Whether a value that was read means the same to a template. */
export function isFinal(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

/** Whether this is an object that the guard admits as it is. */
export function isOrdinaryObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && value !== globalThis;
}

/** What `member` means to a template, given the `value` that a plain read of `owner` gave. */
function settle(frame: Frame, path: Path, member: Member, owner: unknown, value: unknown): unknown {
  const { key } = member;
  if (member === path && path.slot < 0) return settleName(frame, key, value);
  if (typeof value === 'function') frame.sandbox?.checkFunction(value, key);
  if (member === path) return value;
  const found = value === undefined ? readAbsent(owner, key) : value;
  if (found === undefined) frame.lastUndefinedMember = { owner, key };
  return admit(found);
}
