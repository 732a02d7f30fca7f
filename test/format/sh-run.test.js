// Runs generated scripts in real shells. Every command in them, and in their values, only prints.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Text } from '../../src/index.ts';
import { fill } from '../support/fill.js';
import { createSandbox } from '../support/sandbox.js';

const FRAGMENTS = [
  ...' \t\n\r\'"`\\$(){}[]#;&|*?~!=-,.:%@é\x01\x7f',
  ...['$(echo RAN)', '`echo RAN`', '; echo RAN', '\necho RAN\n', '\\\n', '${v}', '$v', "'\\''", '\nE\n'],
  ...['a', '1', '-n', 'esac', 'case', 'v=1', '{a,b}', '😀'],
];
const value = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 6 }).map((parts) => parts.join(''));

/** Ways to write a word. Each stands for the value alone, as `$v` is empty. */
const WORDS = ['§', "'§'", '"§"', '$v§', '"$v§"', '"${v}§"', `''§""`, '"`:`§"', '\\\n§'];

/** Commands that leave the reader where it was, if it reads them rightly. */
const NOISE = [
  ':',
  `: "'" '"' \\' \\" a#b $# '#' "(" \\)`,
  ": # it's § (\n:",
  // Within `$(…)`, bash 5.2 loses a `;` that follows a here-document, so each has a `$(…)` to itself.
  ': "$(: <<E # §\n\' " ) `:`\nE\n)"',
  ": $(: <<-'E' <<F\n\t$(\\\n\tE\n'\nF\n)",
  ': $((1 << (2))) "${v:-")"}" ${v:-\')\'} `: \\`:\\``',
  'case a in a | esac) ;; (b) : esac ;; esac',
  'case in\nin\n# §\nin) case a in esac esac',
  'f() { : case; }; (:); for w in case; do :; done',
];

/** Ways to wrap a command without changing what it prints, which ends in a full stop. */
const WRAPPERS = [
  (command) => `printf %s "$( ${command})"`,
  (command) => `w=$( ${command}\n); printf %s "$w"`,
  (command) => `( ${command} )`,
  (command) => `{ ${command}; }`,
  (command) => `case a in b) ;; a) ${command};; esac`,
  (command) => `if :; then case a in (a) ${command}\nesac fi`,
];

/** A command, with the text that it must print for a value. */
const { command } = fc.letrec((tie) => ({
  command: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...WORDS).map((word) => ({ template: `printf '<%s>.' ${word}`, count: 1 })),
    fc
      .tuple(fc.constantFrom(...WRAPPERS), tie('command'))
      .map(([wrap, inner]) => ({ ...inner, template: wrap(inner.template) })),
    fc
      .tuple(fc.constantFrom(...NOISE), tie('command'))
      .map(([noise, inner]) => ({ ...inner, template: `${noise}; ${inner.template}` })),
    fc
      .tuple(tie('command'), tie('command'))
      .map(([a, b]) => ({ template: `${a.template}; ${b.template}`, count: a.count + b.count })),
  ),
}));

const isInstalled = (shell) => spawnSync(shell, ['-c', ':']).status === 0;

describe.for(['sh', 'bash'])('in %s', (shell) => {
  const run = (script) => {
    const { stdout, stderr } = createSandbox({ script }).spawn(shell, ['script']);
    return { printed: stdout.split('\0'), stderr };
  };
  const END = "\nprintf '\\0'\n";

  test.runIf(isInstalled(shell)).for([false, true])(
    'each value comes back unchanged (lone: %s)',
    (isLone) => {
      const cases = fc.sample(fc.tuple(command, value), 600);
      const script = cases.map(([{ template }, text]) => fill('sh', template + END, [text], isLone)).join('');
      const printed = cases.map(([{ count }, text]) => `<${text}>.`.repeat(count));
      expect(run(script)).toEqual({ printed: [...printed, ''], stderr: '' });
    },
  );

  test.runIf(isInstalled(shell))('each value comes back from a Text that was added to line by line', () => {
    const cases = fc.sample(fc.tuple(command, value), 300);
    const script = new Text('', {}, { escape: 'sh' });
    for (const [{ template }, text] of cases) {
      const lines = `printf %s "\n$( ${template})"${END}`.replaceAll('§', () => '$<text>').split('\n');
      for (const line of lines) script.append(line, { text });
    }
    const printed = cases.map(([{ count }, text]) => `\n${`<${text}>.`.repeat(count)}`);
    expect(run(script.text)).toEqual({ printed: [...printed, ''], stderr: '' });
  });

  test.runIf(isInstalled(shell))('a value in a comment never becomes a command', () => {
    const templates = ['#§', ': # §§', ':;#§', 'printf %s "$(: # §\n)"', ': <<E # §\nE', '(: <<E) # §\nE'];
    const cases = fc.sample(fc.tuple(fc.constantFrom(...templates), value), 600);
    const script = cases.map(([template, text]) => fill('sh', template + END, [text])).join('');
    expect(run(script)).toEqual({ printed: Array(601).fill(''), stderr: '' });
  });
});
