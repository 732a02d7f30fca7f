// The types of `show` and `trace`.
import type { Printer } from '../say/printer.ts';
import type { Target } from '../output/targets.ts';
import type { TableOptions } from '../table/options.ts';
import type { TemplateOptions } from '../template/options.ts';
import type { Names } from './name-patterns.ts';
import type { ShowOptions, TraceOptions } from './options.ts';
import type { TraceRecord } from './trace/record.ts';
import type { Timer } from './timer.ts';

/** The options of `show.props`, `show.locals` and `show.changed`. */
export interface OmitOptions {
  /** The names to leave out. */
  omit?: Names | undefined;
}

/** The options of `show.banner`. */
export interface BannerOptions {
  /** How many lines it takes. Default: 3. */
  rows?: number | undefined;
  /** What it is drawn with. Default: `'='`. */
  char?: string | undefined;
}

/** The type of {@link show} and {@link debug}. */
export interface Show extends Printer<ShowOptions> {
  /** Says where the program is. */
  (): void;
  /** Prints a message. */
  (strings: TemplateStringsArray, ...values: unknown[]): void;
  /** Prints a value under its label, and returns it. */
  <Value>(value: Value): Value;
  /** Prints values under their labels, and returns them. */
  <Values extends [unknown, unknown, ...unknown[]]>(...values: Values): Values;
  /** The same where the number of values is not known: for a spread, and for a callback as in `.then(show)`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a callback's result must stay usable
  (...values: unknown[]): any;

  /** Says where the program is: `here src/app.ts:21 load`. */
  here(mark?: unknown): void;
  /** Prints a collection with its size: `nums (4 items): [0, 1, 2, 3]`. */
  items<Value>(value: Value, ...more: unknown[]): Value;
  /** Prints an object's fields and what its getters give, sorted. */
  props<Value>(value: Value, options?: OmitOptions): Value;
  /** Prints the properties that are named: `show.props(user, 'name,age')`. */
  props<Value>(value: Value, names: Names, options?: OmitOptions): Value;
  /** Prints a value's class, its ancestry, and its methods with their parameters. */
  dir<Value>(value: Value, ...more: unknown[]): Value;
  /** Prints rows as a {@link table}, and returns them. */
  table<Rows extends object>(
    rows: Rows,
    options?: TableOptions<Rows extends Iterable<infer Row> ? Row : [string, Rows[keyof Rows]]> &
      TemplateOptions,
  ): Rows;
  /** Prints a message in which `{}` and `{0}` are filled from the arguments. */
  positional(template: string, ...values: unknown[]): void;
  /** Prints what differs between two values, each with its path, and returns `after`. */
  diff<Value>(before: unknown, after: Value): Value;
  /** Prints the calling function's variables, but for functions and names that start with `_`. */
  locals(options?: OmitOptions): void;
  /** Prints the calling function's variables, and the `extra` ones. */
  locals(extra: object | undefined, options?: OmitOptions): void;
  /** Prints the variables that have changed since the last `changed` in the calling function. */
  changed(options?: OmitOptions): void;
  /** Prints those that have changed among the calling function's variables and the `extra` ones. */
  changed(extra: object | undefined, options?: OmitOptions): void;
  /** Prints the calls that led here, with those in Node and in packages folded. */
  stack(): void;
  /** Prints a break as wide as the terminal. */
  banner(options?: BannerOptions): void;
  /** Prints a break as wide as the terminal, with a title in it. */
  banner(title: string | number, options?: BannerOptions): void;
  /** Prints each code point of a string, with its Unicode name. */
  chars<Value>(text: Value, ...more: unknown[]): Value;
  /** Prints bytes, a string's UTF-8 or a whole number in hexadecimal. */
  hex<Value>(bytes: Value, ...more: unknown[]): Value;
  /** Prints bytes, a string's UTF-8 or a whole number in binary. */
  bin<Value>(bytes: Value, ...more: unknown[]): Value;
  /** Lays JSON text out, with its numbers as they are written. */
  json<Value>(text: Value, ...more: unknown[]): Value;
  /** Prints its place and the values, and ends the process with the status 1. It exits also when `show` is off. */
  exit(...values: unknown[]): never;
  /** Says where it waits: `await show.sleep(500)`. It waits also when `show` is off. */
  sleep(ms: number): Promise<void>;
  /** Says where it is, and stops there if a debugger is attached. */
  breakpoint(): void;
  /** Returns the text that `show` would print, also when it is off. It has colour only with `color: true`. */
  format(...values: unknown[]): string;

  /** Prints to a file from now on. */
  toFile(path: Target): this;
  /** Prints to a file while `fn` runs, and returns what `fn` returns. */
  toFile<Result>(path: Target, fn: () => Result): Result;
  /** Gives each value a line of its own from now on, and sets `options`. */
  prettyprint(options?: ShowOptions): this;
  /** A clone that prints only while `SAYFMT_SHOW` or {@link enable} names it. */
  tag(name: string): this;
  /** Turns tags on from now on. */
  enable(tags: Names): void;
  /** Turns tags on while `fn` runs, for that task alone, and returns what `fn` returns. */
  enable<Result>(tags: Names, fn: () => Result): Result;

  /** Starts a timer: `using _ = show.timer('load')`. */
  timer(name?: string): Timer;
  /** Prints how long `fn` takes, sync or async, and returns what it returns. */
  timer<Result>(name: string | undefined, fn: () => Result): Result;
  /** The same, under the function's own name. */
  timer<Result>(fn: () => Result): Result;
  /** {@link trace}, through this `show`. */
  readonly inout: Trace;
}

/** A function or a class. */
export type Traceable = ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown);

/** A decorator of classes and methods, standard or legacy. */
export interface TraceDecorator {
  <Fn extends Traceable>(target: Fn, context?: DecoratorContext): Fn;
  <Fn extends Traceable>(target: undefined, context: ClassFieldDecoratorContext<unknown, Fn>): (fn: Fn) => Fn;
  <Fn>(
    target: object,
    key: string | symbol,
    descriptor: TypedPropertyDescriptor<Fn>,
  ): TypedPropertyDescriptor<Fn>;
}

/** The type of {@link trace}. */
export interface Trace extends TraceDecorator {
  /** Returns a function that prints each call of `fn` and its result. Given a class, it traces its methods. */
  <Fn extends Traceable>(fn: Fn, options?: TraceOptions): Fn;
  /** Makes a decorator with options: `@trace({ time: true })`. */
  (options?: TraceOptions): TraceDecorator;
  /** Runs an async `fn`, and resolves to the traced calls and shown lines in it. */
  record<Result>(fn: () => Promise<Result>): Promise<TraceRecord<Result>>;
  /** Runs `fn`, and returns the traced calls and shown lines in it, in place of printing them. */
  record<Result>(fn: () => Result): TraceRecord<Result>;
}
