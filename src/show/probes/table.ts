import { isDataValue } from '../../expression/data-interface.ts';
import { stripStyles } from '../../layout/ansi.ts';
import { width } from '../../layout/width.ts';
import { NO_COLORS } from '../../pretty/build.ts';
import { withoutProxies } from '../../pretty/proxies.ts';
import { escapeControls } from '../../pretty/quote.ts';
import { peek } from '../../pretty/reflect.ts';
import { printFlat } from '../../pretty/tree.ts';
import type { TableOptions } from '../../table/options.ts';
import { prepareTable } from '../../table/table.ts';
import type { Context } from '../../template/options.ts';
import { isPlainObject, isRecord } from '../../utils/validate.ts';
import type { EntryFormatter, ShowEntry } from '../entry-formatter.ts';
import { fillMessage } from '../label-values.ts';
import { addCount } from './members.ts';

// Strings that are empty, have a space at one end, or read as another type.
const AMBIGUOUS = /^\s|\s$|^(?:|-?[\d.]+(?:e[+-]?\d+|n)?|true|false|null|undefined|NaN)$/;

/** `rows (2 rows):` and a table. What cannot be a table is printed as a value, with the reason. */
export function listTable(
  formatter: EntryFormatter,
  value: unknown,
  label: string | undefined,
  options: TableOptions,
  context: Context,
): ShowEntry {
  const source = withoutProxies(value);
  const all = listRows(formatter, source);
  if (!all) return { label, value: formatter.build(value), note: '<not rows>' };
  // A footer's total would be wrong for some of the rows.
  const hasFooter = Object.values(options.columns ?? {}).some(
    (column) => isRecord(column) && 'footer' in column,
  );
  const shown = readItems(all, hasFooter ? Infinity : formatter.maxItems);
  // Columns that the user has named are read as `table` reads them, getters too.
  const rows = options.columns ? shown : spreadEntries(source, shown).map((row) => copyRow(formatter, row));
  const isColored = formatter.settings.palette !== NO_COLORS;
  const columns = options.width ?? formatter.columns - width(formatter.indentStr);
  const drawn = fillMessage('', () => prepareTable(rows, options, context, isColored)?.draw(columns) ?? '');
  const text = printFlat(drawn.value);
  if (!text) return { label, value: formatter.build(value), note: drawn.note };
  const more = shown.length < all.length ? [formatter.more(all.length - shown.length).text] : [];
  return { label: addCount(label, all.length, 'row'), lines: [...text.split('\n'), ...more] };
}

/** A plain object's rows are its entries. An iterator has none, since reading would use it up. */
function listRows(formatter: EntryFormatter, value: unknown): readonly unknown[] | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) return value as unknown[];
  if (!peek(value, Symbol.iterator)) return isPlainObject(value) ? readFields(value) : undefined;
  if (peek(value, 'next') && !formatter.options.expandIterators) return undefined;
  return [...(value as Iterable<unknown>)];
}

/** Where the values of a Map or of a plain object are all records, their fields are columns beside the key. */
function spreadEntries(source: unknown, rows: readonly unknown[]): readonly unknown[] {
  if (!(source instanceof Map || isPlainObject(source)) || !rows.every(Array.isArray)) return rows;
  const entries = rows.map(([key, value]: unknown[]) => [key, withoutProxies(value)]);
  const hasFields = (value: unknown): boolean => isRecord(value) && Object.keys(value).length > 0;
  if (!entries.every(([, value]) => hasFields(value))) return rows;
  return entries.map(([key, value]) => new Map([['(key)', key], ...readFields(value as object)]));
}

/** A row that `table` can read without running a getter or a Proxy's trap. */
function copyRow(formatter: EntryFormatter, given: unknown): unknown {
  const row = withoutProxies(given);
  const toCell = (cell: unknown): unknown =>
    isClearAsCell(cell) ? cell : stripStyles(printFlat(formatter.build(cell)));
  if (typeof row !== 'object' || row === null) return toCell(row);
  if (Array.isArray(row)) return readItems(row, Infinity).map(toCell);
  const fields = row instanceof Map ? [...(row as Map<unknown, unknown>)] : readFields(row);
  return fields.length > 0
    ? new Map(fields.map(([key, cell]) => [key, toCell(cell)]))
    : isPlainObject(row)
      ? row
      : toCell(row);
}

/** Whether a table's own text for a value tells what it is. It does not for `null`, or for the string `'1'`. */
function isClearAsCell(value: unknown): boolean {
  if (typeof value === 'string') return !AMBIGUOUS.test(value) && escapeControls(value) === value;
  return typeof value === 'number' || typeof value === 'bigint' || isDataValue(withoutProxies(value));
}

function readItems(array: readonly unknown[], limit: number): unknown[] {
  return Array.from({ length: Math.min(array.length, limit) }, (_, index) => readField(array, index));
}

function readFields(object: object): [string, unknown][] {
  return Object.keys(object).map((key) => [key, readField(object, key)]);
}

function readField(object: object, key: PropertyKey): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(object, key) ?? {};
  return descriptor.get ? '[Getter]' : descriptor.value;
}
