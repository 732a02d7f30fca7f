// The oracles are real shells.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { stripStyles, TemplateError, Text } from '../../../src/index.ts';
import { fill } from '../../support/fill.js';
import { CONTROLS, mix, pick } from '../generators.js';
import { command, comment, COMPOUND, createTangles, EVALUATING, LIST_COMMAND, value } from '../scripts.js';
import { SHELLS } from '../shells.js';

const END = "\nprintf '\\0'\n";
// Only running it gives RAN. A message that quotes it does not.
const SIGNAL = 'printf R%sN A >&2';
const OPENINGS = ["'", '"', '`', '\\', ')', '}', ']', '\n', '\nE\n', ' ', ';', '(', '$'];
const SUBSTITUTED_ARRAYS = ['§', '"§"', "'§'", '[0]=§', '$(echo §)'].flatMap((item) => [
  `echo "$(x=(${item}))"`,
  `cat <( (x+=(${item})) )`,
]);

const batchOf = (script) => fc.array(fc.tuple(script, value), { maxLength: 100, size: 'max' });
const loudValue = fc
  .tuple(fc.oneof(mix(OPENINGS, 3), mix([...OPENINGS, ...CONTROLS], 4)), mix(OPENINGS, 2))
  .map(([before, after]) => `${before}a[$(${SIGNAL})]\`${SIGNAL}\`;${SIGNAL}\n${SIGNAL} #${after}`);

const fillWithList = (template, list) =>
  Text.script().append(template.replaceAll('§', '$<list>'), { list }).text;

export default SHELLS.flatMap(({ name: shell, lacks, run }) => {
  const expectPrinted = (script, printed) => {
    const { stdout, stderr } = run(script);
    assert.deepEqual({ printed: stdout.split('\0'), stderr }, { printed: [...printed, ''], stderr: '' });
    return printed.map(() => undefined);
  };
  const expectInert = ([template, text]) => {
    let script;
    try {
      const source = template.replaceAll('$<', () => '$<<');
      script = Array.isArray(text) ? fillWithList(source, text) : fill('sh', source, [text]);
    } catch (error) {
      if (error instanceof TemplateError && error.code === 'format') return 'refused';
      throw error;
    }
    const outputs = [...new Set([script, stripStyles(script)])].map(run);
    for (const { stdout, stderr } of outputs)
      assert.doesNotMatch(stdout + stderr, /RAN/, `A part of the value ran in:\n${script}`);
    return /syntax error|unexpected EOF/i.test(outputs[0].stderr) ? 'not valid' : undefined;
  };
  const echo = ([{ count }, text]) => `<${text}>.`.repeat(count);

  return [
    {
      name: `in ${shell}, each value comes back unchanged`,
      lacks,
      input: fc.tuple(batchOf(command), fc.boolean()),
      runs: 10,
      check([cases, isLone]) {
        const scripts = cases.map(([{ template }, text]) => fill('sh', template + END, [text], isLone));
        return expectPrinted(scripts.join(''), cases.map(echo));
      },
    },
    {
      name: `in ${shell}, each value comes back from a Text that was added to line by line`,
      lacks,
      input: batchOf(command),
      runs: 4,
      check(cases) {
        const script = new Text('', {}, { escape: 'sh' });
        for (const [{ template }, text] of cases) {
          const lines = `printf %s "\n$( ${template})"${END}`.replaceAll('§', () => '$<text>').split('\n');
          for (const line of lines) script.append(line, { text });
        }
        return expectPrinted(
          script.text,
          cases.map((each) => `\n${echo(each)}`),
        );
      },
    },
    {
      name: `in ${shell}, a value in a comment never becomes a command`,
      lacks,
      input: batchOf(comment),
      runs: 4,
      check(cases) {
        const scripts = cases.map(([template, text]) => fill('sh', template + END, [text]));
        return expectPrinted(scripts.join(''), Array(cases.length).fill(''));
      },
    },
    {
      name: `in ${shell}, a value in any script is refused, or no part of it runs`,
      lacks,
      input: fc.tuple(createTangles(shell), loudValue),
      runs: 400,
      check: expectInert,
    },
    {
      name: `in ${shell}, a list gives a word for each item`,
      lacks,
      input: fc.array(fc.tuple(LIST_COMMAND, fc.array(value, { maxLength: 4 })), {
        maxLength: 100,
        size: 'max',
      }),
      runs: 4,
      check(cases) {
        const scripts = cases.map(([template, list]) => fillWithList(template + END, list));
        const printed = cases.map(
          ([, list]) => `${['a', ...list, 'z'].map((item) => `<${item}>`).join('')}.`,
        );
        return expectPrinted(scripts.join(''), printed);
      },
    },
    {
      name: `in ${shell}, a list in any script is refused, or no part of it runs`,
      lacks,
      input: fc.tuple(
        fc.oneof(createTangles(shell), pick(['echo §', 'printf §']), ...(shell === 'bash' ? [COMPOUND] : [])),
        fc.array(fc.oneof(loudValue, pick(['let', '-v', '-i', 'esac', `a[$(${SIGNAL})]`])), { maxLength: 3 }),
      ),
      runs: 200,
      check: expectInert,
    },
    shell === 'bash' && {
      name: `in ${shell}, a value after any reserved words is refused, or does not run`,
      lacks,
      input: fc.tuple(COMPOUND, fc.oneof(loudValue, fc.constant(`a[$(${SIGNAL})]`))),
      runs: 200,
      check: expectInert,
    },
    shell === 'bash' && {
      name: `in ${shell}, a value in an array inside a substitution does not run`,
      lacks,
      input: fc.tuple(pick(SUBSTITUTED_ARRAYS), loudValue),
      runs: 50,
      check: expectInert,
    },
    shell === 'bash' && {
      name: `in ${shell}, a value that reaches arithmetic through variables is refused, or does not run`,
      lacks,
      input: fc.tuple(
        EVALUATING,
        pick([
          `a[0]+$(${SIGNAL})]`,
          `a[a[0]$(${SIGNAL})]`,
          `a["]"$(${SIGNAL})]`,
          `a[$(${SIGNAL})]`,
          `1+a[\`${SIGNAL}\`]`,
          `a\x1b[m[$\x1b[m(${SIGNAL})]`,
        ]),
      ),
      runs: 300,
      check: expectInert,
    },
  ].filter(Boolean);
});
