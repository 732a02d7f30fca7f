import { createDataError, describePlace } from '../errors.ts';
import { Header } from '../header.ts';
import type { ReadSettings } from '../options.ts';
import type { Sheet, TableRecord } from '../types.ts';
import { countMatches, findDoubt, findHeader, isScale } from './find-header.ts';
import { measureWidth } from './shape.ts';

/** A CSV file or a sheet. */
export interface Table extends Partial<Pick<Sheet, 'mergedLines' | 'hasMerge' | 'findDeclaredTable'>> {
  readonly file: string;
  readonly sheet?: string;
  /** A sheet has none. */
  readonly separator?: string;
  /** The first records, from which the layout is worked out. */
  readonly sample: readonly TableRecord[];
  /** The records from the first, as often as it is called. */
  readRecords(): Iterable<TableRecord>;
}

/** Where a table's header is, and the way to tell the user about its lines. */
export class Layout {
  readonly table: Table;
  readonly settings: ReadSettings;
  /** The line with the names. With the option `columns`, it has those names, and may be line 0. */
  readonly header: TableRecord;
  /** The number of columns up to the last that has a name. */
  readonly width: number;
  /** The first records below the header. */
  readonly firstRows: readonly TableRecord[];
  readonly isDetected: boolean;
  /** A table is read again to look at a column, and nothing may be reported twice. */
  readonly #reported = new Set<string>();
  #given: Header | undefined;
  /** By position, the names that were worked out so far. */
  readonly #names: string[] = [];

  constructor(table: Table, settings: ReadSettings) {
    this.table = table;
    this.settings = settings;
    const { columns, header: line } = settings;
    this.isDetected = !columns && line === undefined;
    const found = columns && line === undefined ? { cells: columns, line: 0 } : this.#findHeader();
    this.header = columns ? { ...found, cells: columns } : found;
    this.width = columns?.length ?? measureWidth(found);
    this.firstRows = table.sample.filter((record) => record.line > found.line);
  }

  /** The header of the columns that have a name, and of `unnamed`, which are named by number, as in `column3`. */
  nameColumns(unnamed: Iterable<number>): Header {
    const { cells, line } = this.header;
    const { columns, describeOption } = this.settings;
    const named = cells.flatMap((name, position) => (name ? position : []));
    const positions = [...named, ...unnamed].sort((a, b) => a - b);
    const names = positions.map((position) => (this.#names[position] ??= this.#nameColumn(position)));
    const renaming = (columns ? '' : `${describeOption('header', line)} and `) + describeOption('columns');
    return new Header(names, { positions, renaming });
  }

  /** Whether a line of CSV has too few cells. A row of a sheet never has. */
  isShort({ cells }: TableRecord): boolean {
    return this.table.separator !== undefined && cells.length < this.width;
  }

  /** Tells the user about one line, or about several. */
  note(lines: number | readonly number[], text: string): void {
    const { file, sheet } = this.table;
    const list = [lines].flat();
    const noun = (sheet === undefined ? 'line' : 'row') + (list.length > 1 ? 's' : '');
    const message = `${describePlace({ file, sheet })}, ${noun} ${listRanges(list)}: ${text}`;
    if (this.settings.onNote && this.#isNew(message)) this.settings.onNote(message);
  }

  /** Throws, unless the settings take the errors of rows. `kind` is the same for errors that have the same cause. */
  reject(line: number, code: 'syntax' | 'ambiguous', kind: string, reason: string): void {
    const error = createDataError(code, { ...this.table, line }, reason);
    if (!this.settings.onRowError) throw error;
    if (this.#isNew(error.message)) this.settings.onRowError(error, kind);
  }

  #nameColumn(position: number): string {
    const { cells } = this.header;
    const name = cells[position];
    if (name) return name;
    const isTaken = (this.#given ??= new Header(cells)).findAll(`column${position + 1}`).length > 0;
    return `${isTaken ? 'unnamed' : 'column'}${position + 1}`;
  }

  #findHeader(): TableRecord {
    const { table, settings } = this;
    const header = findHeader(table.sample, settings);
    if (!header) {
      const fix = this.isDetected ? '.' : ` here. Check ${settings.describeOption('header')}.`;
      throw createDataError('syntax', { ...table, line: settings.header ?? 1 }, `There is no header${fix}`);
    }
    if (!this.isDetected) return header;
    const doubt = findDoubt(table.sample, header, settings);
    if (doubt !== undefined) throw createDataError('ambiguous', { ...table, line: header.line }, doubt);
    if (isScale(header) && countMatches(header, settings.names ?? []) === 0) {
      const fix = `If the file has no header, name its columns with ${settings.describeOption('columns')}.`;
      this.note(header.line, `Read as the header, though it has numbers. ${fix}`);
    }
    const titles = table.sample.map(({ line }) => line).filter((line) => line < header.line);
    const where = `${table.sheet === undefined ? 'line' : 'row'} ${header.line}`;
    if (titles.length > 0) this.note(titles, `Skipped as a title, above the header on ${where}.`);
    return header;
  }

  #isNew(message: string): boolean {
    return this.#reported.size < this.#reported.add(message).size;
  }
}

/** `1-3, 7` for 1, 2, 3 and 7. */
function listRanges(lines: readonly number[]): string {
  return lines
    .map((line, index) => {
      if (lines[index - 1] !== line - 1) return index > 0 ? `, ${line}` : line;
      return lines[index + 1] === line + 1 ? '' : `-${line}`;
    })
    .join('');
}
