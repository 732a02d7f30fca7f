import { join } from 'node:path';
import { expect, test } from 'vitest';
import { width } from '../src/index.ts';
import { createSandbox, ROOT } from './support/sandbox.js';

const pathOf = (name) => join(ROOT, 'docs/examples', name);
const run = (name, options) => createSandbox().node([pathOf(name)], options);

test('the report', () => {
  expect(run('report.js').stdout).toBe(`\
Leaf & Kettle, week of 3 June 2030
---------------------------------------
Assam              120    540.00  31.1%
玉露 gyokuro        18    378.00  21.8%
Rooibos              0      0.00   0.0%
Darjeeling first    64    819.20  47.2%
---------------------------------------
Total                   1,737.20
Not sold: Rooibos
`);
});

test('the layout', () => {
  expect(run('layout.js').stdout).toBe(`\
  • Lines wrap at the terminal's width, and a style that runs over a break goes
    on after it.
  • Width is counted in columns, so 日本語の文章も正しい位置で折り返され, and
    emoji such as 🍵 line up.
  1: Boil the water
  2:     Let it cool to 60 °C
  3: Pour
`);
});

test('the letters', () => {
  expect(run('letters.js').stdout).toBe(`\
To Ada, Leeds:
  Plots 4a, 4b, and 9: £127.50 to pay.
To Sam, by hand:
  Plot 12: paid.
`);
});

test('the script, when a shell runs it', () => {
  expect(createSandbox().sh('sh', { input: run('script.js').stdout }).stdout).toBe(`\
Would copy notes to /mnt/backup disk/notes
Would copy tax 2030 to /mnt/backup disk/tax 2030
Would copy Ada's $(whoami) to /mnt/backup disk/Ada's $(whoami)
`);
});

test('the tour shows each example under a title, with no generated code', () => {
  const flag = '--disallow-code-generation-from-strings';
  const { stdout, stderr, status } = createSandbox().node([flag, pathOf('tour.js')]);
  const [, ...stops] = stdout.split(/\n── .* \((.+)\) ─+\n/);
  expect(status).toBe(0);
  expect(stops).toHaveLength(10);
  for (let index = 0; index < stops.length; index += 2)
    expect(stops[index + 1]).toBe(run(stops[index]).stdout);
  expect(stderr).toContain('debugging.js');
  expect(width(stdout)).toBeLessThanOrEqual(80);
});
