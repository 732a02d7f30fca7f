import { pad, width } from '../layout/width.ts';
import { type Border, BORDERS, type Edge } from './borders.ts';
import { fitLines, trimEnd } from './cell-text.ts';
import type { Column } from './column.ts';
import { fitWidths } from './column-widths.ts';
import type { Grid } from './read-columns.ts';

/** What stands before the first cell of a line, between two cells, and after the last. */
type Separators = readonly [start: string, between: string, end: string];

/** Draws a table of at least one line, within `limit` terminal columns if it can be done. */
export function drawGrid({ columns, hasHeading, hasFooter }: Grid, border: Border, limit: number): string {
  const findRoom = ([start, between, end]: Separators): number =>
    limit - start.length - between.length * (columns.length - 1) - end.length;
  const [roomy, compact] = [findSeparators(border, ' '), findSeparators(border, '')];
  const { widths, isCompact } = fitWidths(columns, findRoom(roomy), findRoom(compact));
  const rows = drawRows(columns, widths, isCompact ? compact : roomy);
  if (border === 'none') return rows.join('\n');

  const { top, middle, bottom } = BORDERS[border];
  const drawEdge = ([left, line, crossing, right]: Edge): string =>
    left + widths.map((each) => line.repeat(isCompact ? each : each + 2)).join(crossing) + right;
  if (hasFooter && rows.length > (hasHeading ? 2 : 1)) rows.splice(-1, 0, drawEdge(middle));
  if (hasHeading && rows.length > 1) rows.splice(1, 0, drawEdge(middle));
  return `${drawEdge(top)}\n${rows.join('\n')}\n${drawEdge(bottom)}`;
}

function findSeparators(border: Border, padding: string): Separators {
  if (border === 'none') return ['', ` ${padding}`, ''];
  const { vertical } = BORDERS[border];
  return [vertical + padding, padding + vertical + padding, padding + vertical];
}

/** The text of each row, which may have several lines. */
function drawRows(columns: readonly Column[], widths: readonly number[], separators: Separators): string[] {
  const [start, between, end] = separators;
  const aligns = columns.map(({ align }) => align);
  const finish = (line: string): string => (end ? line + end : trimEnd(line));
  const place = (text: string, used: number, index: number): string =>
    (index === 0 ? start : between) + pad(text, (widths[index] as number) - used, aligns[index] ?? 'left');

  /** Most rows have one line of cells that fit. This gives nothing for the others. */
  function drawPlainRow(row: number): string | undefined {
    let line = '';
    for (let index = 0; index < columns.length; index++) {
      const { texts, plainWidths } = columns[index] as Column;
      const used = plainWidths[row] as number;
      if (used > (widths[index] as number)) return undefined;
      line += place(texts[row] as string, used, index);
    }
    return finish(line);
  }

  function drawAnyRow(row: number): string {
    const cells = columns.map(({ texts, plainWidths, overflow }, index) => {
      const [text, room] = [texts[row] as string, widths[index] as number];
      return (plainWidths[row] as number) <= room ? [text] : fitLines(text, room, overflow);
    });
    const height = cells.reduce((most, { length }) => Math.max(most, length), 0);
    const drawLine = (_: unknown, line: number): string =>
      finish(cells.map(({ [line]: text = '' }, index) => place(text, width(text), index)).join(''));
    return Array.from({ length: height }, drawLine).join('\n');
  }

  return (columns[0] as Column).texts.map((_, row) => drawPlainRow(row) ?? drawAnyRow(row));
}
