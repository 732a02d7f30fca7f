import { pad, width } from '../layout/width.ts';
import { type Border, BORDERS, type Edge } from './borders.ts';
import { trimEnd } from './cell-text.ts';
import type { Column } from './column.ts';
import { fitWidths } from './column-widths.ts';
import { fitEscaped } from './escaped-cells.ts';
import type { Grid } from './read-columns.ts';

/** What stands before the first cell of a line, between two cells, and after the last. */
type Separators = readonly [start: string, between: string, end: string];

/** Gives the text of a row, which may have several lines. */
type DrawRow = (row: number) => string;

const BATCH_SIZE = 250;

/** Draws a table of at least one line, within `limit` terminal columns if it can be done. */
export function drawGrid({ columns, hasHeading, hasFooter }: Grid, border: Border, limit: number): string {
  const findRoom = ([start, between, end]: Separators): number =>
    limit - start.length - between.length * (columns.length - 1) - end.length;
  const [roomy, compact] = [findSeparators(border, ' '), findSeparators(border, '')];
  const { widths, isCompact } = fitWidths(columns, findRoom(roomy), findRoom(compact));
  const drawRow = prepareRows(columns, widths, isCompact ? compact : roomy);
  const count = (columns[0] as Column).texts.length;
  if (border === 'none') return joinRows(0, count, drawRow);

  const { top, middle, bottom } = BORDERS[border];
  const drawEdge = ([left, line, crossing, right]: Edge): string =>
    left + widths.map((each) => line.repeat(isCompact ? each : each + 2)).join(crossing) + right;
  const [bodyStart, bodyEnd] = [hasHeading ? 1 : 0, hasFooter ? count - 1 : count];
  const sections = [
    joinRows(0, bodyStart, drawRow),
    joinRows(bodyStart, bodyEnd, drawRow),
    joinRows(bodyEnd, count, drawRow),
  ];
  return `${drawEdge(top)}\n${sections.filter(Boolean).join(`\n${drawEdge(middle)}\n`)}\n${drawEdge(bottom)}`;
}

/** The engine keeps all the pieces of a row until it is joined, so joining in batches spares the garbage collector. */
function joinRows(start: number, end: number, drawRow: DrawRow): string {
  if (end - start > BATCH_SIZE) {
    const middle = (start + end) >> 1;
    return `${joinRows(start, middle, drawRow)}\n${joinRows(middle, end, drawRow)}`;
  }
  const rows: string[] = [];
  for (let row = start; row < end; row++) rows.push(drawRow(row));
  return rows.join('\n');
}

function findSeparators(border: Border, padding: string): Separators {
  if (border === 'none') return ['', ` ${padding}`, ''];
  const { vertical } = BORDERS[border];
  return [vertical + padding, padding + vertical + padding, padding + vertical];
}

function prepareRows(columns: readonly Column[], widths: readonly number[], separators: Separators): DrawRow {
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
    const cells = columns.map(({ texts, plainWidths, overflow, escape }, index) => {
      const [text, room] = [texts[row] as string, widths[index] as number];
      return (plainWidths[row] as number) <= room ? [text] : fitEscaped(text, room, escape, overflow);
    });
    const height = cells.reduce((most, { length }) => Math.max(most, length), 0);
    const drawLine = (_: unknown, line: number): string =>
      finish(cells.map(({ [line]: text = '' }, index) => place(text, width(text), index)).join(''));
    return Array.from({ length: height }, drawLine).join('\n');
  }

  return (row) => drawPlainRow(row) ?? drawAnyRow(row);
}
