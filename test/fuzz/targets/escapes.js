// Sends values through blocks, includes and every route out, and reads them back with each language's real reader.
import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import initSql from 'sql.js';
import { stripStyles } from '../../../src/index.ts';
import { CONTROLS, mix, pick } from '../generators.js';
import { manner, PROCESS_ROUTES, ROUTES, send, toEssence, toSource } from '../routes.js';
import { NOISE, value as shellValue, WORDS } from '../scripts.js';
import { SHELLS } from '../shells.js';

const { Database } = await initSql();
const TEXT = [...'\'"\\ \t\n,;&<>=-@#%{}aé😀', '--', '/*', '&amp;', ']]>'];
const STYLES = ['\x1b[m', '\x1b[31m', '\x1b[38;2;1;2;3m'];
const anyValue = mix([...TEXT, ...CONTROLS], 6);

/**
 * Each language has `pieces` of template that hold one value, a way to `join` them, and a reader that gives the
 * values back. `value` leaves out what the escape refuses.
 */
const LANGUAGES = [
  ...SHELLS.map(({ name, lacks, run }) => ({
    name,
    escape: 'sh',
    lacks,
    value: shellValue,
    pieces: NOISE.flatMap((noise) => WORDS.map((word) => `${noise}; printf '%s\\0' ${word}\n`)),
    join: (pieces) => `:\n${pieces.join('')}`,
    read(script) {
      const { stdout, stderr } = run(script);
      assert.equal(stderr, '');
      return stdout.split('\0').slice(0, -1);
    },
  })),
  {
    name: 'csv-parse',
    escape: 'csv',
    value: mix(
      [...TEXT, ...CONTROLS, '=1+1', '＝', '＠'].filter((piece) => piece !== "'"),
      6,
    ),
    pieces: ['x,§,y\n', '"x,","§",y\n', '"a\nb",§,"y"\n'],
    join: (pieces) => pieces.join(''),
    read: (text) =>
      parse(text, { record_delimiter: '\n', skip_empty_lines: true }).map(([, cell, last]) => {
        assert.equal(last, 'y');
        assert.doesNotMatch(stripStyles(cell), /^[=+\-@\t\r\n＝＠]/);
        return cell.replace(/^'/, '');
      }),
  },
  {
    name: 'JSON.parse',
    escape: 'json',
    value: anyValue,
    pieces: ['{"v": §}', '{"v": "§"}', '{"a\\"": "\\\\", "v":\n  "§"}'],
    join: (pieces) => `[${pieces.join(',\n')}]`,
    read: (text) => JSON.parse(text).map(({ v }) => v),
  },
  {
    name: 'SQLite',
    escape: 'sql',
    value: mix([...TEXT, ...STYLES, '\x07', '\r', '\x1b\\a'], 6),
    pieces: ['SELECT §;\n', "SELECT '§';\n", `-- it's\nSELECT /* ' */ § AS "it's";\n`, "SELECT '' || '§';\n"],
    join: (pieces) => pieces.join(''),
    read(script) {
      const database = new Database();
      const results = database.exec(script);
      database.close();
      return results.map(({ values }) => values[0][0]);
    },
  },
  {
    name: 'an XML parser',
    escape: 'xml',
    // A sayer indents the lines of an element's text, as it does those of prose.
    value: mix([...TEXT.filter((piece) => piece !== '\n'), '\r', ...STYLES], 6),
    pieces: ['<a>§</a>', '<a v="§"/>', "<a v='§'/>"],
    join: (pieces) => `<all>${pieces.join('')}</all>`,
    // Markup is wrapped at spaces, as prose is.
    skips: /wrapped/,
    read(text) {
      const values = [];
      const parser = new SaxesParser();
      parser.on('opentag', ({ attributes }) => values.push(attributes.v ?? ''));
      parser.on('text', (content) => values.push(values.pop() + content));
      parser.write(text.trim()).close();
      return values.slice(1);
    },
  },
];

export default LANGUAGES.flatMap(({ name, escape, lacks, value, pieces, join, skips, read }) =>
  [
    [ROUTES, 'on any route', 20],
    [PROCESS_ROUTES, 'from another process', 1],
  ].map(([routes, where, runs]) => ({
    name: `${name} reads each value back ${where}`,
    lacks,
    input: fc.array(fc.tuple(pick(pieces), value, manner), {
      minLength: 1,
      maxLength: runs > 1 ? 30 : 200,
      size: 'max',
    }),
    runs,
    check(cases) {
      const source = join(cases.map(([piece, , how], index) => toSource(piece, index, how)));
      const values = cases.map(([, text]) => text);
      for (const [route, fill] of Object.entries(routes)) {
        if (skips?.test(route)) continue;
        const found = read(send(fill, escape, source, values));
        assert.deepEqual({ route, values: found.map(toEssence) }, { route, values: values.map(toEssence) });
      }
    },
  })),
);
