import { applyEdits, type Edit } from '../layout/dedent.ts';
import { Fault } from '../utils/fault.ts';

const ESCAPE = /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(0\d|\r\n|[^]))/g;
const MEANINGS: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
};

/** What the text between a string literal's quotes stands for. */
export function unescapeString(raw: string): string {
  return raw.includes('\\') ? applyEdits(raw, findEscapes(raw)) : raw;
}

/** The edits that replace JavaScript's backslash escapes by their meanings. */
export function findEscapes(raw: string): Edit[] {
  return Array.from(raw.matchAll(ESCAPE), ({ 0: written, 1: long, 2: unit, 3: byte, 4: other, index }) => {
    const point = Number.parseInt(long ?? unit ?? byte ?? '0', 16);
    if (point > 0x10ffff || /^(?:[ux1-9]|0\d)/.test(other ?? '')) {
      throw new Fault('syntax', `"${written}" is not a valid escape. Write \\\\ for a backslash.`, index);
    }
    const text =
      other === undefined
        ? String.fromCodePoint(point)
        : (MEANINGS[other] ?? other.replace(/[\r\n\u2028\u2029]/g, ''));
    return { start: index, end: index + written.length, text };
  });
}
