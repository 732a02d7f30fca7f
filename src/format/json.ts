import { describe, messageOf } from '../utils/validate.ts';
import { findNumberLiteral } from './number-literal.ts';
import { Fault } from '../utils/fault.ts';

/** `JSON.stringify`, extended to bigints, Maps and Sets. Throws for a value that JSON cannot hold. */
export function toJson(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  // `JSON.stringify` throws on a bigint, and drops the zero of 1.10. So such a number is written as a string with a
  // random prefix, and unquoted afterwards.
  const mark = `bigint${Math.random()}`;
  const opened = new Map<unknown, unknown>();
  let json: string | undefined;
  try {
    json = JSON.stringify(value, (_, part: unknown) => {
      const digits = typeof part === 'bigint' ? String(part) : findNumberLiteral(part)?.decimal;
      return digits === undefined ? openCollection(part, opened) : mark + digits;
    });
  } catch (error) {
    // A cell of data says itself what is wrong with it.
    if (error instanceof Fault) throw error;
    throw new Fault(
      'format',
      `!json cannot write this value: ${messageOf(error).split('\n', 1).join()}. Try !r.`,
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- the declared type leaves this out
  if (json === undefined) throw new Fault('format', `JSON has no form for ${describe(value)}. Try !r.`);
  return json.includes(mark) ? json.replace(new RegExp(`"${mark}([-+.\\deE]+)"`, 'g'), '$1') : json;
}

/** JSON with nothing that HTML reads as markup, and nothing that older JavaScript takes for a line break. */
export function toScriptJson(value: unknown): string {
  return toJson(value).replace(/[<>&\u2028\u2029]/g, toUnicodeEscape);
}

export function toUnicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** `JSON.stringify` writes any `Map` or `Set` as `{}`. Each has one copy, so that cycles are still detected. */
function openCollection(value: unknown, opened: Map<unknown, unknown>): unknown {
  if (!(value instanceof Map || value instanceof Set)) return value;
  if (!opened.has(value)) {
    const isObject = value instanceof Map && [...value.keys()].every((key) => typeof key === 'string');
    opened.set(value, isObject ? Object.fromEntries(value) : [...value]);
  }
  return opened.get(value);
}
