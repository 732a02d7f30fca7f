import { BoundedCache } from '../utils/bounded-cache.ts';

/** One instruction of a "select graphic rendition" sequence such as `ESC[1;31m`. */
export interface Attribute {
  /** Its parameters, such as `1` or `38;5;208`. */
  readonly code: string;
  /** The code that undoes it. One that only undoes others is its own `off`, and `0` undoes them all. */
  readonly off: string;
}

export const SGR = /\x1b\[[\d;:]*m/g;

const OFF: Record<number, number> = { 1: 22, 2: 22, 6: 25, 21: 24, 53: 55, 58: 59 };
const parsed = /* @__PURE__ */ new BoundedCache<Attribute[]>();

/** The attributes in an escape sequence. A sequence of another kind has none. */
export function parseSgr(sequence: string): readonly Attribute[] {
  return parsed.get(sequence) ?? parsed.keep(sequence, readAttributes(sequence));
}

export function sgr(code: string): string {
  return `\x1b[${code}m`;
}

function readAttributes(sequence: string): Attribute[] {
  const parameters = /^\x1b\[([\d;:]*)m$/.exec(sequence)?.[1];
  if (parameters === undefined) return [];
  const codes = `${parameters};`.matchAll(/([345]8;(?:5;\d*|2;\d*;\d*;\d*)|[^;]*);/g);
  return Array.from(codes, ([, written = '']) => {
    const code = written === '4:0' ? '24' : written.replace(/^0+/, '') || '0';
    return { code, off: String(findOff(Number.parseInt(code, 10))) };
  });
}

function findOff(first: number): number {
  if ((first >= 30 && first <= 38) || (first >= 90 && first <= 97)) return 39;
  if ((first >= 40 && first <= 48) || (first >= 100 && first <= 107)) return 49;
  return OFF[first] ?? (first >= 3 && first <= 9 ? first + 20 : first);
}
