import type { Directive, Part } from '../syntax/tokens.ts';

const BLANK = /^[ \t]*$/;
const REST_OF_LINE = /^[ \t]*(?:\r?\n|$)/;

/**
 * Removes the white space and the line end of each line that holds only directives. An include on such a line gets
 * them as its `margin` and `lineEnd`. Returns whether the last line was removed, and had no line end.
 */
export function removeStandaloneLines(parts: Part[]): boolean {
  const textAt = (index: number): string => parts[index] as string;
  const isDirective = (index: number): boolean =>
    index < parts.length && (parts[index] as Exclude<Part, string>).type !== 'placeholder';
  let endsInDirective = false;
  // The index of the text that is known to start a line.
  let lineStart = 0;
  for (let first = 1, last = 1; first < parts.length; first = last += 2) {
    if (!isDirective(first)) continue;
    while (BLANK.test(textAt(last + 1)) && isDirective(last + 2)) last += 2;
    const [head, tail] = [textAt(first - 1), textAt(last + 1)];
    const margin = head.slice(head.lastIndexOf('\n') + 1);
    const lineEnd = REST_OF_LINE.exec(tail)?.[0];
    if (lineEnd === undefined || !BLANK.test(margin) || (margin === head && lineStart !== first - 1))
      continue;
    if (!lineEnd.endsWith('\n') && last + 2 < parts.length) continue;

    const directives = parts.slice(first, last + 1).filter((_, index) => index % 2 === 0) as Directive[];
    const [include, second] = directives.filter(({ type }) => type === 'include');
    // Several includes make one line together, which is then like any other.
    if (second) continue;
    (include ?? (parts[first] as Directive)).margin = margin;
    (include ?? (parts[last] as Directive)).lineEnd = lineEnd;
    parts[first - 1] = head.slice(0, head.length - margin.length);
    for (let index = first + 1; index < last; index += 2) parts[index] = '';
    parts[last + 1] = tail.slice(lineEnd.length);
    lineStart = last + 1;
    endsInDirective = !lineEnd.endsWith('\n');
  }
  return endsInDirective;
}
