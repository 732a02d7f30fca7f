import { isEmpty } from '../item/empty.ts';
import { memoize } from '../utils/memoize.ts';
import { Builder, type BuildSettings, isStackOverflow, NO_COLORS } from './build.ts';
import { printFlat } from './tree.ts';

const WHOLE: BuildSettings = {
  depth: Infinity,
  maxItems: Infinity,
  expandIterators: false,
  palette: NO_COLORS,
};

const isNative = /* @__PURE__ */ memoize((fn: object) =>
  Function.prototype.toString.call(fn).includes('[native code]'),
);

/**
 * Any value as it would be written in code, whole and on one line.
 *
 * @example
 * repr({ x: 1, s: 'a' }); // "{x: 1, s: 'a'}"
 */
export function repr(value: unknown): string {
  try {
    return printFlat(new Builder(WHOLE).build(value));
  } catch (cause) {
    if (!isStackOverflow(cause)) throw cause;
    throw new RangeError('This value is nested too deeply to print whole. pretty() prints its top.', {
      cause,
    });
  }
}

/** A value as a placeholder with no conversion and no spec prints it. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- only a primitive gets here
  if (typeof value !== 'object' && typeof value !== 'function') return String(value);
  if (isEmpty(value)) return '';
  if (value === null || !hasOwnText(value)) return repr(value);
  const text = (value as { toString(): unknown }).toString();
  return typeof text === 'string' && !text.startsWith('[object ') ? text : repr(value);
}

/** Whether `toString` is the class's own, and not the one that every object, array, date or function has. */
function hasOwnText(object: object): boolean {
  const method: unknown = Reflect.get(object, 'toString');
  if (
    typeof method !== 'function' ||
    method === Object.prototype.toString ||
    method === Array.prototype.toString
  )
    return false;
  if (!isNative(method)) return true;
  const isGeneric = Array.isArray(object) || ArrayBuffer.isView(object) || typeof object === 'function';
  return !isGeneric && Object.prototype.toString.call(object) !== '[object Date]';
}
