// A released name is kept for good, so a change to these lists must be meant.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runModule } from '../support/sandbox.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const toList = (words) => words.trim().split(/\s+/);

function listExports(entry) {
  return toList(runModule(`console.log(...Object.keys(await import('${entry}')))`).stdout);
}

test('the entry points', () => {
  const { exports, bin } = JSON.parse(read('package.json'));
  expect(Object.keys(exports).sort()).toEqual(
    toList(
      '. ./bundle ./data ./eslint ./global ./package.json ./plugin ./register ./runtime ./typescript ./webpack',
    ),
  );
  expect(Object.keys(bin)).toEqual(['sayfmt']);
});

test('the values', () => {
  expect(listExports('sayfmt')).toEqual(
    toList(`
      Empty Item Say Template TemplateError Text
      box combomethod debug dedent escapeTemplate file firstRest fmt format interpolator isEmpty itemize itemizeAll
      numberer pprint pretty repr say show stderr stdout stripStyles styled table trace tree truncate width wrap
    `),
  );
});

test('the types', () => {
  const exported = /^export \{(.*)\}/m.exec(read('dist/index.d.cts'))[1];
  const types = Array.from(exported.matchAll(/type (?:\w+ as )?(\w+)/g), ([, name]) => name);
  expect(types.sort()).toEqual(
    toList(`
      Affix Align Anything BannerOptions BlankLines Border BoxMethod BoxOptions ColumnOptions Escape EscapeName
      FileOptions FileTarget FormatOptions Heading Hr ItemConstructor ItemOf ItemValue ItemizeOptions LayoutOptions
      Missing NamedStyles Names NodeWritable NumbererOptions OmitOptions OutputOptions Overridable Placeholders Positional Pretty
      PrettyOptions Replacement Rounding RuleOptions SandboxLimits SayOptions Sayer Scope Show ShowOptions Style TableMethod
      TableOptions Target TemplateConstructorOptions TemplateErrorCode TemplateField TemplateFileOptions TemplateOptions TextFileOptions TextOptions
      TextSource Theme ThemeName Timer TimerSummary Trace TraceCall TraceDecorator TraceEntry TraceOptions
      TraceRecord Traceable TreeMethod TreeOptions TruncateOptions ValidateOptions Verbatim WrapOptions WriteOptions WriterMethod
    `),
  );
});
