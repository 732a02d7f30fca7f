import { isCode } from '../escape/escapers.ts';
import { styled } from '../layout/styles.ts';
import { runEntry } from '../template/error.ts';
import type { Context, TemplateOptions } from '../template/options.ts';
import { drawGrid } from './draw-grid.ts';
import { drawMarkdown } from './markdown.ts';
import { type Drawing, readContext, TABLE_SCHEMA, type TableOptions } from './options.ts';
import { readColumns } from './read-columns.ts';
import { listItems } from './rows.ts';

/**
 * Lays out rows in columns. The rows are objects, Maps or arrays.
 *
 * @example
 * table([{ name: 'acorn', size: 592_000 }], { columns: { Package: '$<name>', Size: '$<size!bytes>' } });
 * // Package    Size
 * // acorn    592 kB
 */
export function table<Row>(rows: Iterable<Row>, options: TableOptions<Row> & TemplateOptions = {}): string {
  const context = readContext(options, TABLE_SCHEMA);
  return runEntry(table, () => prepareTable(rows, options, context)?.draw(options.width ?? Infinity) ?? '');
}

/** Reads the cells, and gives nothing if there is no line to draw. `isColored` makes the headings and footers bold. */
export function prepareTable(
  rows: unknown,
  options: TableOptions,
  context: Context,
  isColored = false,
): Drawing | undefined {
  const { border = 'none' } = options;
  const emphasize = (text: string): string => (isColored ? styled(text, 'bold') : text);
  const grid = readColumns(listItems('The rows', rows), options, context, emphasize);
  if (!grid.columns[0]?.texts.length) return undefined;
  return {
    draw: (columns) => (border === 'markdown' ? drawMarkdown(grid) : drawGrid(grid, border, columns)),
    hasCode: grid.columns.some(({ escape }) => isCode(escape)),
  };
}
