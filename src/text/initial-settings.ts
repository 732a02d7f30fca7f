import { type Scope, SCOPE } from '../expression/scope.ts';
import { check } from '../utils/validate.ts';
import { DEFAULTS } from '../say/settings-stack.ts';
import { Settings } from '../say/settings.ts';
import type { TemplateOptions } from '../template/options.ts';

/** The settings of a new `Text` or `Template`: its options, over `Say.set`'s as they are now. */
export function startSettings(options: TemplateOptions | undefined, scope?: Scope): Settings {
  const defaults = DEFAULTS.settings.templatePart;
  const settings = options ? new Settings(options, defaults) : defaults;
  if (scope == null) return settings;
  check('The scope', scope, SCOPE);
  return new Settings({ scope }, settings);
}
