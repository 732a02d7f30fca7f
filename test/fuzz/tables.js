// Tables whose right reading is known, and the ways in which people save them.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { join, mix, pick } from './generators.js';

export const TEMPLATE = '$<name>|$<qty + unitCost:z.2f>|$<joined:%Y-%m-%d>';

const TITLES = ['Name', 'Qty', 'Unit Cost', 'Joined', 'Note'];
const PREAMBLES = [
  'Members',
  'Members, by town',
  'Exported:§2024-05-05',
  '# From the shop; page 1',
  '§§§§',
  '',
];
const DATE_STYLES = [
  ['sv', {}],
  ['en-GB', {}],
  ['en-US', {}],
  ['de', {}],
  ['ja', {}],
  ['en-US', { dateStyle: 'full' }],
  ['en-GB', { dateStyle: 'medium' }],
];
const dateFormats = DATE_STYLES.map(
  ([locale, style]) => new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' }),
);
const numberFormats = new Map();

const text = join(pick('Aé山'), mix([...'ab ,;|\t"\n\'=-1', 'name', 'qty'], 5), 'z');
const row = fc.record({
  name: text,
  qty: fc.oneof(fc.nat(20), fc.nat(5000), fc.integer()),
  cents: fc.oneof(fc.nat(500_000), fc.integer()),
  day: fc.nat(20_000),
  note: fc.oneof(fc.constant(''), text),
});

export const table = fc.record({
  rows: fc.array(row, { minLength: 1, maxLength: 6 }),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  separator: pick(',;\t|'),
  isDeclared: fc.boolean(),
  preamble: fc.array(pick(PREAMBLES), { maxLength: 2 }),
  quotesAll: fc.boolean(),
  gap: pick(['', ' ']),
  hasTrailingSeparator: fc.boolean(),
  lineEnd: pick(['\n', '\r\n', '\r', '\n\n']),
  hasLastLineEnd: fc.boolean(),
  encoding: pick(['utf8', 'utf8 with a mark', 'utf16le with a mark', 'utf16be with a mark']),
  locale: pick(['en', 'de', 'fr', 'sv', 'de-CH', 'en-IN']),
  useGrouping: fc.boolean(),
  dateStyle: fc.nat(DATE_STYLES.length - 1),
});

const COLUMNS = ['name', 'town', 'phone', 'note'];
const WORDS = [
  '',
  '',
  'Ann',
  'Lee, Bo',
  'a; b',
  'x|y',
  'Re:',
  '12',
  '1,5',
  '3/4/2024',
  'kg',
  'n/a',
  'Total',
  'phone',
  'Note',
];

/** A clean table, of cells that could pass for a title, a header or a separator, and the columns that are used. */
export const trickyTable = fc.integer({ min: 1, max: 4 }).chain((width) => {
  const titles = COLUMNS.slice(0, width);
  const cells = fc.array(pick(WORDS), { minLength: width, maxLength: width });
  return fc.record({
    titles: fc.constant(titles),
    rows: fc.array(
      cells.filter((each) => each.some(Boolean)),
      { minLength: 1, maxLength: 5 },
    ),
    used: fc.subarray(titles, { minLength: 1 }),
    separator: pick(',;\t'),
  });
});

/** What `TEMPLATE` must give for each row. */
export function listFilled({ rows }) {
  return rows.map(({ name, qty, cents, day }) => {
    return `${name}|${((qty * 100 + cents) / 100).toFixed(2)}|${toDate(day).toISOString().slice(0, 10)}`;
  });
}

/** The bytes of the table's file. */
export function save(table) {
  const { separator, gap, lineEnd } = table;
  const quote = (cell) =>
    table.quotesAll || /["\n]/.test(cell) || cell.includes(separator)
      ? `"${cell.replaceAll('"', '""')}"`
      : cell;
  const toLine = (cells) =>
    table.order.map((position) => quote(cells[position])).join(separator + gap) +
    (table.hasTrailingSeparator ? separator : '');
  const lines = [
    ...(table.isDeclared ? [`sep=${separator}`] : []),
    ...table.preamble.map((line) => line.replaceAll('§', separator)),
    ...[TITLES, ...table.rows.map((each) => listCells(each, table))].map(toLine),
  ];
  const [encoding, mark] = table.encoding.split(' ');
  return iconv.encode(lines.join(lineEnd) + (table.hasLastLineEnd ? lineEnd : ''), encoding, {
    addBOM: !!mark,
  });
}

function listCells({ name, qty, cents, day, note }, { locale, useGrouping, dateStyle }) {
  const key = `${locale} ${useGrouping}`;
  if (!numberFormats.has(key)) numberFormats.set(key, new Intl.NumberFormat(locale, { useGrouping }));
  const { format } = numberFormats.get(key);
  return [name, format(qty), format(cents / 100), dateFormats[dateStyle].format(toDate(day)), note];
}

function toDate(day) {
  return new Date(day * 86_400_000);
}
