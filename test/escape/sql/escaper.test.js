// test/fuzz/targets/sql.js runs scripts like these in real databases.
import { describe, expect, test } from 'vitest';
import { fmt, Text } from '../../../src/index.ts';
import { DATABASES } from '../../fuzz/databases.js';
import { fill } from '../../support/fill.js';
import { checkReader } from '../support.js';

const sql = (template, ...values) => fill('sql', template, values);

test.each([
  ['§', "it's", "'it''s'"],
  ["'%§%'", "it's", "'%it''s%'"],
  ['§', '5', "'5'"],
  ['§', 5, '5'],
  ['1-§', -5, '1- -5'],
  ['§', null, 'NULL'],
  ['§', true, 'TRUE'],
  ["/* it's */ §", 'a', "/* it's */ 'a'"],
])('fills %j with %o', (template, value, expected) => {
  expect(fill('sql', template, [value])).toBe(expected);
});

test.each([
  ['-- §', 'a', 'in a comment'],
  ['/* § */', 'a', 'in a comment'],
  ['"§"', 'a', 'in a quoted name'],
  ['`§`', 'a', 'in a quoted name'],
  ['[§]', 'a', 'in a quoted name'],
  ["E'§'", 'a', 'rules of its own'],
  ['E§', 'a', 'rules of its own'],
  ['$x$ § $x$', 'a', 'rules of its own'],
  ['§§', 'a', 'right after another string'],
  ['/* /* */ §', 'a', 'read differently'],
  ['§', 'a\0', 'holds a NUL'],
  ['§', 'a\x1b]', 'broken terminal escape sequence'],
  ['§', NaN, 'SQL has no number'],
  ['IN (§)', [1, 2], '#for loop'],
  ['§', { a: 1 }, '!json'],
  ['§', Uint8Array.of(1), 'bytes'],
])('refuses %j with %o', (template, value, reason) => {
  expect(() => fill('sql', template, [value])).toThrow(reason);
});

test('stores a list as JSON', () => {
  expect(fmt('$<list!json>', { list: ["it's"] }, { escape: 'sql' })).toBe(`'["it''s"]'`);
});

test.each([
  ".print Don't stop\nSELECT §;",
  "SELECT 1\ngo\n.print Don't\nSELECT §;",
  "\\echo Don't\nSELECT §;",
  "\\echo a \\\\ SELECT 'b';\nSELECT §;",
  "\\set ON_ERROR_STOP on\nCOPY t FROM stdin;\nO'Neil\n\\.\nSELECT §;",
  "\\set ON_ERROR_STOP 1\n\\copy t from stdin\r\nO'Neil\r\n\\.\r\nSELECT §;",
  "COPY t (a, b) FROM stdin;\nO'Neil\t\\N\nO'Hara\t\\N\n\\.\nSELECT §;",
  'COPY (SELECT * FROM stdin) TO stdout;\nSELECT §;',
  "SELECT 1; #don't\nSELECT §;",
  "SELECT 1 # the users' names\n, §",
  "SELECT 1 --don't\n, §",
  "PROMPT Don't\nSELECT §;",
  `SELECT ('{"a]":1}'::jsonb)['a]'], §`,
  "SELECT [it's], [Item #], §",
  'SELECT ARRAY[[§], [§]]',
  "SELECT j #>> '{a}', §",
  'INSERT INTO #t VALUES (§)',
  "SELECT 'C:\\', §, 'D:\\'",
  "a LIKE § ESCAPE '\\' AND b LIKE §",
  "SELECT E'it\\'s', §",
  "DO $é$ BEGIN -- it's\nEND $é$; SELECT a$$, §",
  '/* /* */ */ SELECT §',
  'DELIMITER $$\nCREATE PROCEDURE p() BEGIN SELECT §; END$$',
  '/*!40101 SET NAMES utf8 */;\nINSERT INTO `t` VALUES (§);',
  'SET standard_conforming_strings = on;\nSELECT §;',
  '\\set ON_ERROR_STOP on\nSELECT j[§]',
  'USE shop; SELECT §',
  'SELECT 1\\G\nSELECT §',
  'source = §',
  'host LIKE §',
])('quotes any text in %j', (template) => {
  expect(sql(template, "6*7'\n\\")).toBe(template.replaceAll('§', "'6*7''\n\\'"));
});

describe.each(
  Object.entries({
    'data of a COPY': ['COPY t FROM stdin;\n§', "\\copy t from stdin\n'§'", 'copy t\nfrom STDIN \\g\n§'],
    "has \\' in its strings": ["SELECT 'say \\'hi\\'', §"],
    'in the data': ['\ufeffCOPY t FROM stdin;\n§', '\\echo a \\COPY t from stdin\n§'],
    "client's command": [
      ...['\\echo §', 'SELECT 1 \\echo §', "\\set a '§'", '.print §', '  .print §', 'SELECT 1\n/\n.print §'],
      ...['system echo §', ':setvar a §', 'SELECT 1\n!! echo §', 'PROMPT §'],
    ],
    'if the COPY fails': ["COPY t FROM stdin;\nO'Neil\n\\.\nSELECT §"],
    'ends with \\;': ['COPY t FROM stdin \\; SELECT §'],
    'a line of its own': ["\\echo a \\\\ SELECT '\n§'"],
    'may be an apostrophe': ["// don't\nSELECT §", "// 'tis\nSELECT §", "don't §"],
    'in a comment': ['SELECT 1 #note §', 'SELECT 1 /*! , § */'],
    'rules of its own': ["SELECT E'a' -- b\n§", 'SELECT U&§'],
    'databases read differently': [
      "SELECT 'it\\'s', §",
      "SELECT 1 # length('\n§')",
      "SELECT 1 -- a\r, '\n§'",
    ],
    standard_conforming_strings: ['SET standard_conforming_strings TO off; SELECT §'],
  }),
)('refuses text with "%s"', (reason, templates) => {
  test.each(templates)('in %j', (template) => expect(() => sql(template, '6*7\n\\')).toThrow(reason));
});

test.each(['$é$ § $é$', '1::int, 1$$ § $$', '`a` /*! § */'])('%j takes not even a number', (template) => {
  expect(() => sql(template, 5)).toThrow('cannot be quoted');
});

test('a mistake in the script does not make a wrong reading the only one', () => {
  expect(() => sql("SELECT 1 /* /* */ ' */ ` §", '6*7')).toThrow('databases read differently');
});

describe('outside SQL', () => {
  test.each(['COPY t FROM stdin;\n§\t§', '\\echo §', '.print §', '\\! sleep §', "don't §'"])(
    'a number is safe in %j',
    (template) => expect(sql(template, 5)).toBe(template.replaceAll('§', '5')),
  );

  test.each([
    ['\\echo §', "it's; ok", "\\echo 'it''s; ok'"],
    [".print 'Hello, §'", 'Jo Doe', ".print 'Hello, Jo Doe'"],
    ['.import § t', 'in/a-1.csv', ".import 'in/a-1.csv' t"],
    ['.import § t', 'My Files/a (1).csv', ".import 'My Files/a (1).csv' t"],
    ['\\i §', 'C:/My Files/a.sql', "\\i 'C:/My Files/a.sql'"],
    ['\\copy (SELECT §) TO stdout', "O'Neil, Jo", "\\copy (SELECT 'O''Neil, Jo') TO stdout"],
    ["\\set a §\nSELECT :'a';", "O'Neil, Jo", "\\set a 'O''Neil, Jo'\nSELECT :'a';"],
    ['PROMPT Loading §', 'Jo Doe', "PROMPT Loading 'Jo Doe'"],
  ])('plain text is safe in %j', (template, value, expected) => expect(sql(template, value)).toBe(expected));

  test.each([
    ['\\! echo §', 'a'],
    ['.shell echo §', 'a'],
    ['\\echo `echo §`', 'a'],
    ['.§', 'a'],
    ['.read §', '|a'],
    ['.open §', '--new'],
    ['.output a§', 'a -e'],
    ['prompt §', 'a; b'],
    ['prompt §', ''],
    ['\\o §', '|a'],
    ['\\copy t FROM PROGRAM §', 'a'],
    ["\\set a §\nSELECT :'a', :a;", '6*7'],
    ['\\set a §', '6*7'],
    ['COPY t FROM stdin;\n§', null],
  ])('%j refuses %o', (template, value) => expect(() => sql(template, value)).toThrow('cannot be quoted'));
});

describe('a negative number', () => {
  const CASES = [
    ['1!=§', -5, '1!= -5', 't'],
    ['1=§', -5, '1=-5', 'f'],
    ['7%§', -5, '7% -5', '2'],
    ['§::text', -5, '(-5)::text', '-5'],
    ['§ /* a */ :: text', -5, '(-5) /* a */ :: text', '-5'],
    ['§::int', -5, '-5::int', '-5'],
    ['§::numeric(3, 1)::text', -5, '(-5)::numeric(3, 1)::text', '-5.0'],
    ['§::smallint', -32768, '(-32768)::smallint', '-32768'],
    ['(ARRAY[4,5])[3+§]', -1, '(ARRAY[4,5])[3+-1]', '5'],
  ];

  test.each(CASES)('is written for %j', (template, value, expected) =>
    expect(sql(template, value)).toBe(expected),
  );

  test.skipIf(DATABASES.psql.lacks)('keeps its value in PostgreSQL', () => {
    const script = CASES.map(([template, value]) => sql(`SELECT ${template};\n`, value)).join('');
    expect(DATABASES.psql.run(script)).toBe(CASES.map((each) => `${each[3]}\n`).join(''));
  });
});

test.each(["SELECT citext'§'", "a REGEXP'^§'"])('a string may follow any word: %s', (template) => {
  expect(sql(template, "O'Neil")).toBe(template.replace('§', "O''Neil"));
});

test('a lone !sql takes a quote that nothing closes for an apostrophe', () => {
  expect(fill('sql', "Can't find § or §", ['a.'], true)).toBe("Can't find 'a.' or 'a.'");
});

test('a Text remembers data over additions, and a backslash in a value misleads nothing', () => {
  const script = new Text('COPY t FROM stdin;', { v: 'a\\' }, { escape: 'sql' });
  expect(() => script.add('$<v>')).toThrow('data of a COPY');
  script.add('\\.').add('SELECT $<v>;');
  expect(script.add('SELECT $<v>;').at(-1)).toBe("SELECT 'a\\';");
  const plain = new Text('SELECT $<v>;', { v: 'a\\' }, { escape: 'sql' });
  expect(plain.add("SELECT $<v>; -- it's").at(-1)).toBe("SELECT 'a\\'; -- it's");
});

test('data and the commands of sqlite3 are not indented', () => {
  const indent = (lines) => new Text('', { lines }, { escape: 'sql' }).append('  $<lines!raw>').text;
  expect(indent('SELECT 1;\n.print a\nSELECT 2;')).toBe('  SELECT 1;\n.print a\n  SELECT 2;');
  expect(indent('COPY t FROM stdin;\na\n\\.\nSELECT 2;')).toBe('  COPY t FROM stdin;\na\n\\.\n  SELECT 2;');
});

test('the reader ends in the same place however the text is cut, and a copy goes its own way', () => {
  const tokens = [
    ...' \n\'"`[]$#;\\-/*.!:aE',
    'COPY t FROM stdin;',
    '\\.\n',
    'DELIMITER ',
    '\\echo',
    "q'",
    'go',
  ];
  const slot = { skeleton: '\ufdd0', offset: 1, isLone: false };
  checkReader('sql', tokens, (escaper) => escaper.escape("'\n", "'\n", slot), 500);
});

describe('text that could be read again and again', () => {
  test.each([
    ['commands before one delimiter', `${'source \\g '.repeat(9000)};`],
    ['commands on one line', `${'\\p'.repeat(9000)};`],
    ['comments in one statement', `set ${'/**/'.repeat(9000)} a = 1;`],
    ['a long tag', `select $${'a'.repeat(9000)}$ it's $a$ $${'a'.repeat(9000)}$;`],
  ])('is followed through %s', (_, before) => {
    expect(sql(`${before}\nselect §`, "it's")).toBe(`${before}\nselect 'it''s'`);
  });

  test('a delimiter has a limit', () => {
    expect(sql(`delimiter ${'/'.repeat(100)}\nselect §`, 'a')).toMatch(/select 'a'$/);
    expect(() => sql(`delimiter ${'/'.repeat(101)}\nselect §`, 'a')).toThrow('more than 100 characters');
  });
});
