import { createEscaper } from '../../src/format/escapes.ts';

/** Fills each `§` of `template` with the next of `values`, or with the last one when they run out. */
export function fill(escape, template, values, isLone = false) {
  const skeleton = template.replaceAll('§', '\ufdd0');
  const escaper = createEscaper(escape);
  let count = 0;
  return template.replace(/§|[^§]+/g, (piece, index) => {
    const value = piece === '§' ? values[Math.min(count++, values.length - 1)] : '';
    const slot = { skeleton, offset: index + 1, isLone };
    const text = piece === '§' ? escaper.escape(String(value), typeof value === 'number', slot) : piece;
    escaper.read(text);
    return text;
  });
}
