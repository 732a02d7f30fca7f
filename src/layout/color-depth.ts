import { BoundedCache } from '../utils/bounded-cache.ts';
import { stripStyles } from './ansi.ts';
import { parseSgr, SGR, sgr } from './sgr.ts';

/** The bits of colour that a target has: none, 16 colours, 256, or all. */
export type ColorDepth = 0 | 4 | 8 | 24;

type Rgb = readonly number[];

/** Replaces each colour in `text` by the nearest that `depth` has. */
export function fitColors(text: string, depth: ColorDepth): string {
  if (depth === 0) return stripStyles(text);
  if (depth === 24) return text;
  return text.replace(SGR, (sequence) => {
    if (!/[34]8[;:]/.test(sequence)) return sequence;
    const key = `${depth}${sequence}`;
    const fit = (): string =>
      parseSgr(sequence)
        .map(({ code }) => fitCode(code, depth))
        .join(';');
    return fitted.get(key) ?? fitted.keep(key, sgr(fit()));
  });
}

const fitted = /* @__PURE__ */ new BoundedCache<string>();

function fitCode(code: string, depth: 4 | 8): string {
  const [kind = 0, form, ...values] = code.split(/[;:]/).map(Number);
  if ((kind !== 38 && kind !== 48) || (form === 5 && depth === 8)) return code;
  const rgb = form === 5 ? paletteColor(values[0] ?? 0) : values.slice(-3);
  // Themes redefine the first 16 colours, so a terminal with more gets one of the fixed ones.
  if (depth === 8) return `${kind};5;${findNearest(rgb, 16, 256)}`;
  const index = findNearest(rgb, 0, 16);
  return String(kind - 8 + (index < 8 ? index : index + 52));
}

function findNearest(rgb: Rgb, from: number, to: number): number {
  const distances = Array.from({ length: to - from }, (_, index) =>
    Math.hypot(...paletteColor(from + index).map((value, channel) => value - (rgb[channel] ?? 0))),
  );
  return from + distances.indexOf(Math.min(...distances));
}

/** xterm's palette: 16 named colours, a cube of 216, and 24 greys. */
function paletteColor(index: number): Rgb {
  if (index >= 232) return Array<number>(3).fill(8 + (index - 232) * 10);
  if (index >= 16) {
    return [36, 6, 1]
      .map((unit) => Math.floor((index - 16) / unit) % 6)
      .map((step) => step && 55 + step * 40);
  }
  if (index === 7 || index === 8) return Array<number>(3).fill(index === 7 ? 229 : 127);
  return [1, 2, 4].map((bit) => (index & bit ? (index < 8 ? 205 : 255) : 0));
}
