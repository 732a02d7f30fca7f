// Lines below the header that look like a header too.
import { Header } from '../header.ts';
import type { TableRecord } from '../types.ts';
import type { Layout } from './layout.ts';
import { compareWithRows, countFilled, isFigure } from './shape.ts';

/** Finds the header again further down, as in exports that were joined end to end. */
export class SecondHeaderFinder {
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
export function rejectSecondHeader({ line }: TableRecord, layout: Layout): void {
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
export function noteSubheading(first: TableRecord, layout: Layout): void {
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
