import Mustache from 'mustache';
import { fmt, Template } from 'sayfmt';
import { LETTER, PEOPLE } from '../support/pages.js';
import { compileAll, ENGINES, toSource, warmUp } from './engines.js';
import { checkEqual, race, report } from './measure.js';

const PEERS = ['native literal', 'Eta', 'lodash', 'Handlebars', 'Mustache', 'LiquidJS'];

function raceFills(job, fills, rows, limits) {
  const contestants = Object.fromEntries(
    Object.entries(fills).map(([name, fill]) => [name, (index) => fill(rows[index & 15])]),
  );
  checkEqual(contestants);
  report(job, race(contestants), limits);
}

function raceRender(job, text, rows, limits) {
  raceFills(`Template#render, ${job}`, compileAll(['sayfmt', ...PEERS], text), rows, limits);
}

function raceFmt(job, fill) {
  const fills = { sayfmt: fill, ...compileAll(['native literal', 'Mustache', 'pupa'], LETTER) };
  raceFills(job, fills, PEOPLE, { 'native literal': 3 });
}

function raceArrow() {
  const items = Array.from({ length: 20 }, (_, index) => ({ price: index + 0.5, qty: index }));
  const template = new Template('$<items.reduce((sum, item) => sum + item.price * item.qty, 0)>');
  const contestants = {
    sayfmt: () => template.render({ items }),
    'native literal': () => `${items.reduce((sum, item) => sum + item.price * item.qty, 0)}`,
  };
  checkEqual(contestants);
  report('Template#render, reduce with an arrow over 20 items', race(contestants));
}

function raceFirstRender() {
  let serial = 0;
  const contestants = Object.fromEntries(
    ['sayfmt', 'Eta', 'Handlebars', 'Mustache'].map((name) => {
      const source = toSource(name, LETTER);
      // Each source is new, so that no cache answers, not even the engine's for generated code.
      return [name, () => ENGINES[name].compile(`${serial++} ${source}`)(PEOPLE[0])];
    }),
  );
  Mustache.templateCache = undefined;
  checkEqual(contestants, (text) => text.replace(/^\d+/, ''));
  report('Parse and first render', race(contestants), { Eta: 1, Handlebars: 1 });
}

warmUp();
for (let index = 0; index < 10_000; index++) {
  fmt(`$<n${index % 50}> done`, { [`n${index % 50}`]: index });
  fmt`${index} of ${'many'}`;
}

raceRender('4 placeholders', LETTER, PEOPLE, { 'native literal': 2, Handlebars: 1 / 4 });
raceRender(
  '4 placeholders, of which 2 are nested',
  LETTER.replace(/#(name|town)/g, '#user.$1'),
  PEOPLE.map(({ name, count, town, day }) => ({ user: { name, town }, count, day })),
  { 'native literal': 1.75 },
);

const copies = Array.from({ length: 10 }, (_, copy) => copy);
// Parsed, as data from a file would be. An object that is built key by key is a slow dictionary.
const wide = PEOPLE.map((person) => {
  const pairs = copies.flatMap((copy) => Object.entries(person).map(([key, value]) => [key + copy, value]));
  return JSON.parse(JSON.stringify(Object.fromEntries(pairs)));
});
const long = copies.map((copy) => LETTER.replace(/#\w+/g, `$&${copy}`)).join(' ');
raceRender('40 placeholders', long, wide, { 'native literal': 2 });

raceFmt('fmt(string, scope)', (person) =>
  fmt('Dear $<name>, your $<count> parcels reach $<town> on $<day> at noon.', person),
);
raceFmt(
  'fmt as a tag',
  ({ name, count, town, day }) => fmt`Dear ${name}, your ${count} parcels reach ${town} on ${day} at noon.`,
);

raceArrow();
raceFirstRender();
