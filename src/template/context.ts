// What a rendering starts from. A compiled module needs this, and not the schemas and the library that `options.ts` has.
import { escapeWithFunction } from '../escape/sequences.ts';
import { createFrame, type Frame, NO_SCOPE, NO_VALUES, type Scope, SCOPE } from '../expression/scope.ts';
import { DEFAULT_LOCALE } from '../format/locale.ts';
import type { NamedStyles } from '../layout/styles.ts';
import { toText } from '../pretty/repr.ts';
import { check, STRING } from '../utils/validate.ts';
import type { Compiled } from './compiled.ts';
import type { Library } from './library.ts';
import type { Context, Escape, TemplateOptions } from './options.ts';

export function resolveOptions(
  options: TemplateOptions,
  scopes: readonly Scope[],
  styles: NamedStyles,
  library: Library,
): Context {
  const {
    placeholders = '$<>',
    missing = 'throw',
    escape = false,
    conversions = {},
    locale = DEFAULT_LOCALE,
    rounding,
    timeZone,
  } = options;
  const settings = { locale, rounding, timeZone, styles, missing };
  const escapeValue = (value: unknown): string => applyEscape(escape, toText(value), value, library);
  const builtins = library.createBuiltins(settings, escapeValue, library.formatValue);
  return {
    placeholders,
    missing,
    nulls: options.nulls,
    includes: options.includes,
    escape,
    conversions,
    locale,
    rounding,
    timeZone,
    styles,
    scopes,
    builtins,
    library,
  };
}

/** Escapes text whose place makes no difference, or is not known. */
export function applyEscape(escape: Escape, text: string, value: unknown, library: Library): string {
  if (typeof escape !== 'function') return escape ? library.escapeAlone(escape, text, value) : text;
  return escapeWithFunction(text, (part) => {
    const escaped = escape(part);
    check('The result of the option "escape"', escaped, STRING);
    return escaped;
  });
}

export function startFrame(
  { hasDirectives }: Compiled,
  context: Context,
  scope: Scope | undefined,
  values: readonly unknown[] = NO_VALUES,
): Frame {
  if (
    scope !== undefined &&
    (typeof scope !== 'object' || (scope as unknown) === null || Array.isArray(scope))
  )
    check('The scope', scope, SCOPE);
  return createFrame(
    scope ?? NO_SCOPE,
    context.scopes,
    context.builtins,
    values,
    hasDirectives ? [] : undefined,
  );
}
