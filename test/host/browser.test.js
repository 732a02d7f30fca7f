import { describe, expect, test } from 'vitest';
import { APP, APP_ERROR, APP_LOG, bundle } from '../support/bundle.js';
import { CHROMIUM, runInPage } from '../support/chromium.js';

describe.skipIf(!CHROMIUM)('in Chromium, under a policy that forbids eval', () => {
  test.each(['vite', 'esbuild'])(
    'a build by %s prints its values and labels to the console',
    async (bundler) => {
      expect(await runInPage(bundle(bundler, APP))).toEqual({
        log: APP_LOG,
        error: APP_ERROR,
        violations: [],
      });
    },
  );

  test('the rest works, or says that it needs a file', async () => {
    const code = `
      import 'sayfmt/global';
      import { fmt, say, Template, Text, wrap } from 'sayfmt';
      const attempt = (fn) => { try { fn(); } catch (error) { console.log(error.message); } };
      say('$<1234.5:,.2f> $<"山":*^6> $<"2030-06-01":%d %B> $<"a":style=red>');
      say.settings({ indent: 1 }, () => say.verbatim(wrap('one two', 4)));
      say('a', {}, { end: '' });
      say('b');
      attempt(() => say.clone().setFiles('a.txt')('x'));
      attempt(() => new Text('x').writeTo('a.txt'));
      attempt(() => Text.readFrom('a.txt'));
      attempt(() => Template.readFrom('a.txt'));
      attempt(() => fmt('x', {}, { encoded: 'cp437' }));
      attempt(() => show.exit());
      const unlisted = { log: show };
      unlisted.log(new Map([['a', 1]]));
      show.chars('é');
      attempt(() => new Function(''));
      say('é', {}, { encoding: 'base64' });`;
    const { log, error, ...rest } = await runInPage(bundle('esbuild', { 'src/main.ts': code }));
    const noFiles = expect.stringContaining('A browser has no files');
    expect(log).toEqual([
      '1,234.50 **山** 01 June a',
      '    one\n    two',
      'ab',
      ...Array(4).fill(noFiles),
      expect.stringMatching(/iconv-lite.*Use the encoding utf-8/),
      expect.stringContaining('no process to exit'),
      expect.stringContaining('unsafe-eval'),
      'w6kK',
    ]);
    expect(error).toEqual(['exit src/main.ts:14', "Map {'a' => 1}", expect.stringContaining('U+00E9')]);
    // The one violation is the test's own, and shows that the policy is in force.
    expect(rest).toEqual({ violations: ['eval'] });
  });
});
