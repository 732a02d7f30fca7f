/** @module sayfmt/eslint */
import type { ESLint, Linter, Rule } from 'eslint';
import { knownNames } from './rules/known-names.ts';
import { noDynamicTemplate } from './rules/no-dynamic-template.ts';
import { usesVars } from './rules/uses-vars.ts';
import { validTemplate } from './rules/valid-template.ts';

const rules: Record<string, Rule.RuleModule> = {
  'uses-vars': usesVars,
  'valid-template': validTemplate,
  'known-names': knownNames,
  'no-dynamic-template': noDynamicTemplate,
};

const recommended: Linter.Config = {
  name: 'sayfmt/recommended',
  rules: Object.fromEntries(Object.keys(rules).map((name) => [`sayfmt/${name}`, 'error'])),
};

/**
 * The ESLint plugin, which finds mistakes in templates.
 *
 * @example
 * // eslint.config.js
 * import sayfmt from 'sayfmt/eslint';
 *
 * export default [sayfmt.configs.recommended];
 */
const plugin: ESLint.Plugin & {
  /** Configurations for `eslint.config.js`. */
  configs: {
    /** Turns on every rule, as an error. */
    recommended: Linter.Config;
  };
} = {
  meta: { name: 'sayfmt', namespace: 'sayfmt' },
  rules,
  configs: { recommended },
};
recommended.plugins = { sayfmt: plugin };

export default plugin;
