import { describe, expect, test } from 'vitest';
import { lint, markReports } from './support.js';

const check = (code, options) => expect(markReports(code, 'known-names', options)).toBe(code);

describe('options that the file shows', () => {
  test.each([
    "const log = say.with({ a }).clone({ scope: { b } }); log('$<a> $<b> $<«c»>'); say('$<«a»>');",
    "new Say({ scope: { a } })('$<a> $<b> $<«c»>', {}, { scope: { b } });",
    "function f() { fmt('$<a> $<«b»>'); } say.set({ scope: { a } });",
    "Say.set({ scope: { a } }); new Text('$<a> $<«b»>');",
    "say.settings({ scope: { a } }, () => say('$<a> $<«b»>'));",
    "say.title.set({ scope: { a } }); say.title('$<a> $<«b»>');",
    "const log = say.clone(); log.set({ scope: { a } }); log.but({})('$<a>'); say('$<«a»>');",
    "const log = say.setFiles(out); log.set({ scope: { a } }); say('$<a>');",
    "say('{«a»} $<b>', {}, { placeholders: '{}' }); say.but({ placeholders: '<>' })('<«a»> {b}');",
    "const options = { placeholders: '{}' }; say('{«a»} $<b>', undefined, options);",
    "const log = new Say().set({ placeholders: '{}' }); log('{«a»}');",
    "say('$<«a»>', null, { missing: 'throw', indent });",
  ])('%s', (code) => check(code));
});

describe('options that it does not show', () => {
  test.each([
    "say('$<a>', {}, options);",
    "say('$<a>', {}, { ...options });",
    "say('$<a>', ...rest);",
    "say.with(scope)('$<a>');",
    "say.set(options); say('$<a>');",
    "say.but({ placeholders })('$<a> {a}');",
    "say.settings({ placeholders: '{}' }, f); say('$<a> {a}');",
    "const log = say.clone(); configure(log); log('$<a>');",
    "say('$<a>', {}, { missing: 'keep' }); say.but({ missing: () => '' })('$<a>');",
    "Say.set({ missing: 'empty' }); say('$<a>');",
  ])('%s', (code) => check(code));
});

describe('settings.sayfmt', () => {
  test('names', () => check("say('$<app> $<«apps»>')", { settings: { names: ['app'] } }));

  test('placeholders', () => {
    const code = "say.set({ placeholders: '{}' }); say('{«a»} $<b>');";
    check(code, { settings: { placeholders: '{}' } });
  });

  test('styles and conversions', () => {
    const code = "say('$<a!url2:style=good>')";
    expect(lint(code, 'valid-template')).toHaveLength(2);
    expect(lint(code, 'valid-template', { settings: { styles: ['good'], conversions: ['url2'] } })).toEqual(
      [],
    );
  });

  test('a mistake in them is named', () => {
    expect(() => lint('', 'known-names', { settings: { transfrom: true } })).toThrow(
      'The ESLint setting "sayfmt" is wrong. Unknown option "transfrom". Did you mean "transform"?',
    );
    expect(() => lint('', 'known-names', { settings: { names: 'app' } })).toThrow(
      'must be an array of names',
    );
  });
});
