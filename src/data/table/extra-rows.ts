// The lines below a header that are not data. One that is surely not is skipped with a note. One that may be data is
// an error, until the option `extraRows` says what to do.
import { isBlank } from '../cells/parse-number.ts';
import type { TableRecord } from '../types.ts';
import { FooterFinder } from './footers.ts';
import type { Layout } from './layout.ts';
import { describeWidth } from './row-width.ts';
import { noteSubheading, rejectSecondHeader, SecondHeaderFinder } from './second-header.ts';
import { hasGap, isFigure } from './shape.ts';
import { hasTotalLabel, TotalsFinder } from './totals.ts';
import { findLowerHeader, rejectLowerHeader } from './two-row-header.ts';
import { UnfilledRowFinder } from './unfilled-rows.ts';

type ExtraRow = 'a row of units' | 'a row of totals' | 'a footer';

const UNDERLINE = /^(?::?[-=][-=+:]*)?$/;
const UNIT = /^(?:[([].*[)\]]|\P{N}{1,8}[23²³]?)$/u;
const LONGEST_FOOTER = 100;

/** The records below the header that are data. */
export function* dropExtraRows(layout: Layout): Generator<TableRecord> {
  const { header, settings } = layout;
  const keepsAll = settings.extraRows === 'keep';
  const unitsLine = findUnits(layout)?.line;
  const lowerHeaderLine = keepsAll ? undefined : findLowerHeader(layout)?.line;
  const unfilled = new UnfilledRowFinder(layout);
  const headers = new SecondHeaderFinder(layout);
  const totals = new TotalsFinder(layout);
  const footers = new FooterFinder(layout);
  // Only the end of the file shows whether these lines end the table.
  const held: (readonly [TableRecord, ExtraRow])[] = [];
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
    } else if (record.line === lowerHeaderLine) {
      rejectLowerHeader(record, layout);
    } else if (headers.isAnother(record, isSetApart)) {
      rejectSecondHeader(record, layout);
    } else if (record.line === unitsLine) {
      leaveOut(record, 'a row of units', layout);
    } else if (leaveOutTotals(record, totals.identify(record, isFirst), layout)) {
      isBelowTotals = true;
    } else if (unfilled.check(record)) {
      if (settings.extraRows === 'skip') continue;
      yield* release(held.splice(0), layout);
      yield record;
    } else if (!isFirst && totals.isFinal(record)) {
      held.push([record, 'a row of totals']);
    } else if (held.length < LONGEST_FOOTER && footers.isFooter(record, isSetApart || held.length > 0)) {
      held.push([record, 'a footer']);
    } else {
      if (held.length > 0) yield* release(held.splice(0), layout);
      isBelowTotals = false;
      footers.addRow(record, isSetApart);
      if (isFirst) noteSubheading(record, layout);
      yield record;
    }
  }

  unfilled.note();
  // By default, last lines that are suspect only for their position or their sums are read, with a note.
  const areRows =
    settings.extraRows === undefined &&
    held.every(([record]) => !layout.isShort(record) && !footers.isRemark(record) && !hasTotalLabel(record));
  for (const [record, kind] of held) {
    if (areRows) {
      const fix = `Add ${settings.describeOption('extraRows', 'skip')} to leave it out.`;
      layout.note(record.line, `Read as data, though it looks like ${kind}. ${fix}`);
    }
    if (areRows || (settings.shortRows === 'skip' && layout.isShort(record))) yield record;
    else leaveOut(record, kind, layout);
  }
  if (held.length === 0) footers.noteLastRow();
}

/** Returns whether the record was left out. `skip` never drops a row that may be a member named "Total Fitness". */
function leaveOutTotals(record: TableRecord, isTotals: boolean | 'unsure', layout: Layout): boolean {
  if (isTotals !== 'unsure') {
    if (isTotals) leaveOut(record, 'a row of totals', layout);
    return isTotals;
  }
  const { extraRows, describeOption } = layout.settings;
  const doubt = `"${record.cells.find(Boolean) ?? ''}" does not have the sum of the rows above`;
  if (extraRows === 'skip') {
    layout.note(record.line, `Read as data, since ${doubt}. If it is not data, remove it.`);
    return false;
  }
  const fix = `If it is data, add ${describeOption('extraRows', 'keep')}. If not, remove it from the file.`;
  layout.reject(
    record.line,
    'ambiguous',
    'unsure totals',
    `This looks like a row of totals, but ${doubt}. ${fix}`,
  );
  return true;
}

function leaveOut(record: TableRecord, kind: ExtraRow, layout: Layout): void {
  const { extraRows, shortRows, describeOption } = layout.settings;
  if (extraRows === 'skip') {
    layout.note(record.line, `Skipped as ${kind}.`);
    return;
  }
  const needsPadding = layout.isShort(record) && shortRows !== 'pad';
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
    if (!layout.isShort(record))
      layout.note(record.line, `Read as data. It looks like ${kind}, but more rows follow.`);
    yield record;
  }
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
