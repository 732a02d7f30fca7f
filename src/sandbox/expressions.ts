import { isDataValue } from '../expression/data-interface.ts';
import type { BinaryOperator } from '../expression/operators.ts';
import type { ExpressionSandbox, Invoke } from '../expression/sandbox-interface.ts';
import type { Scope } from '../expression/scope.ts';
import type { Budget } from './budget.ts';
import type { Functions } from './functions.ts';
import { chargeTextOf } from './measure.ts';
import { assertNoHook, assertNoHooks, chargeCopy, chargeKeys, collect } from './objects.ts';
import { chargeKey, chargeOperator } from './operators.ts';
import { throwRegExp } from './string-methods.ts';

/** An arrow keeps its frame alive, and is noted as the template's own. */
const ARROW_STEPS = 12;

/** The sandbox's part in evaluating expressions. {@link ExpressionSandbox} says when each method is called. */
export class ExpressionChecks implements ExpressionSandbox {
  readonly budget: Budget;
  readonly functions: Functions;

  constructor(budget: Budget, functions: Functions) {
    this.budget = budget;
    this.functions = functions;
  }

  charge(steps: number): void {
    this.budget.charge(steps);
  }

  checkRegExp(): void {
    throwRegExp();
  }

  checkName(fn: unknown, name: string, scope: Scope | undefined): void {
    this.functions.checkName(fn, name, scope);
  }

  checkFunction(fn: unknown, key: PropertyKey): void {
    this.functions.check(fn, key);
  }

  addArrow(fn: object): void {
    this.budget.charge(ARROW_STEPS);
    this.functions.addArrow(fn);
  }

  call(
    fn: unknown,
    receiver: unknown,
    key: PropertyKey | undefined,
    args: unknown[],
    invoke: Invoke,
  ): unknown {
    return this.functions.call(fn, receiver, key, args, invoke, this.budget);
  }

  operate(
    operator: BinaryOperator,
    left: unknown,
    right: unknown,
    operate: (a: unknown, b: unknown) => unknown,
  ): unknown {
    // Arithmetic on numbers is paid for by the length of its expression.
    if (typeof left === 'number' && typeof right === 'number') return operate(left, right);
    chargeOperator(operator, left, right, this.budget);
    const result = operate(left, right);
    if (typeof result === 'string') this.budget.chargeText(result.length);
    else if (typeof result === 'bigint') this.budget.chargeBigInt(result);
    return result;
  }

  checkCoercion(value: unknown): void {
    chargeTextOf(value, 'string', this.budget);
  }

  checkKey(key: unknown, owner?: unknown): void {
    chargeKey(key, owner, this.budget);
  }

  collect(items: Iterable<unknown>, count?: number): readonly unknown[] {
    return collect(items, this.budget, count);
  }

  checkCopy(source: unknown): void {
    if (isDataValue(source)) return;
    chargeCopy(source, this.budget);
    assertNoHooks(source);
  }

  checkField(key: PropertyKey, value: unknown): void {
    chargeKeys([key], this.budget);
    if (typeof value === 'function') assertNoHook(key);
  }

  checkText(text: string): void {
    this.budget.chargeText(text.length);
  }
}
