// The types of a sayer's calls and methods.
import type { Scope } from '../expression/scope.ts';
import type { RuleOptions } from './horizontal-rules.ts';
import type { SayOptions } from './options.ts';

/** A method with defaults of its own. */
export interface WithDefaults<Options> {
  /** Sets this method's defaults, for its sayer and that sayer's clones. */
  set(options: Options): this;
}

/** The type of `title` and `sep`. */
export interface Heading<Options, Result> extends WithDefaults<Omit<Options, 'width'> & RuleOptions> {
  (strings: TemplateStringsArray, ...values: unknown[]): Result;
  (template?: string, options?: Omit<Options, 'width'> & RuleOptions): Result;
  (options: Omit<Options, 'width'> & RuleOptions): Result;
}

/** The type of `hr`. */
export interface Hr<Options, Result> extends WithDefaults<Omit<Options, 'width'> & RuleOptions> {
  (options?: Omit<Options, 'width'> & RuleOptions): Result;
}

/** The type of `blankLines`. */
export interface BlankLines<Options, Result> extends WithDefaults<Options> {
  (count?: number, options?: Options): Result;
}

/** The type of `verbatim`. */
export interface Verbatim<Result> extends WithDefaults<SayOptions> {
  (...values: unknown[]): Result;
}

/** The type of `positional`. */
export interface Positional<Result> extends WithDefaults<SayOptions> {
  (template: string, ...values: unknown[]): Result;
}

/** `Given`, unless it holds only options and the template is a literal with no use for a scope. */
export type ScopeFor<Source extends string, Given> = string extends Source
  ? Given
  : Source extends `${string}${'<' | '{'}${string}`
    ? Given
    : [keyof Given] extends [never]
      ? Given
      : keyof Given extends keyof SayOptions
        ? 'Options come third: say(template, {}, options)'
        : Given;

/** What the option `encoded` returns. */
export type Encoded<Encoding> = Encoding extends string
  ? string extends Encoding
    ? string | Uint8Array
    : Lowercase<Encoding> extends 'base64' | 'hex' | 'rot13'
      ? string
      : Uint8Array
  : string | Uint8Array;

/** The ways to call a sayer. */
export interface SayerCalls<Result> {
  /** Fills a tagged template. */
  (strings: TemplateStringsArray, ...values: unknown[]): Result;
  /** Fills a template, and returns it encoded. */
  <const Encoding extends true | string>(
    template: string,
    scope: Scope | undefined,
    options: Omit<SayOptions, 'encoded'> & { encoded: Encoding },
  ): Encoded<Encoding>;
  /** Fills a template from `scope`, with options for this call alone. */
  (template: string, scope: Scope | undefined, options: SayOptions | undefined): Result;
  /** Fills a template from `scope`. */
  <Source extends string, Given extends Scope | undefined>(
    template: Source,
    scope: Given & ScopeFor<Source, Given>,
  ): Result;
  /** Fills a template, or takes a value of another type as it is. */
  (value?: unknown): Result;
  /** Joins values by `sep`. */
  <Value>(
    value: 0 extends 1 & Value ? Value : [Value] extends [string] ? never : Value,
    ...values: unknown[]
  ): Result;
}
