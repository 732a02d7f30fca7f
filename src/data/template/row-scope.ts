import { DataScope } from '../../expression/scope.ts';
import { Fault } from '../../utils/fault.ts';
import { MissingField } from './missing-field.ts';
import { Cell } from '../cells/cell.ts';
import type { Column } from '../cells/column-stats.ts';
import { type Datum, DataObject, type Row } from '../types.ts';

/** A row, with the root of its columns. */
export interface ScopeRow {
  readonly row: Row;
  readonly column: Column;
}

/** Finds a template's names among the fields of some rows, the first of which wins, and then among its own. */
export class RowScope extends DataScope {
  readonly #rows: readonly ScopeRow[];
  readonly #own: Readonly<Record<string, () => unknown>>;

  /** Each of `own` is made when it is first used. */
  constructor(rows: readonly ScopeRow[], own: Record<string, () => unknown>) {
    super();
    this.#rows = rows;
    this.#own = own;
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  override get(name: string): unknown {
    let value = super.get(name);
    if (value === undefined) this.set(name, (value = this.#find(name)));
    return value;
  }

  /** The names as a template would write them, for suggestions. */
  override keys(): MapIterator<string> {
    const columns = this.#rows.flatMap(({ row }) =>
      row.datum instanceof DataObject ? row.datum.header.names : [],
    );
    return new Set([...columns.map(toName), ...Object.keys(this.#own)]).keys();
  }

  /** Neither a misspelt field nor a division by zero may reach a letter. */
  checkResult(value: unknown): void {
    assertPresent(value);
    if (typeof value !== 'number' || Number.isFinite(value)) return;
    throw new Fault('evaluation', `This comes out as ${value}. Look for a division by zero.`);
  }

  #find(name: string): unknown {
    for (const { row, column } of this.#rows) {
      const { datum } = row;
      if (!(datum instanceof DataObject)) continue;
      const position = datum.header.find(name);
      if (position >= 0) return toField(datum, position, column, row);
    }
    return Object.hasOwn(this.#own, name) ? this.#own[name]?.() : undefined;
  }
}

function assertPresent(value: unknown): void {
  if (value instanceof MissingField) value.throwMissing();
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(assertPresent);
}

/** Data as a template sees it: text is a `Cell`, and an object finds its fields as loosely as a scope does. */
export function toValue(datum: Datum, column: Column, row: Row): unknown {
  if (typeof datum === 'string' || datum === null) return new Cell(datum, column, row);
  if (typeof datum !== 'object') return datum;
  if (!(datum instanceof DataObject)) return datum.map((item) => toValue(item, column, row));

  const { header } = datum;
  const entries = header.names.map(
    (name, position) => [name, toField(datum, position, column, row)] as const,
  );
  const object = Object.fromEntries(entries.filter(([name]) => name !== ''));
  return new Proxy(object, {
    // An object would put columns such as 2024 first.
    ownKeys: () => [...new Set(header.names)].filter(Boolean),
    has: (_, key) => key in object || (typeof key === 'string' && header.findAll(key).length > 0),
    get(_, key): unknown {
      const position = typeof key === 'string' ? header.find(key) : -1;
      if (position >= 0) return entries[position]?.[1];
      if (typeof key === 'symbol' || key in object) return Reflect.get(object, key);
      return new MissingField(key, !column.data.isTable);
    },
  });
}

function toField({ header, values }: DataObject, position: number, column: Column, row: Row): unknown {
  return toValue(values[position] ?? null, column.child(header.names[position] ?? ''), row);
}

/** `Unit Cost` gives `unitCost`. */
export function toName(title: string): string {
  if (/^[\p{Ll}_][\p{L}\p{N}_]*$/u.test(title)) return title;
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words
    .map((word, position) => (position > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word))
    .join('');
}
