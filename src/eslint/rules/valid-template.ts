import { findMistakes, type Knowledge } from '../../template/check.ts';
import type { Compiled } from '../../template/compiled.ts';
import { createTemplateRule } from '../create-rule.ts';
import { NameFollower } from '../follow-names.ts';
import type { LintedFile } from '../linted-file.ts';
import type { TemplateUse } from '../template-uses.ts';

export const validTemplate = createTemplateRule(
  'Disallow templates with bad syntax, specs, styles or conversions',
  (template, use, file) =>
    findMistakes(template, describeUse(template, use, file)).map(({ span, fault }) => [span, fault.message]),
  true,
);

function describeUse(template: Compiled, use: TemplateUse, file: LintedFile): Knowledge {
  const { options, callee, isPositional } = use;
  const { values } = new NameFollower(template, use, file);
  const variables = use.seesVariables && file.settings.transform ? file.listVariables(use.call) : [];
  // Another file may add a conversion, or give a printer a style.
  const isPrinter = callee.kind === 'sayer' || callee.kind === 'show';
  return {
    placeholders: isPositional ? '{}' : (options.brackets[0] ?? '{}'),
    conversions: {
      names: options.list('conversions'),
      isOpen: true,
      mayHave: (name) => options.find('conversions', name) !== undefined,
    },
    styles: {
      names: options.list('styles'),
      isOpen: isPrinter,
      mayHave: (name) => isPrinter && options.find('styles', name) !== undefined,
    },
    names: [...options.list('scope'), ...variables],
    formatsItself: (field) => values.get(field)?.formatsItself() ?? 'maybe',
  };
}
