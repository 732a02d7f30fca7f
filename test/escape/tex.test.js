import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fmt } from '../../src/index.ts';
import { mix } from '../fuzz/generators.js';
import { fill } from '../support/fill.js';
import { hasLatex } from '../support/readers.js';
import { createSandbox } from '../support/sandbox.js';

const tex = String.raw;

test.each([
  ['§', 'a < b > c | d', tex`a \textless{} b \textgreater{} c \textbar{} d`],
  ['§', "--force a-b O'Neil [1] *", "-{}-force a-b O'Neil [1] *"],
  ['1--§', '-5', '1--{}-5'],
  ["``§''", "rockin'", "``rockin'{}''"],
  ['a \\\\\n  §', '[0, 50)', 'a \\\\\n  {}[0, 50)'],
  [tex`a \\ §`, '*note', tex`a \\ {}*note`],
  [tex`§ \\`, '*note', tex`{}*note \\`],
  [tex`\item §`, '[x]', tex`\item {}[x]`],
  [tex`\item §`, '*x', tex`\item *x`],
  [tex`\item[§] §`, '[x]', tex`\item[[x{]}] [x]`],
  [tex`\in§`, 'put secret ', tex`\in put secret `],
  [tex`\textbf{§}`, 'a\n\nb', '\\textbf{a\n\\endgraf \nb}'],
  [tex`\textbf{a} {\em §}`, 'a\n\nb', '\\textbf{a} {\\em a\n\nb}'],
  ['$x = §$', 'a\n\nb', '$x = a \nb$'],
  [tex`5\% \\§`, 'a\nb', '5\\% \\\\a\nb'],
  ['% §\n§', 'a<b', '% a<b\na\\textless{}b'],
  [tex`$§$ \[§\] §`, 'a<b', tex`$a<b$ \[a<b\] a\textless{}b`],
  [tex`\begin{tabular}{§}§`, 'l|r', tex`\begin{tabular}{l|r}l\textbar{}r`],
  [tex`\href{§}{§}`, 'a--b', tex`\href{a--b}{a-{}-b}`],
  [tex`\begin{verbatim}%§\end{verbatim}§`, '--\n', '\\begin{verbatim}%--\n\\end{verbatim}-{}-\n'],
  [tex`\path{§} \parencite{§} \lstinline{§}`, 'a--b', tex`\path{a--b} \parencite{a--b} \lstinline{a--b}`],
  [tex`\ensuremath{§} \begin{array}{§}`, 'l|r', tex`\ensuremath{l|r} \begin{array}{l|r}`],
  [tex`\draw[§] § node {§}; §`, '->', tex`\draw[->] -> node {-\textgreater{}}; -\textgreater{}`],
  [tex`§ \textbf{§}`, 'a\fb', 'a\fb \\textbf{a\\endgraf b}'],
  [tex`\verb|%| §`, 'a\nb', '\\verb|%| a\nb'],
])('%j with %j', (template, value, expected) => {
  expect(fill('tex', template, [value])).toBe(expected);
});

test.each([
  ['\\§', 'input secret ', 'right after a backslash'],
  ['^^§', '5cinput secret ', 'right after a backslash or ^^'],
  ['% §', 'a\nb', 'in a comment'],
  ['% §', 'a\rb', 'in a comment'],
  [tex`\verb|§|`, 'a|b', 'in \\verb'],
  ['§', 'a\x7f', 'control character \\x7f'],
])('%j refuses %j', (template, value, reason) => {
  expect(() => fill('tex', template, [value])).toThrow(reason);
  expect(() => fill('tex', template, [value], true)).toThrow(reason);
});

test('prose is still wrapped', () => {
  expect(fmt('$<v>', { v: 'one 50% two' }, { escape: 'tex', wrap: 8 })).toBe('one 50\\%\ntwo');
});

test.skipIf(!hasLatex()).each(['OT1', 'T1'])(
  'pdflatex typesets each value as it is, in the font encoding %s',
  (encoding) => {
    // OT1 draws _ as a rule, and ^ and ~ as accents, which leave no such characters in the PDF.
    const pieces = [...'ab <>|"`[]*#$%&{}\\!?,-\n', '--', '\n\n', ',,', '<<', 'input x ', '[1pt]'];
    const places = ['§', '\\textbf{§}', '\\textbf{%\n§\n}', '\\relax§', '\\\\ §', '\\\\\n§', '\\section*{§}'];
    places.push('\\begin{itemize}\\item §\\end{itemize}', '\\begin{tabular}{l}{}\\\\\n§\\end{tabular}');
    const values = fc.sample(mix(pieces, 5), { seed: 1, numRuns: 20 * places.length });
    const body = values.map((_, index) => `QQ ${places[index % places.length]}\n\n`).join('');
    const preamble = `\\documentclass{article}\\usepackage[${encoding}]{fontenc}\\pagestyle{empty}`;
    const sandbox = createSandbox({
      'a.tex': fill('tex', `${preamble}\\begin{document}\n${body}\\end{document}\n`, values),
    });
    const run = (program, ...args) =>
      execFileSync(program, args, { cwd: sandbox.path('.'), encoding: 'utf8', stdio: 'pipe' });
    run('pdflatex', '-halt-on-error', '-no-shell-escape', 'a.tex');
    // The bullet of an item may come out as a control character.
    const squeeze = (text) => text.replace(/[^!-~\u00a1-\u2021]|\u02c6/g, '');
    const read = run('pdftotext', '-raw', 'a.pdf', '-').split('QQ').slice(1);
    expect(read.map(squeeze)).toEqual(values.map(squeeze));
  },
  120_000,
);
