// The types of a sayer's calls and methods.
import type { Scope } from '../expression/scope.ts';
import type { Anything } from '../item/empty.ts';
import type { BoxOptions, TableOptions, TreeOptions } from '../table/options.ts';
import type { RuleOptions } from './horizontal-rules.ts';
import type { SayOptions } from './options.ts';

/** A method with defaults of its own. */
export interface WithDefaults<Options> {
  /** Sets this method's defaults, for its sayer and that sayer's clones. */
  set(options: Options): this;
}

/** A method as `Printer` makes it. Its `set` returns `never`, so that it fits each of the types below. */
export type Method<Value> = ((...args: unknown[]) => Value) & { set: (options: unknown) => never };

/** The type of `title` and `sep`. */
export interface Heading<Options, Result> extends WithDefaults<Omit<Options, 'width'> & RuleOptions> {
  (strings: TemplateStringsArray, ...values: unknown[]): Result;
  (template?: string | number | bigint, options?: Omit<Options, 'width'> & RuleOptions): Result;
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

/** The type of `say.table`. */
export interface TableMethod extends WithDefaults<SayOptions & TableOptions> {
  <Row>(rows: Iterable<Row>, options?: SayOptions & TableOptions<Row>): string;
}

/** The type of `say.tree`. */
export interface TreeMethod extends WithDefaults<SayOptions & TreeOptions> {
  <Node>(root: Node | readonly Node[], options?: SayOptions & TreeOptions<Node>): string;
}

/** The type of `say.box`. */
export interface BoxMethod extends WithDefaults<SayOptions & BoxOptions> {
  (strings: TemplateStringsArray, ...values: unknown[]): string;
  (template: string | number | bigint, options?: SayOptions & BoxOptions): string;
}

/** A method that only a sayer that writes has. It cannot be called, and is declared so that `fmt` can be passed as a `Say`. */
export interface WriterMethod extends WithDefaults<object> {
  (
    this: 'Only say has this method. The functions table, tree and box return text.',
    ...args: Anything[]
  ): string;
}

/** The `this` of another such method, which the error for a call quotes. */
export type OnlyOnSay = 'Only a sayer that writes has this method.';

/**
 * `Type` to a caller, and anything to a subclass, so that the subclass may have a method of the same name with any
 * signature. TypeScript reads the type parameters of an overloaded method as `any` when it checks an override.
 */
export type Overridable<Unused, Type> = [Unused] extends [never] ? Type : Anything;

/** Node's `Writable`. It is found through `process`, since an import would fail in a project without Node's types. */
export type NodeWritable =
  typeof globalThis extends NodeGlobals<infer Modules> ? WritableOf<Modules> : Anything;

/** The first overload gives any of Node's modules. */
interface NodeGlobals<Modules> {
  process: { getBuiltinModule: { (id: never): Modules; (id: string): unknown } };
}

type WritableOf<Module> = Module extends { Writable: new () => infer Writable } ? Writable : never;

/** The type of a call's scope. It rejects options that are passed in the scope's place, after text with no placeholder. */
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

// TypeScript reports only the last overload that it tried, and tries the first declaration of an interface last.
// This copy therefore makes a misspelt option the error. At the end of the list, it would change `Parameters<Sayer>`.
export interface SayerCalls<Result> {
  /** Fills a template from `scope`, with options for this call alone. */
  (template: string, scope: Scope | undefined, options: SayOptions | undefined): Result;
}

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
