import Decimal from 'decimal.js';
import { expect, test } from 'vitest';
import { TO_DECIMAL } from '../../../src/format/value.ts';
import { Empty, fmt } from '../../../src/index.ts';

const POLISH = "plural({ one: 'plik', few: 'pliki', many: 'plików', other: 'pliku' })";

test.each([
  ["money('EUR')", 1234.5, 'en', '€1,234.50'],
  ["money('EUR')", 1234.5, 'de', '1.234,50\xa0€'],
  ["money('usd')", -1.005, 'en', '-$1.01'],
  ["money('JPY')", 1234n, 'en', '¥1,234'],
  ["money('EUR')", '90071992547409.93', 'en', '€90,071,992,547,409.93'],
  ["money('EUR')", new Decimal('2.675'), 'en', '€2.68'],
  ["money('GBP')", { [TO_DECIMAL]: () => '1200' }, 'en', '£1,200.00'],
  ["money('EUR'):>8", 5, 'en', '   €5.00'],
  ["money('EUR')", 0.3 - 0.1 - 0.2, 'en', '€0.00'],
  ["money('JPY')", '-0.4', 'en', '¥0'],
  ["plural('mile')", '-0.0', 'en', '0.0 miles'],
  ["plural('file')", 1, 'en', '1 file'],
  ["plural('file')", 0, 'en', '0 files'],
  ["plural('file')", 1200, 'en', '1,200 files'],
  ["plural('mile')", '1.0', 'en', '1.0 miles'],
  ["plural('degree')", -1, 'en', '-1 degree'],
  ["plural('match')", 2, 'en-GB', '2 matches'],
  ["plural('entry')", 2, 'en', '2 entries'],
  ["plural('day')", 2, 'en', '2 days'],
  ["plural('Hobby')", 1200.5, 'de', '1.200,5 Hobbys'],
  ["plural('fichier')", 0, 'fr', '0 fichier'],
  ["plural('fichier')", 1e6, 'fr', '1\u202f000\u202f000 fichiers'],
  ["plural('child', 'children')", 3, 'en', '3 children'],
  ["plural('m')", '1e-999999999', 'en', `0.${'0'.repeat(20)} ms`],
  [POLISH, 1, 'pl', '1 plik'],
  [POLISH, 22, 'pl', '22 pliki'],
  [POLISH, 12, 'pl', '12 plików'],
  [POLISH, 1.5, 'pl', '1,5 pliku'],
  [POLISH, 10n ** 20n + 2n, 'pl', `100${'\xa0000'.repeat(5)}\xa0002 pliki`],
  ['bytes', 0, 'en', '0 B'],
  ['bytes', -0.01, 'en', '0 B'],
  ['bytes', 999, 'en', '999 B'],
  ['bytes', 1000, 'en', '1 kB'],
  ['bytes', 592_400, 'en', '592 kB'],
  ['bytes', 999_999, 'en', '1 MB'],
  ['bytes', -1_500_000, 'de', '-1,5 MB'],
  ['bytes', 10n ** 28n, 'en', '10,000 YB'],
  ['bytes(1024)', 1536, 'en', '1.5 KiB'],
  ['bytes(1024)', '1572864', 'en', '1.5 MiB'],
  ['duration', 0, 'en', '0ms'],
  ['duration', -0.0001, 'en', '0ms'],
  ['duration', 0.0421, 'en', '0.042ms'],
  ['duration', 320.4, 'en', '320ms'],
  ['duration', 999.6, 'en', '1s'],
  ['duration', 1540, 'de', '1,5s'],
  ['duration', 59_990, 'en', '1m'],
  ['duration', -65_000, 'en', '-1m 5s'],
  ['duration', 3_599_600, 'en', '1h'],
  ['duration', 90_005_000, 'en', '1d 1h 5s'],
])('!%s of %s in %s is %j', (conversion, x, locale, expected) => {
  expect(fmt(`$<x!${conversion}>`, { x }, { locale })).toBe(expected);
});

test('Empty stays empty', () => {
  expect(fmt("[$<x!money('EUR')>$<x!plural('a')>$<x!bytes>$<x!duration>]", { x: Empty })).toBe('[]');
});

test.each(
  `epoch:epochs stomach:stomachs Monarch:Monarchs tech:techs arch:arches speech:speeches search:searches
  quiz:quizzes analysis:analyses axis:axes status:statuses soliloquy:soliloquies standby:standbys hero:heroes
  photo:photos leaf:leaves shelf:shelves knife:knives roof:roofs child:children woman:women human:humans
  foot:feet tooth:teeth boot:boots series:series person:persons URL:URLs key:keys`
    .split(/\s+/)
    .map((pair) => pair.split(':')),
)('the English plural of %s is %s', (word, expected) => {
  expect(fmt('$<2!plural(word)>', { word })).toBe(`2 ${expected}`);
});
