import type { Knowledge } from '../template/check.ts';
import { isPrinter } from './callee.ts';
import type { ScriptFile } from './script-file.ts';
import type { TemplateUse } from './template-uses.ts';

/** What the static check can know of a use, from its file alone. */
export function describeUse(
  use: TemplateUse,
  file: ScriptFile,
  formatsItself: Knowledge['formatsItself'],
): Knowledge {
  const { options, callee, isPositional } = use;
  const variables = use.seesVariables && file.settings.transform ? file.listVariables(use.call) : [];
  // Another file may add a conversion, or give a printer a style.
  const mayGainStyles = isPrinter(callee);
  return {
    placeholders: isPositional ? '{}' : (options.brackets[0] ?? '{}'),
    conversions: {
      names: options.list('conversions'),
      isOpen: true,
      mayHave: (name) => options.find('conversions', name) !== undefined,
    },
    styles: {
      names: options.list('styles'),
      isOpen: mayGainStyles,
      mayHave: (name) => mayGainStyles && options.find('styles', name) !== undefined,
    },
    names: [...options.list('scope'), ...variables],
    formatsItself,
  };
}
