// A compiled module against `Template`: the same text or the same error, after the same reads of the scope.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { URL_SYNTAX } from '../../../src/generate/module.ts';
import { readRows } from '../../../src/data/index.ts';
import { Empty, Item, Template } from '../../../src/index.ts';
import { describeOutcome, withModule } from '../../support/modules.js';
import { folders } from '../templates.js';

const ROWS = readFixedRows();
// An error's stack is its text under `!stack`, so both sides get the same one.
const ERROR = new RangeError('far');

/** Each makes a scope of the plain values. */
const SCOPES = {
  object: (values) => values,
  map: (values) => new Map(Object.entries(values)),
  instance: (values) => Object.create(Object.assign(new (class Base {})(), values)),
  getters: (values, log) =>
    Object.defineProperties(
      {},
      Object.fromEntries(
        Object.entries(values).map(([name, value]) => [name, { get: () => (log.push(name), value) }]),
      ),
    ),
  item: (values) => new Item(values),
  cells: (values) => ({ ...values, ...ROWS.csv[0], o: ROWS.json[0].o }),
  'CSV row': () => ROWS.csv[0],
  'JSON row': () => ROWS.json[0],
  lacking: ({ s, xs }) => ({ s, xs, n: undefined, o: null }),
};

export default [
  {
    name: 'a module gives the text or the error that Template gives',
    input: folders,
    runs: 60,
    check: ({ files, options }) =>
      withModule({ ...files, 'end.txt': '$<s>\n$<lines>\n' }, options, (pair) =>
        Object.keys(SCOPES).map((kind, index) => {
          const given = index % 4 === 3 ? { locale: 'fr', timeZone: 'America/Lima' } : undefined;
          const outcome = compare(pair, kind, given);
          if (pair.code.includes('interpretTemplate')) return 'interpreted';
          return 'text' in outcome ? undefined : 'gave the same error';
        }),
      ) ?? 'refused',
  },
  {
    name: 'no text and no name of a file becomes code',
    input: fc.tuple(hostileText(), hostileText(), fc.boolean()),
    runs: 60,
    check([text, stem, isImported]) {
      // A name with the syntax of a URL makes the module hold its sources.
      const name = `a${(isImported ? stem.replace(URL_SYNTAX, '') : stem).replace(/[/\r]/g, '')}.txt`;
      const literal = (value) => JSON.stringify(value).replaceAll('$', '\\x24');
      const source = `${text}$<${literal(text)}>$<({ ${literal(text)}: 1 })!json>$<#include ${literal(name)}>`;
      return (
        withModule({ 'main.txt': source, [name]: `${text}$<nope ?? 1>` }, {}, (pair) => [
          'text' in compare(pair, 'object') ? undefined : 'gave the same error',
        ]) ?? 'refused'
      );
    },
  },
];

function compare({ compiled, interpreted }, kind, options) {
  const [ours, theirs] = [compiled, interpreted].map((fill) => {
    const log = [];
    const scope = SCOPES[kind](createValues(log), log);
    return { ...describeOutcome(() => fill(scope, options)), kind, log };
  });
  assert.deepEqual(ours, theirs);
  return ours;
}

/** `log` gets each read of a getter, and each step of an iterator. */
function createValues(log) {
  class Order {
    a = 'A & B';
    inner = { b: 7, a: [1] };
    text = 'own';
    g = globalThis;
    get count() {
      return log.push('count');
    }
    get boom() {
      throw new Error('boom');
    }
    method() {
      return this.a;
    }
  }
  return {
    s: "a <'b'>",
    n: 3,
    t: true,
    f: false,
    z: -0,
    big: 12345678901234567890n,
    lines: 'one\n\n  <two>\n',
    wide: '山田 \x1b[1mx\x1b[22m',
    date: new Date(1e12),
    money: 1234.565,
    e: ERROR,
    nil: null,
    undef: undefined,
    empty: Empty,
    xs: [1, 'two', 3.5],
    objects: [new Order(), { a: 'x\ny', b: null, inner: { b: -1 } }],
    pairs: new Map([['k', 1]]),
    set: new Set(['p', 'q']),
    rows: ROWS.csv,
    row: ROWS.csv[1],
    o: new Order(),
    g: globalThis,
    promise: Promise.resolve(),
    fn: (value) => value,
    method(value) {
      return `${typeof this} ${typeof value}`;
    },
    *count() {
      try {
        for (const number of [1, 2]) yield log.push(number);
      } finally {
        log.push('closed');
      }
    },
    template: new Template('[$<s>$<#body>$<#slot head>$<#end>]'),
  };
}

function readFixedRows() {
  const folder = mkdtempSync(join(tmpdir(), 'sayfmt-'));
  const read = (name, text) => {
    writeFileSync(join(folder, name), text);
    return [...readRows(join(folder, name))];
  };
  const json = {
    s: 'a<',
    n: 2,
    t: true,
    z: 0,
    nil: null,
    xs: [1, 2],
    objects: [{ a: 1 }],
    o: { a: '', inner: { b: 1.5 } },
  };
  try {
    return {
      csv: read(
        'a.csv',
        's,n,t,f,z,money,date,a,format\nAda & Co,4,yes,no,0,"£1,200.50",2030-06-01,,x\nSam,5,no,,1,£3,2031-01-02,b,y\n',
      ),
      json: read('a.json', JSON.stringify([json])),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function hostileText() {
  const pieces = [
    '"',
    "'",
    '`',
    '\\',
    '${',
    '}',
    '*/',
    '//',
    '\n',
    '\r',
    '\u2028',
    '</script>',
    '<!--',
    '%41',
    '#',
    '?',
  ];
  const unit = fc.constantFrom(...pieces, ';throw 1;', '__proto__', '$&', '\x01', '\ufdd0', 'import ', 'é');
  return fc.string({ unit, maxLength: 8 });
}
