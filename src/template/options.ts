import { type Builtins, type Scope, SCOPE } from '../expression/scope.ts';
import type { EscapeName } from '../escape/types.ts';
import { ESCAPE_NAMES } from '../escape/rules.ts';
import { LOCALE, TIME_ZONE } from '../format/locale.ts';
import { type FormatSettings, ROUNDING, type Rounding } from '../format/value.ts';
import type { NamedStyles } from '../layout/styles.ts';
import { isRecord, oneOf, type Schema } from '../utils/validate.ts';
import type { Anything } from '../item/empty.ts';
import { INCLUDES, type Includes } from './blocks/folders.ts';
import type { IncludedFiles } from './blocks/included-files.ts';
import { resolveOptions } from './context.ts';
import { LIBRARY, type Library } from './library.ts';
import type { SandboxPolicy } from './sandbox-interface.ts';
import { PLACEHOLDERS, type Placeholders } from './syntax/delimiters.ts';

/** What is done about a name that is not in scope, or a placeholder that comes out `undefined`. */
export type Missing = 'throw' | 'empty' | 'keep' | ((expression: string) => unknown);

/** What makes each value safe for where the text goes. */
export type Escape = EscapeName | ((text: string) => string) | false;

/** The options of everything that fills a template. */
export interface TemplateOptions {
  /** Names for the placeholders. A call's own scope hides them. */
  scope?: Scope | undefined;
  /** The brackets. Default: `'$<>'`. */
  placeholders?: Placeholders | undefined;
  /** Default: `'throw'`. `'keep'` leaves the placeholder as written, and a function gets the expression's text. */
  missing?: Missing | undefined;
  /** Whether `null` prints, or is missing as `undefined` is. Default: `'print'`. */
  nulls?: 'print' | 'missing' | undefined;
  /** The files that `#include` and `#embed` may read: a folder, or an object or a Map from paths to source text. */
  includes?: Includes | undefined;
  /** Applies to every value that has no `!raw` and no escape of its own. Default: `false`. */
  escape?: Escape | undefined;
  /** Conversions of your own: with `{ up: (s) => s.toUpperCase() }`, write `$<name!up>`. Arguments follow the value. */
  conversions?: Readonly<Record<string, (value: Anything, ...args: Anything[]) => unknown>> | undefined;
  /** The language of dates, lists and the type `n`. Default: English. */
  locale?: string | undefined;
  /** How a spec rounds a tie. Default: `'half-even'`. `'half-up'` rounds as spreadsheets do. */
  rounding?: Rounding | undefined;
  /** The zone in which dates are shown. Default: the machine's. */
  timeZone?: string | undefined;
}

export const TEMPLATE_SCHEMA: Schema<TemplateOptions> = {
  scope: SCOPE,
  placeholders: PLACEHOLDERS,
  missing: /* @__PURE__ */ oneOf('throw', 'empty', 'keep', Function),
  nulls: /* @__PURE__ */ oneOf('print', 'missing'),
  includes: INCLUDES,
  escape: /* @__PURE__ */ oneOf(...ESCAPE_NAMES, false, Function),
  conversions: {
    expected: 'an object of functions, with names such as "upper"',
    types: 'object',
    test: (conversions: object) =>
      isRecord(conversions) &&
      Object.entries(conversions).every(
        ([name, fn]) => /^[A-Za-z_$][\w$]*$/.test(name) && typeof fn === 'function',
      ),
  },
  locale: LOCALE,
  rounding: ROUNDING,
  timeZone: TIME_ZONE,
};

/** The template options, resolved once for many calls. */
export interface Context extends FormatSettings {
  readonly placeholders: Placeholders;
  readonly missing: Missing;
  readonly nulls: TemplateOptions['nulls'];
  readonly includes: TemplateOptions['includes'];
  /** The included files, if they are kept from one rendering to the next. */
  readonly files?: IncludedFiles | undefined;
  /** Only a `Template` has one. */
  readonly sandbox?: SandboxPolicy | undefined;
  /** For debug output, in which a promise is no mistake. */
  readonly printsPromises?: boolean;
  /** The line end that the caller writes after the filled text. */
  readonly ending?: string;
  /** For the cells of a table, where a name that the row lacks is false as a condition. */
  readonly isLenient?: boolean;
  /** For `Text.script`, in which a list gives words and a `${}` can be missing. */
  readonly isScript?: boolean;
  readonly escape: Escape;
  readonly conversions: NonNullable<TemplateOptions['conversions']>;
  /** From the inside out. */
  readonly scopes: readonly Scope[];
  readonly builtins: Builtins;
  readonly library: Library;
}

export function createContext(
  options: TemplateOptions,
  scopes: readonly Scope[] = [],
  styles: NamedStyles = {},
): Context {
  return resolveOptions(options, scopes, styles, LIBRARY);
}
