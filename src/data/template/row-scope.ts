import { type DataRow, DataScope, ROW } from '../../expression/data-interface.ts';
import { Fault } from '../../utils/fault.ts';
import { isPlainObject } from '../../utils/validate.ts';
import { Cell } from '../cells/cell.ts';
import type { Column } from '../cells/column-stats.ts';
import { toPrimitive } from '../cells/typed-value.ts';
import { type Header, toName } from '../header.ts';
import { type Datum, DataObject, isCellDatum, type Row, StoredCell } from '../types.ts';
import { MissingField } from './missing-field.ts';

/** Some data of a row, with its column. For all of the row, that is the root. */
export interface Fields {
  readonly datum: Datum;
  readonly column: Column;
  readonly row: Row;
}

/** The names that a scope has besides the fields. Each value is made when it is first used. */
export type OwnNames = Readonly<Record<string, () => unknown>>;

/** Finds a template's names among the fields of some rows, the first of which wins, and then among its own. */
export class RowScope extends DataScope {
  readonly #sources: readonly Fields[];
  readonly #own: OwnNames;

  constructor(sources: readonly Fields[], own: OwnNames) {
    super();
    this.#sources = sources;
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
    const columns = this.#sources.flatMap(({ datum }) =>
      datum instanceof DataObject ? datum.header.names : [],
    );
    return new Set([...columns.map(toName), ...Object.keys(this.#own)]).keys();
  }

  /** Refuses a field that the row lacks, and a number that is not finite, which would print as if they were data. */
  checkResult(value: unknown): void {
    if (value instanceof Cell) return;
    assertPresent(value);
    if (typeof value !== 'number' || Number.isFinite(value)) return;
    throw new Fault('evaluation', `This comes out as ${value}. Look for a division by zero.`);
  }

  #find(name: string): unknown {
    for (const { datum, column, row } of this.#sources) {
      if (!(datum instanceof DataObject)) continue;
      const position = datum.header.find(name);
      if (position < 0) continue;
      const [value, child] = [
        datum.values[position] ?? null,
        column.child(datum.header.names[position] ?? ''),
      ];
      return name === 'row' && isCellDatum(value) && !isPlain(column)
        ? new RowCell(value, { datum, column: child, row })
        : toValue({ datum: value, column: child, row });
    }
    return Object.hasOwn(this.#own, name) ? this.#own[name]?.() : undefined;
  }
}

/** The cell of a column that is named "row". In `row.note`, the writer meant the whole row. */
class RowCell extends Cell {
  readonly #header: Header;
  readonly #title: string;

  constructor(
    value: ConstructorParameters<typeof Cell>[0],
    { datum, column, row }: Fields & { datum: DataObject },
  ) {
    super(value, column, row);
    this.#header = datum.header;
    this.#title = column.name;
  }

  override toReceiver(key: PropertyKey): number | string {
    if (typeof key === 'string' && this.#isField(key)) {
      const message = `The column "${this.#title}" hides "row", so this is a cell, and has no field "${key}".`;
      throw new Fault('evaluation', `${message} Write ${toName(key)} alone, or rename the column.`);
    }
    return super.toReceiver(key);
  }

  #isField(key: string): boolean {
    const isMember = /^\d+$/.test(key) || key in String.prototype || key in Number.prototype;
    return !isMember || this.#header.findAll(key).length > 0;
  }
}

/** `row` and `index`, which a template has for each row. */
export function createRowNames(fields: Fields): OwnNames {
  return { row: () => toValue(fields), index: () => fields.row.index || 1 };
}

/** Data as a template or a program sees it: text is a `Cell`, and an object finds its fields as loosely as a scope does. */
export function toValue(fields: Fields): unknown {
  const { datum, column, row } = fields;
  if (isCellDatum(datum)) return isPlain(column) ? toPlainValue(datum, fields) : new Cell(datum, column, row);
  if (typeof datum !== 'object') return datum;
  return datum instanceof DataObject
    ? createObject(fields, datum)
    : datum.map((item) => toValue({ datum: item, column, row }));
}

function isPlain({ settings, data }: Column): boolean {
  return settings.plain === true && !data.isTable;
}

/** A scalar that has no value stays a cell, which throws only where it is used. */
function toPlainValue(datum: string | null | StoredCell, { column, row }: Fields): unknown {
  if (!(datum instanceof StoredCell)) return datum;
  const { literal, fault } = datum.stored;
  if (fault !== undefined) return new Cell(datum, column, row);
  return literal === undefined ? datum.text : toPrimitive(literal);
}

/** Makes an object of cells find its fields loosely, and keep them in the order of the file. */
class RowHandler implements ProxyHandler<object>, DataRow {
  readonly #fields: Fields;
  readonly #header: Header;
  readonly #values: readonly unknown[];

  constructor(fields: Fields, header: Header, values: readonly unknown[]) {
    this.#fields = fields;
    this.#header = header;
    this.#values = values;
  }

  toScope(): DataScope {
    const fields = this.#fields;
    return new RowScope([fields], fields.datum === fields.row.datum ? createRowNames(fields) : {});
  }

  readAbsent(key: string): unknown {
    const { datum, column, row } = this.#fields;
    const owner = datum === row.datum ? undefined : { name: column.name, keys: this.#header.names };
    return new MissingField(key, !column.data.isTable, owner);
  }

  get(object: object, key: string | symbol): unknown {
    const position = typeof key === 'string' ? this.#header.find(key) : -1;
    return position >= 0 ? this.#values[position] : Reflect.get(object, key);
  }

  has(object: object, key: string | symbol): boolean {
    return key in object || (typeof key === 'string' && this.#header.findAll(key).length > 0);
  }

  /** An object would put columns such as 2024 first. */
  ownKeys(): (string | symbol)[] {
    return [...new Set(this.#header.names), ROW];
  }

  /** A template reads the file's values, so a change would be lost without a word. */
  defineProperty(): never {
    return throwReadOnly();
  }

  deleteProperty(): never {
    return throwReadOnly();
  }
}

function createObject(fields: Fields, { header, values }: DataObject): object {
  const { column, row } = fields;
  const object: Record<string, unknown> = {};
  const cells = header.names.map((name, position) => {
    const value = toValue({ datum: values[position] ?? null, column: column.child(name), row });
    // Assigning to this name would set the prototype.
    if (name === '__proto__')
      Object.defineProperty(object, name, { value, enumerable: true, configurable: true, writable: true });
    else object[name] = value;
    return value;
  });
  const handler = new RowHandler(fields, header, cells);
  // A `WeakMap` from millions of rows to their handlers would slow the garbage collector.
  return new Proxy(Object.defineProperty(object, ROW, { value: handler }), handler);
}

function throwReadOnly(): never {
  throw new TypeError(
    'A row of a data file cannot be changed. Give other values by the option "scope", or copy it.',
  );
}

/** It looks only into what a template can build, since a program's own objects may be large or cyclic. */
function assertPresent(value: unknown, seen?: Set<object>): void {
  if (value instanceof MissingField) value.throwMissing();
  if (!(Array.isArray(value) || isPlainObject(value)) || seen?.has(value)) return;
  const visited = (seen ?? new Set()).add(value);
  for (const item of Object.values(value)) assertPresent(item, visited);
}
