// The oracles are real shells. They get no PATH, so a script can run nothing but their own commands.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import fc from 'fast-check';
import { TemplateError, Text } from '../../../src/index.ts';
import { fill } from '../../support/fill.js';
import { mix } from '../generators.js';
import { command, comment, createTangles, value } from '../scripts.js';

const END = "\nprintf '\\0'\n";
// Only running it gives RAN. A message that quotes it does not.
const SIGNAL = 'printf R%sN A >&2';
const OPENINGS = ["'", '"', '`', '\\', ')', '}', ']', '\n', '\nE\n', ' ', ';', '(', '$'];

const batchOf = (script) => fc.array(fc.tuple(script, value), { maxLength: 100, size: 'max' });
const loudValue = fc
  .tuple(mix(OPENINGS, 3), mix(OPENINGS, 2))
  .map(([before, after]) => `${before}a[$(${SIGNAL})]\`${SIGNAL}\`;${SIGNAL}\n${SIGNAL} #${after}`);

export default ['sh', 'bash'].flatMap((shell) => {
  const lacks = spawnSync(shell, ['-c', ':']).status !== 0 && shell;
  const options = shell === 'bash' ? ['-O', 'extglob'] : [];
  const run = (script) =>
    spawnSync(shell, [...options, '-c', `PATH=/dev/null\n${script}`], {
      cwd: tmpdir(),
      env: { PATH: process.env.PATH, LANG: 'C.UTF-8' },
      stdio: ['ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
      timeout: 60_000,
    });
  const expectPrinted = (script, printed) => {
    const { stdout, stderr } = run(script);
    assert.deepEqual({ printed: stdout.split('\0'), stderr }, { printed: [...printed, ''], stderr: '' });
    return printed.map(() => undefined);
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
      check([template, text]) {
        let script;
        try {
          script = fill('sh', template.replaceAll('$<', '$<<'), [text]);
        } catch (error) {
          if (error instanceof TemplateError && error.code === 'format') return 'refused';
          throw error;
        }
        const { stdout, stderr } = run(script);
        assert.doesNotMatch(stdout + stderr, /RAN/, `A part of the value ran in:\n${script}`);
        return /syntax error|unexpected EOF/i.test(stderr) ? 'not valid' : undefined;
      },
    },
  ];
});
