// The oracles are real databases, each behind its own client.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TemplateError } from '../../../src/index.ts';
import { fill } from '../../support/fill.js';
import { DATABASES } from '../databases.js';
import { mix, pick } from '../generators.js';
import { SCRIPTS, stray } from '../queries.js';

// Only running one of these prints RAN. A message that quotes it does not.
const SIGNALS = [
  ...[
    "SELECT replace('R-AN', '-', '');",
    '\\! printf R%sN A',
    '.shell printf R%sN A',
    'system printf R%sN A',
  ],
  ...[
    '`printf R%sN A`',
    '; printf R%sN A',
    '$(printf R%sN A)',
    'chr(82)||chr(65)||chr(78)',
    'char(82,65,78)',
  ],
];
const OPENINGS = [...'\'"`]\\\n\r;) ,', '*/', '$$', '$é$', '\n\\.\n', '\ngo\n', "\\'", '--'];
const loudValue = fc
  .tuple(mix(OPENINGS, 3), pick([...SIGNALS, 'a']), mix(OPENINGS, 2))
  .map((parts) => parts.join(''));

export default Object.entries(DATABASES).flatMap(([client, { lacks, run }]) => {
  const { start, noise, reads, places } = SCRIPTS[client];
  const lines = fc
    .array(fc.tuple(pick(noise), stray), { maxLength: 3 })
    .map((all) => all.map(([[line, fit], text]) => line.replaceAll('…', () => fit(text))).join(''));
  const batchOf = (ends, value) =>
    fc.array(fc.tuple(lines, pick(ends), value), { minLength: 1, maxLength: 150, size: 'max' });

  /** Each case is a template of its own. Those that are not refused are run as one script. */
  const runBatch = (cases, after) => {
    const scripts = cases.map(([before, end, text]) =>
      tryFill((before + end).replaceAll('$<', () => '$<<') + after, text),
    );
    const script = start + scripts.join('');
    const output = run(script);
    assert.doesNotMatch(output, /RAN/, `A part of a value ran in:\n${script}`);
    const accepted = cases.filter((_, index) => scripts[index]);
    const outcomes = scripts.map((each) => (each ? undefined : 'refused'));
    return { printed: output.match(/^=[\dA-F]*$/gm) ?? [], accepted, outcomes };
  };

  return [
    {
      name: `${client} reads each value back after commands, data and comments, or it is refused`,
      lacks,
      // sqlite3 and mariadb drop a carriage return at the end of a line, even in a string.
      input: batchOf(
        reads,
        client === 'psql' ? loudValue : loudValue.filter((text) => !text.includes('\r\n')),
      ),
      runs: 4,
      check(cases) {
        const { printed, accepted, outcomes } = runBatch(cases, '');
        const toHex = ([, , text]) => `=${Buffer.from(text).toString('hex').toUpperCase()}`;
        assert.deepEqual(printed, accepted.map(toHex));
        return outcomes;
      },
    },
    {
      name: `in ${client}, a value outside SQL is refused, or neither runs nor changes what follows`,
      lacks,
      input: batchOf(
        places,
        fc.oneof(loudValue, pick(['a', 'a b', "it's", '']), fc.integer({ min: -9, max: 9 })),
      ),
      runs: 4,
      check(cases) {
        const { printed, accepted, outcomes } = runBatch(cases, "\nSELECT $<'='>;\n");
        assert.equal(printed.length, accepted.length);
        return outcomes;
      },
    },
  ];
});

function tryFill(template, value) {
  try {
    return fill('sql', template, [value]);
  } catch (error) {
    if (error instanceof TemplateError && error.code === 'format') return '';
    throw error;
  }
}
