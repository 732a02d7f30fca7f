// The lines below a header that are not data. One that is surely not is skipped with a note. One that may be data is
// an error, until the option `extraRows` says what to do.
import { isBlank } from '../cells/parse-number.ts';
import { Header } from '../header.ts';
import type { TableRecord } from '../types.ts';
import { FooterFinder } from './footers.ts';
import type { Layout } from './layout.ts';
import { describeWidth } from './row-width.ts';
import { compareWithRows, countFilled, hasGap, isFigure } from './shape.ts';
import { hasTotalLabel, TotalsFinder } from './totals.ts';

type ExtraRow = 'a row of units' | 'a row of totals' | 'a footer';

const UNDERLINE = /^(?::?[-=][-=+:]*)?$/;
const UNIT = /^(?:[([].*[)\]]|\P{N}{1,8}[23²³]?)$/u;
const LONGEST_FOOTER = 100;

/** The records below the header that are data. */
export function* dropExtraRows(layout: Layout): Generator<TableRecord> {
  const { header, settings } = layout;
  const keepsAll = settings.extraRows === 'keep';
  const unitsLine = findUnits(layout)?.line;
  const headers = new HeaderFinder(layout);
  const totals = new TotalsFinder(layout);
  const footers = new FooterFinder(layout);
  // Only the end of the file shows whether these lines end the table.
  let held: (readonly [TableRecord, ExtraRow])[] = [];
  let previous: TableRecord | undefined;
  let isBelowTotals = false;

  for (const record of layout.table.readRecords()) {
    if (record.line <= header.line) continue;
    const isFirst = previous === undefined;
    const isSetApart = isBelowTotals || (footers.areGapsRare && hasGap(previous, record));
    previous = record;
    if (headers.isRepeat(record)) {
      layout.note(record.line, 'Skipped, since it repeats the header.');
    } else if (isFirst && isUnderline(record)) {
      layout.note(record.line, 'Skipped, since it only underlines the header.');
      previous = undefined;
    } else if (keepsAll) {
      yield record;
    } else if (headers.isAnother(record, isSetApart)) {
      rejectSecondHeader(record, layout);
    } else if (record.line === unitsLine) {
      leaveOut(record, 'a row of units', layout);
    } else if (!isFirst && totals.isLabelled(record)) {
      leaveOut(record, 'a row of totals', layout);
      isBelowTotals = true;
    } else if (!isFirst && totals.isFinal(record)) {
      held.push([record, 'a row of totals']);
    } else if (held.length < LONGEST_FOOTER && footers.isFooter(record, isSetApart || held.length > 0)) {
      held.push([record, 'a footer']);
    } else {
      if (held.length > 0) yield* release(held, layout);
      held = held.length > 0 ? [] : held;
      isBelowTotals = false;
      footers.addRow(record, isSetApart);
      if (isFirst) noteSecondHeading(record, layout);
      yield record;
    }
  }

  // Lines that only their place or their sums speak against are read, unless the settings say otherwise.
  const areRows =
    settings.extraRows === undefined &&
    held.every(([record]) => !isShort(record, layout) && !footers.isRemark(record) && !hasTotalLabel(record));
  for (const [record, kind] of held) {
    if (areRows) {
      const fix = `Add ${settings.describeOption('extraRows', 'skip')} to leave it out.`;
      layout.note(record.line, `Read as data, though it looks like ${kind}. ${fix}`);
    }
    if (areRows || (settings.shortRows === 'skip' && isShort(record, layout))) yield record;
    else leaveOut(record, kind, layout);
  }
  if (held.length === 0) footers.noteLastRow();
}

/** Finds the header again further down, as in exports that were joined end to end. */
class HeaderFinder {
  readonly #layout: Layout;
  readonly #header: Header;
  readonly #lowerCase: ReadonlySet<string>;

  constructor(layout: Layout) {
    this.#layout = layout;
    this.#header = new Header(layout.header.cells);
    const names = layout.width > 1 ? layout.header.cells.filter(Boolean) : [];
    this.#lowerCase = new Set(names.map((name) => name.toLowerCase()));
  }

  isRepeat({ cells }: TableRecord): boolean {
    const { header, width, settings } = this.#layout;
    // The names that were given may be written otherwise in the file.
    const isSame = (name: string, position: number): boolean =>
      settings.columns
        ? this.#header.findAll(cells[position] ?? '').includes(position)
        : name === (cells[position] ?? '');
    return width > 1 && header.cells.every(isSame) && !cells.slice(header.cells.length).some(Boolean);
  }

  /** Whether it is mostly the header's names, or starts as a table may and has only labels where the rows have figures. */
  isAnother(record: TableRecord, isSetApart: boolean): boolean {
    const [first = '', second = ''] = record.cells;
    if (!isSetApart && !this.#lowerCase.has((first || second).toLowerCase())) return false;
    const filled = countFilled(record);
    const names = new Set(record.cells.flatMap((cell) => this.#header.findAll(cell)));
    if (names.size > 1 && names.size * 2 >= filled) return true;
    const startsTable = isSetApart || first === this.#layout.header.cells[0];
    if (!startsTable || filled < Math.max(2, this.#layout.width) || record.cells.some(isFigure)) return false;
    const { firstRows } = this.#layout;
    const above = compareWithRows(
      record,
      firstRows.filter(({ line }) => line < record.line),
    );
    const below = compareWithRows(
      record,
      firstRows.filter(({ line }) => line > record.line),
    );
    return above.labels + below.labels > 0 && above.values === 0;
  }
}

/** Skipping it would put the values below it under the wrong names. */
function rejectSecondHeader({ line }: TableRecord, layout: Layout): void {
  const { describeOption } = layout.settings;
  const fixes = [
    'If the file holds two tables, split it.',
    `To read from here on, add ${describeOption('header', line)}.`,
    `Add ${describeOption('extraRows', 'keep')} if it is data.`,
  ];
  layout.reject(
    line,
    'ambiguous',
    'header',
    `This looks like another header, with other columns. ${fixes.join(' ')}`,
  );
}

/** A survey's export has its questions below the header. But a row may also have "unknown" for a number. */
function noteSecondHeading(first: TableRecord, layout: Layout): void {
  const rows = layout.firstRows.filter(({ line }) => line > first.line);
  const { labels, values } = compareWithRows(first, rows);
  if (rows.length < 2 || labels === 0 || values > 0) return;
  const { describeOption, columns } = layout.settings;
  const fix = describeOption('header', first.line) + (columns ? '' : ` and ${describeOption('columns')}`);
  layout.note(
    first.line,
    `Read as data, though it has words above columns of figures. If it is a heading, add ${fix}.`,
  );
}

function leaveOut(record: TableRecord, kind: ExtraRow, layout: Layout): void {
  const { extraRows, shortRows, describeOption } = layout.settings;
  if (extraRows === 'skip') {
    layout.note(record.line, `Skipped as ${kind}.`);
    return;
  }
  const needsPadding = isShort(record, layout) && shortRows !== 'pad';
  const opening = needsPadding ? `${describeWidth(record, layout)} It` : 'This';
  const keep =
    describeOption('extraRows', 'keep') + (needsPadding ? ` and ${describeOption('shortRows', 'pad')}` : '');
  const fix = `Add ${describeOption('extraRows', 'skip')} to leave it out, or ${keep} if it is data.`;
  layout.reject(record.line, 'ambiguous', kind, `${opening} looks like ${kind}. ${fix}`);
}

function* release(
  held: readonly (readonly [TableRecord, ExtraRow])[],
  layout: Layout,
): Generator<TableRecord> {
  for (const [record, kind] of held) {
    if (!isShort(record, layout))
      layout.note(record.line, `Read as data. It looks like ${kind}, but more rows follow.`);
    yield record;
  }
}

function isShort({ cells }: TableRecord, { table, width }: Layout): boolean {
  return table.separator !== undefined && cells.length < width;
}

/** A first row that has only short marks such as `kg`, above figures, and nothing above text. */
function findUnits({ firstRows: [first, ...others] }: Layout): TableRecord | undefined {
  if (!first || others.length === 0 || first.cells.length < 2 || first.cells.every(isBlank)) return undefined;
  const isUnit = (cell: string, position: number): boolean => {
    if (isBlank(cell)) return true;
    const below = others.map(({ cells }) => cells[position] ?? '').filter((each) => !isBlank(each));
    return UNIT.test(cell) && !isFigure(cell) && below.length > 0 && below.every(isFigure);
  };
  return first.cells.every(isUnit) ? first : undefined;
}

/** In a list of one column, a single dash is a blank cell. */
function isUnderline({ cells }: TableRecord): boolean {
  return cells.every((cell) => UNDERLINE.test(cell)) && cells.join().length > 1;
}
