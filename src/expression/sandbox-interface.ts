import type { BinaryOperator } from './operators.ts';
import type { Scope } from './scope.ts';

/** The steps for evaluating an expression of this length once, leaving out the work that is charged as it is done. */
export function countSteps(length: number): number {
  return Math.max(1, length / 8);
}

/** Calls a function as a template outside the sandbox does. `key` is the name or the member by which it was read. */
export type Invoke = (
  fn: unknown,
  receiver: unknown,
  key: PropertyKey | undefined,
  args: unknown[],
) => unknown;

/**
 * What an expression tells the sandbox before it does anything that is costly, or that could reach the program's code.
 * Each method throws a `Fault` with the code `limit` or `forbidden`, or lets it go on. `src/sandbox` implements this.
 */
export interface ExpressionSandbox {
  /** Counts work whose cost the caller knows. */
  charge(steps: number): void;
  /** A regular expression is about to be made. */
  checkRegExp(): void;
  /** `fn` was read by a name, from `scope`. A built-in has no scope. */
  checkName(fn: unknown, name: string, scope: Scope | undefined): void;
  /** `fn` was read by a member or a local name, for anything but to be called as a method. */
  checkFunction(fn: unknown, key: PropertyKey): void;
  /** The template has made an arrow function. */
  addArrow(fn: object): void;
  /** Makes a call, by way of `invoke`. */
  call(
    fn: unknown,
    receiver: unknown,
    key: PropertyKey | undefined,
    args: unknown[],
    invoke: Invoke,
  ): unknown;
  /** Applies a binary operator, by way of `operate`. */
  operate(
    operator: BinaryOperator,
    left: unknown,
    right: unknown,
    operate: (a: unknown, b: unknown) => unknown,
  ): unknown;
  /** JavaScript is about to turn `value` into a text or a number. */
  checkCoercion(value: unknown): void;
  /** `key` is about to be looked up in `owner`. */
  checkKey(key: unknown, owner?: unknown): void;
  /** The items of a spread or of a pattern's rest, which go after `count` others. */
  collect(items: Iterable<unknown>, count?: number): readonly unknown[];
  /** The fields of `source` are about to be copied. */
  checkCopy(source: unknown): void;
  /** An object that the template is making is about to get this field. */
  checkField(key: PropertyKey, value: unknown): void;
  /** The template has made this text. */
  checkText(text: string): void;
}
