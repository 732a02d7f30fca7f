import { expect, test } from 'vitest';
import { createShell } from '../cli/support.js';
import { runTsc } from '../support/tsc.js';

test('the declarations accept the right calls and reject the wrong ones', () => {
  const shell = createShell({
    'types.ts': 'export interface User { name: string }',
    'views/deep/typed.txt': `$<#params {
      user: import('../../types.js').User; // import('./no.js')
      kind?: "import('./a')";
    }>$<user.name>`,
    'views/names.txt': "$<a> $<nick ?? ''> $<len(xs)> $<range(2)> $<#include 'part.txt' with { given: 1 }>",
    'views/part.txt': '$<given> $<é>',
    'views/none.txt': 'text',
    'lenient/a.txt': '$<a>',
    'main.ts': `
      import { readRows } from 'sayfmt/data';
      import typed, { type Params } from './src/out/deep/typed.txt.js';
      import names from './src/out/names.txt.js';
      import none from './src/out/none.txt.js';
      import lenient from './src/lenient/a.txt.js';
      const params: Params = { user: { name: 'Ada' }, kind: "import('./a')" };
      export const texts: string[] = [
        typed(params, { locale: 'de' }), ...[params].map(typed), none(), lenient(),
        names({ a: 1, xs: [], é: 1 }), names({ a: 1, xs: [], é: 1, nick: 'x' }, { timeZone: 'UTC' }), names(new Map()),
        ...Array.from(readRows('a.csv'), (row) => names(row)),
      ];
      // @ts-expect-error
      typed({ user: { name: 1 } });
      // @ts-expect-error
      typed();
      // @ts-expect-error
      typed(params, { escape: 'html' });
      // @ts-expect-error
      names({ a: 1, xs: [] });
      // @ts-expect-error
      names({ a: 1, xs: [], é: 1, nikc: 'x' });`,
  });
  shell.link('@types/node');
  const { stderr } = shell.run(
    'sayfmt compile views --out src/out; sayfmt compile lenient --out src/lenient --missing empty --quiet',
  );
  expect(stderr).toContain('4 templates in src/out: 8 files written.');
  const flags = '--noEmit --strict --module nodenext --target es2022 --lib es2022 --types node'.split(' ');
  expect(runTsc(shell, [...flags, '--skipDefaultLibCheck', 'main.ts']).stdout).toBe('');
});
