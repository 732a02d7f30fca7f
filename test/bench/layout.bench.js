import fastStringWidth from 'fast-string-width';
import { dedent, stripStyles, styled, truncate, width, wrap } from 'sayfmt';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { checkEqual, flatten, GROWTH_TITLE, race, report, reportGrowth } from './measure.js';

const PROSE = 'The night train left the coast at nine and reached the mountains well before the first light.';
const JAPANESE = '夜行列車は九時に海岸を出て夜明け前に山へ着いた';

function raceWrap(job, text, limit) {
  const contestants = { sayfmt: () => wrap(text, 60), 'wrap-ansi': () => wrapAnsi(text, 60, { hard: true }) };
  checkEqual(contestants, (wrapped) => stripStyles(wrapped).replace(/\s/g, ''));
  report(job, race(contestants), { 'wrap-ansi': limit });
}

function raceWidth(job, text) {
  const contestants = {
    sayfmt: () => width(text),
    'fast-string-width': () => fastStringWidth(text),
    'string-width': () => stringWidth(text),
  };
  checkEqual(contestants);
  report(job, race(contestants), { 'fast-string-width': 1 });
}

raceWrap('Wrap ASCII prose', flatten(`${PROSE} `.repeat(20).trim()), 1 / 8);
raceWrap('Wrap styled CJK', flatten(`${styled(JAPANESE, 'bold+red')}。${JAPANESE}。`.repeat(10)), 1 / 2);

raceWidth('Width of ASCII', PROSE);
raceWidth('Width of CJK', flatten(JAPANESE.repeat(2)));
raceWidth('Width of emoji', 'Launch 🚀 crew 👩‍🚀👨🏽‍🚀 from 🇯🇵 is ready ✅ ❤️');
raceWidth('Width of styled text', flatten(`${styled('error', 'bold+red')} in ${styled(PROSE, 'underline')}`));

const wrapNarrow = (text) => wrap(text, 40);
console.log(GROWTH_TITLE);
reportGrowth('wrap, one long line', (size) => 'word '.repeat(size / 5), wrapNarrow);
reportGrowth('wrap, one long word', (size) => 'w'.repeat(size), wrapNarrow);
reportGrowth('wrap, accented letters', (size) => 'é'.repeat(size), wrapNarrow);
reportGrowth('wrap, combining accents', (size) => 'e\u0301'.repeat(size), wrapNarrow);
reportGrowth('wrap, colour codes', (size) => `${styled('ab', 'red')} `.repeat(size / 10), wrapNarrow);
reportGrowth('wrap, a deep indent', (size) => ' '.repeat(size) + 'word '.repeat(size / 5), wrapNarrow);
reportGrowth('width, unfinished codes', (size) => '\x1b]8;;\x1b[1;'.repeat(size / 10), width);
reportGrowth(
  'truncate, colour codes',
  (size) => styled('ab', 'red').repeat(size / 10),
  (text) => truncate(text, text.length >> 3),
);
reportGrowth('dedent, deep indents', (size) => `\n${' '.repeat(size / 10)}x`.repeat(10), dedent);
