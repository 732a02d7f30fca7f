// Turns the rows and the option `columns` into the text of each cell.
import { isCode } from '../escape/escapers.ts';
import { createPainter, type Painter } from '../layout/styles.ts';
import { toText } from '../pretty/repr.ts';
import { LINE_TEMPLATES } from '../template/cache.ts';
import { applyEscape } from '../template/context.ts';
import type { Context } from '../template/options.ts';
import { render } from '../template/render.ts';
import { check, checkOptions, isRecord, messageOf } from '../utils/validate.ts';
import { Column } from './column.ts';
import { assertClosed, findLayoutEscape } from './escaped-cells.ts';
import { COLUMN, COLUMN_KEY, COLUMN_SCHEMA, type ColumnOptions, type TableOptions } from './options.ts';
import { type AddCell, fillColumn } from './row-template.ts';
import { explainUnknownField, hasNames, isInSomeRow, listKeys, readField } from './rows.ts';

/** The cells of a table. All columns have the same number. */
export interface Grid {
  readonly columns: readonly Column[];
  /** Whether the first cell of each column is its heading. */
  readonly hasHeading: boolean;
  /** Whether the last cell of each column is its footer. */
  readonly hasFooter: boolean;
}

/** A column before its cells are read. Without a `value`, it shows the field `key`. */
interface ColumnSpec extends ColumnOptions {
  readonly key: unknown;
  readonly heading: string;
}

/** `emphasize` styles the headings and the footers. */
export function readColumns(
  rows: readonly unknown[],
  options: TableOptions,
  context: Context,
  emphasize: Painter,
): Grid {
  const specs = listSpecs(rows, options.columns, context);
  const hasTitles = specs.some(({ key }) => typeof key !== 'number') || rows.some(hasNames);
  const hasHeading = hasTitles && options.header !== false;
  const hasFooter = specs.some(({ footer }) => footer !== undefined);

  const columns = specs.map((spec, position) => {
    const template =
      typeof spec.value === 'string' ? LINE_TEMPLATES.get(spec.value, context.placeholders) : undefined;
    const escape = findLayoutEscape(context, template);
    // A table of Markdown keeps each row on one line, and is no script.
    const isExempt = options.border === 'markdown' && isCode(escape);
    const column = new Column(spec, options.overflow ?? 'wrap', isExempt ? false : escape);
    const paint = spec.style ? createPainter(spec.style, context.styles) : undefined;
    const followsRowEnd = position === 0 && escape === 'tex' && endsTexRow(specs.at(-1));
    const add: AddCell = (cell, value) => {
      if (template && !isExempt) assertClosed(cell, context, position === specs.length - 1);
      const text = followsRowEnd && /^\s*[[*]/.test(cell) ? `{}${cell}` : cell;
      column.addBodyCell(paint && text ? paint(text) : text, value);
    };
    if (hasHeading) column.add(emphasize(spec.heading));
    if (typeof spec.value === 'string') {
      fillColumn(spec.value, rows, context, add);
    } else {
      const read = spec.value ?? createFieldReader(rows, spec.key, position, context);
      for (let index = 0; index < rows.length; index++) {
        const value = read(rows[index], index);
        add(writeValue(value, context), value);
      }
    }
    if (hasFooter) addFooter(column, spec.footer, rows, context, emphasize);
    return column;
  });
  return { columns, hasHeading, hasFooter };
}

/** A value as a placeholder prints it, but empty for `null` and `undefined`. */
export function writeValue(value: unknown, { escape, library }: Context): string {
  if (value == null) return '';
  return escape ? applyEscape(escape, toText(value), value, library) : toText(value);
}

/** LaTeX's `\\` at the end of a row would take a `[` or a `*` that starts the next for its argument. */
function endsTexRow(spec: ColumnSpec | undefined): boolean {
  return typeof spec?.value === 'string' && spec.value.includes('\\\\');
}

function listSpecs(
  rows: readonly unknown[],
  columns: TableOptions['columns'],
  context: Context,
): ColumnSpec[] {
  // These headings come from the data, so they are escaped as values are.
  if (!columns) return listKeys(rows).map((key) => ({ key, heading: writeValue(key, context) }));
  if (Array.isArray(columns)) {
    for (const key of columns) check('Each item of "columns"', key, COLUMN_KEY);
    return columns.map((key: unknown) => ({ key, heading: String(key) }));
  }
  return Object.entries(columns).map(([heading, column]) => ({
    ...toOptions(heading, column),
    key: heading,
    heading,
  }));
}

function toOptions(heading: string, column: unknown): ColumnOptions {
  check(`The column "${heading}"`, column, COLUMN);
  if (!isRecord(column)) return { value: column as ColumnOptions['value'] };
  try {
    checkOptions(column, COLUMN_SCHEMA);
  } catch (error) {
    (error as Error).message = `The column "${heading}" is wrong. ${messageOf(error)}`;
    throw error;
  }
  return column;
}

function createFieldReader(
  rows: readonly unknown[],
  key: unknown,
  position: number,
  { missing }: Context,
): (row: unknown) => unknown {
  if (rows.length > 0 && !isInSomeRow(rows, key)) {
    // Arrays have no names, so a name is only the heading of the field at its position.
    if (typeof key === 'string' && !rows.some(hasNames)) return (row) => readField(row, position);
    if (missing === 'throw') throw new RangeError(explainUnknownField(rows, key, false));
  }
  return (row) => readField(row, key);
}

function addFooter(
  column: Column,
  footer: ColumnOptions['footer'],
  rows: readonly unknown[],
  context: Context,
  emphasize: Painter,
): void {
  const value = typeof footer === 'function' ? footer(rows) : footer;
  const text =
    typeof footer === 'string'
      ? render(LINE_TEMPLATES.get(footer, context.placeholders), context, { rows })
      : writeValue(value, context);
  // Below a column of numbers, a footer that is computed is taken for their total, which must not be cut either.
  const isTotal = text !== footer && column.align === 'right';
  column.add(emphasize(text), isTotal ? 0 : value);
}
