import { stripStyles } from '../layout/ansi.ts';
import { truncate, width } from '../layout/width.ts';

export function indent(text: string, margin: string): string {
  return margin === '' ? text : text.replace(/^(?=.)/gm, () => margin);
}

/** Cuts text to `columns`, with an ellipsis. It never cuts inside a number, which would read as another one. */
export function shorten(text: string, columns: number): string {
  if (width(text) <= columns) return text;
  const kept = stripStyles(truncate(text, Math.max(0, columns - 1)));
  const digits = /(?<=^|[ ([{])-?[\d.]+$/.exec(kept)?.[0].length ?? 0;
  return `${truncate(text, width(kept) - digits)}…`;
}

/** The end of `text` that fits `columns`, after an ellipsis if it is not the whole. */
export function keepEnd(text: string, columns: number): string {
  if (columns === Infinity) return text;
  return truncate(text.slice(-8 * columns), columns, { ellipsis: '…', position: 'start' });
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
