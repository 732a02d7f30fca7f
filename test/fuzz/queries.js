// Parts of SQL scripts, for each client. A § is a value, and a … is text with stray quotes in it.
import { mix } from './generators.js';

/** What can mislead a lexer that is reading some other dialect. */
export const stray = mix(
  [
    ..."''\"`[]$#;\\ aé",
    "don't",
    "O'Neil",
    '--',
    '/*',
    '$$',
    "E'",
    "q'[",
    'go',
    '.print',
    'COPY t FROM stdin;',
  ],
  4,
);

const without = (pattern) => (text) => text.replace(pattern, '');
const doubling = (quote) => (text) => text.replaceAll(quote, quote + quote);
const asIs = (text) => text;

const COMMON = [
  ['-- …\n', asIs],
  ['/* … */\n', without(/\*/g)],
  ["SELECT '…';\n", doubling("'")],
  ['SELECT 1 -- …\n;\n', asIs],
  ['SELECT 1 AS "a…";\n', doubling('"')],
];

/**
 * For each client:
 * - `noise`: lines that leave it between statements, each with what makes stray text fit there;
 * - `reads`: statements that print `=` and then a value's bytes in hexadecimal;
 * - `places`: lines with a value where it is not SQL, or not in every dialect.
 */
export const SCRIPTS = {
  sqlite3: {
    start: '',
    noise: [
      ...COMMON,
      ['.print a…\n', asIs],
      ['#…\n', asIs],
      ['SELECT 1\ngo\n.print a…\n', asIs],
      ['SELECT 1 --…\n;\n', asIs],
      ['SELECT 1\n/\n', asIs],
      ['SELECT 1 /* /* … */;\n', without(/\*/g)],
      ['SELECT 1 AS [a…];\n', without(/\]/g)],
      ['SELECT 1 AS `a…`;\n', doubling('`')],
    ],
    reads: ["SELECT '=' || hex(§);\n", "SELECT '=' || hex('§');\n", "SELECT '=' || hex(\n§) AS [b];\n"],
    places: [
      ...['.print §', ".print '§'", '.print "§"', ".print Don't §", '.shell echo §', '.§', '# §', '#§'],
      ...['SELECT 1\ngo\n.print §', '/* a */\n.print §', 'SELECT 1 AS [§];', 'SELECT 1 --§\n;', 'SELECT x§;'],
    ],
  },
  psql: {
    start: 'CREATE TEMP TABLE t (a text);\n',
    noise: [
      ...COMMON,
      ['\\echo a…\n', without(/[`\\]/g)],
      ['SELECT 1 \\echo a…\n\\g\n', without(/[`\\]/g)],
      ["\\echo a \\\\ SELECT '…';\n", doubling("'")],
      ['COPY t FROM stdin;\na…\n\\N\n\\.\n', without(/\\/g)],
      ['copy t (a) /* b */ from\nSTDIN \\g\na…\n\\.\n', without(/\\/g)],
      ["COPY t FROM stdin; SELECT '\na…\n\\.\n';\n", without(/\\/g)],
      ['\\copy t from stdin\na…\n\\.\n', without(/\\/g)],
      ['COPY absent FROM stdin;\n…\n\\.\n;\n', without(/[\\`]|COPY/g)],
      ['SELECT 1 --…\n;\n', asIs],
      ["SELECT 1 -- a\r, '…\n';\n", doubling("'")],
      ['SELECT 1 /* /* … */ … */;\n', without(/\*/g)],
      ["SELECT 1 # length('…\n');\n", doubling("'")],
      ["SELECT '{}'::jsonb #>> '{a}', ('{}'::jsonb)['…'];\n", doubling("'")],
      ["SELECT E'…';\n", (text) => text.replace(/['\\]/g, '\\$&')],
      ['SELECT $$…$$;\n', without(/\$/g)],
      ['SELECT $é$ … $é$ AS a$$;\n', without(/é/g)],
    ],
    reads: [
      "SELECT '=' || upper(encode(convert_to(§, 'utf8'), 'hex'));\n",
      "SELECT '=' || upper(encode(convert_to('§', 'utf8'), 'hex'));\n",
      "SELECT '=' || upper(encode(convert_to((ARRAY[§::text])[1], 'utf8'), 'hex'));\n",
    ],
    places: [
      ...['\\echo §', "\\echo '§'", '\\echo `echo §`', '\\! echo §', '\\set a §\nSELECT :a;', '\\§'],
      ...['SELECT 1 \\echo §\n;', '\\echo a \\\\ SELECT §;', 'COPY t FROM stdin;\n§\n\\.'],
      ...[
        "\\copy t from stdin\n'§'\n\\.",
        'SELECT $é$ § $é$;',
        "SELECT E'a' -- b\n§;",
        "SELECT 1 # length('\n§');",
      ],
      'SET standard_conforming_strings = off; SELECT §, §;\nRESET ALL;',
    ],
  },
  mariadb: {
    start: '',
    noise: [
      ...COMMON,
      ['#…\n', asIs],
      ['SELECT 1; #…\n', asIs],
      ['SELECT 1 #…\n;\n', asIs],
      ['SELECT 1 # …\n;\n', asIs],
      ["SELECT 1--'…\n';\n", doubling("'")],
      ['SELECT 1 /* /* … */;\n', without(/\*/g)],
      ["SELECT 1 /*! , '…' */;\n", (text) => doubling("'")(without(/\*/g)(text))],
      ['SELECT 1 AS `a…`;\n', doubling('`')],
      ["DELIMITER $$\nSELECT '…'$$\nDELIMITER ;\n", doubling("'")],
      ["DELIMITER //\nSELECT '…' //\nDELIMITER ;\n", doubling("'")],
      ['system : a…\n', without(/[;\\`]/g)],
    ],
    reads: ["SELECT concat('=', hex(§));\n", "SELECT concat('=', hex('§'));\n"],
    places: [
      ...['#§', 'SELECT 1 #§\n;', 'SELECT 1 #a §\n;', 'SELECT 1 /*! , § */;', 'SELECT 1 /*!99999 § */;'],
      ...['system echo §', '\\! echo §', 'SELECT "§";', 'SELECT 1 AS `§`;', 'prompt §', 'use §'],
    ],
  },
};
