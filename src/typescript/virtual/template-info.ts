// What the generator notes of templates and sayers. It holds no syntax tree, since an editor keeps it for every file.
import type { CallOptions } from '../../calls/call-options.ts';
import type { Shape } from '../../calls/shapes/shape.ts';
import type { Span } from '../../template/syntax/tokens.ts';
import type { Guard } from './virtual-code.ts';

/** The codes of sayfmt's own errors. They are printed as TypeScript's are, and lie beyond its range. */
export const CODES = { template: 90001, name: 90002, undefined: 90003, type: 90004, erased: 90005 } as const;

/** One template, as one call fills it. Its spans count in the file. */
export interface TemplateInfo {
  readonly span: Span;
  /** The opening bracket of its placeholders. */
  readonly open: string;
  /** Where its sayer is made: in this file, in an unknown place, or in the file that exports it. A template file has none. */
  readonly sayer: 'own' | 'unknown' | 'none' | ImportedName;
  /** What the call and this file's own sayers say of the option `missing`. */
  readonly missing: Strictness;
  /** Whether this file chooses the brackets. */
  readonly hasOwnBrackets: boolean;
  /** They hold if the callee is one of sayfmt's. */
  readonly guards: Guard[];
  /** They hold if each name has the type that the virtual code gives it. */
  readonly typeGuards: Guard[];
  /** The members that it tests for. The type may lack such a member, as one of a union's may. */
  readonly testedMembers: Set<string>;
  /** The paths, such as `a.b`, that a condition tests in a way that TypeScript does not narrow. */
  readonly testedPaths: Set<string>;
  readonly tokens: TokenInfo[];
  /** Its `${}` values, which are the file's own code. */
  readonly holes: readonly Span[];
  /** Each place where it reads a name, with the local names in sight there. */
  readonly names: (Span & { readonly locals: readonly string[] })[];
  /** The places in the virtual code where TypeScript's completions are names in scope. */
  readonly sites: CompletionSite[];
  /** The conversions and the names that are known without types. */
  readonly known: { readonly conversions: readonly string[]; readonly names: readonly string[] };
}

/** The lists are filled as the template's code is written. */
export function createInfo(
  known: Omit<
    TemplateInfo,
    'guards' | 'typeGuards' | 'testedMembers' | 'testedPaths' | 'tokens' | 'names' | 'sites'
  >,
): TemplateInfo {
  return {
    ...known,
    guards: [],
    typeGuards: [],
    testedMembers: new Set(),
    testedPaths: new Set(),
    tokens: [],
    names: [],
    sites: [],
  };
}

/** Whether a condition of the template may have made sure that an expression has a value. */
export function isTested(code: string, { testedPaths }: TemplateInfo): boolean {
  return testedPaths.has(normalizePath(code));
}

/** Gives one spelling to the paths that differ only in `?.`, white space or the kind of quotes. */
export function normalizePath(code: string): string {
  return code
    .replace(/\s|\?\.(?=[[(])/g, '')
    .replaceAll('?.', '.')
    .replace(/['`]/g, '"');
}

export type Strictness = 'strict' | 'lenient' | 'unknown';

/** What options say of a value that is missing. */
export function findStrictness(options: CallOptions): Strictness {
  if (options.hasDefault('missing', 'throw')) return 'strict';
  return options.isGiven('missing') ? 'lenient' : 'unknown';
}

/** A placeholder or a directive, without its closing bracket. */
export interface TokenInfo extends Span {
  /** Where a placeholder's expression ends, and its conversions may start. */
  readonly expressionEnd: number;
  /** The local names in sight after it. */
  readonly locals: readonly string[];
}

export interface CompletionSite {
  readonly offset: number;
  readonly guards: readonly Guard[];
  /** If it is given, no other completion counts. */
  readonly only?: readonly string[];
}

export interface ImportedName {
  readonly specifier: string;
  readonly name: string;
}

/** The options that would make a mistake none, if another file set them. */
export type Exemption =
  | { readonly option: 'missing' | 'placeholders' }
  | {
      readonly option: 'scope' | 'conversions' | 'styles';
      readonly name: string;
      /** Whether it is so near a known name that it is reported even if the options are unknown. */
      readonly isMisspelt?: boolean;
    };

/** What a file does to the sayers that other files use. */
export interface SayerFacts {
  /** The options that it sets on `say`, on the defaults, or on a sayer from elsewhere. */
  readonly changes: readonly Shape[];
  readonly exports: ReadonlyMap<string, ExportedSayer>;
  /** The specifiers of its `export *`. */
  readonly reexports: readonly string[];
}

export interface ExportedSayer {
  /** The sayer of another file that it is, or that it was made from. */
  readonly base: ImportedName | undefined;
  readonly layers: readonly Shape[];
  readonly changes: readonly Shape[];
}
