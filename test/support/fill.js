import { Template } from '../../src/index.ts';

/** Fills each `§` of `template` with the next of `values`, or with the last one when they run out. */
export function fill(escape, template, values, isLone = false) {
  let count = 0;
  const conversion = isLone ? `!${escape}` : '';
  const source = template.replaceAll(
    '§',
    () => `$<values[${Math.min(count++, values.length - 1)}]${conversion}>`,
  );
  return new Template(source, { escape: !isLone && escape }).render({ values });
}
