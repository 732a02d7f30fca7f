import { stripStyles } from '../layout/ansi.ts';
import { type Align, pad, width } from '../layout/width.ts';
import type { Grid } from './read-columns.ts';

const MIN_WIDTH = 3;
const COLONS: Readonly<Record<Align, readonly [string, string]>> = {
  left: ['-', '-'],
  center: [':', ':'],
  right: ['-', ':'],
};

/** Draws a table of GitHub Flavored Markdown. That must have a row of headings, so it may get an empty one. */
export function drawMarkdown({ columns, hasHeading }: Grid): string {
  const padded = columns.map(({ texts, align, escape }) => {
    const cells = [
      ...(hasHeading ? [] : ['']),
      ...texts.map((text) => escapeCell(text, escape === 'markdown')),
    ];
    const widest = cells.reduce((most, cell) => Math.max(most, width(cell)), MIN_WIDTH);
    const [left, right] = COLONS[align];
    return cells
      .map((cell) => pad(cell, widest - width(cell), align))
      .toSpliced(1, 0, left + '-'.repeat(widest - 2) + right);
  });
  return (padded[0] as string[])
    .map((_, row) => `| ${padded.map((cells) => cells[row]).join(' | ')} |`)
    .join('\n');
}

/** Escapes what would end the cell or the row, and doubles the backslashes before it, which would undo that. */
function escapeCell(text: string, isEscaped: boolean): string {
  return stripStyles(text).replace(/(?<!\\)(\\*)([|\n])/g, (whole, backslashes: string, char) => {
    // The escape `markdown` has done this for the data.
    if (isEscaped && char === '|') return backslashes.length % 2 ? whole : `${backslashes}\\|`;
    return backslashes + backslashes + (char === '|' ? '\\|' : '<br>');
  });
}
