import { isEscapeName } from '../escape/rules.ts';
import { countSteps } from '../expression/sandbox-interface.ts';
import type { Frame, Scope } from '../expression/scope.ts';
import type { Spec } from '../format/spec.ts';
import type { State } from '../template/blocks/state.ts';
import type { Compiled, Field, For, Statement } from '../template/compiled.ts';
import type { Unescaped } from '../template/escape-field.ts';
import type { Context, Escape } from '../template/options.ts';
import type { Sandbox } from '../template/sandbox-interface.ts';
import type { Span } from '../template/syntax/tokens.ts';
import { Budget } from './budget.ts';
import { ExpressionChecks } from './expressions.ts';
import { Functions } from './functions.ts';
import type { Limits } from './limits.ts';
import { chargePrinting, chargeTextOf } from './measure.ts';
import {
  chargeConversion,
  chargeSpec,
  chargeSpecText,
  countLineBreaks,
  throwConversion,
} from './printing.ts';
import { chargeDeferred, SCRIPT_STEPS_PER_CHARACTER, SecondPass } from './second-pass.ts';
import { countCompileSteps } from './source.ts';

/** A turn makes its `loop`, and notes its number for errors. */
const TURN_STEPS = 1;
/** Entering an include or a piece of content, with a state and a frame of its own. */
const ENTRY_STEPS = 12;
/** A value that takes the general path, and may be kept for the second pass. */
const VALUE_STEPS = 8;
/** An error takes long to explain, so a check stops after this many. */
const MAX_ERRORS = 100;

/** The sandbox of one filling. {@link Sandbox} says when each method is called. */
export class RenderingChecks extends ExpressionChecks implements Sandbox {
  readonly #steps: number;
  readonly #entered: Set<Compiled>;
  readonly #second: SecondPass;

  constructor(limits: Limits, outer?: RenderingChecks) {
    super(new Budget(limits, outer?.budget), outer?.functions ?? new Functions());
    this.#steps = limits.steps;
    this.#second = outer ? outer.#second : new SecondPass(this.budget);
    this.#entered = outer ? outer.#entered : new Set();
  }

  trust(scopes: readonly Scope[]): void {
    this.functions.trust(scopes);
  }

  enter(template: Compiled, frame: Frame, isIncluded: boolean): void {
    this.functions.addBuiltins(frame.builtins);
    if (!isIncluded) return;
    this.budget.charge(frame.outer.length / 4);
    // The count must not depend on whether an earlier filling has compiled the file.
    if (!this.#entered.has(template)) this.budget.charge(countCompileSteps(template));
    this.#entered.add(template);
  }

  checkStatement(statement: Statement, length: number): void {
    this.checkOutput(length);
    this.budget.charge(countStatementSteps(statement));
    if (statement.type === 'field' && statement.plan.isRaw) throwConversion('raw');
  }

  checkTurn({ pattern }: For, length: number): void {
    this.checkOutput(length);
    this.budget.charge(TURN_STEPS + countSteps(measure(pattern)));
  }

  checkContent(
    skeleton: string,
    indent: string,
    { context, deferred, defers }: Pick<State, 'context' | 'deferred' | 'defers'>,
  ): void {
    const { budget } = this;
    this.#second.noteEscape(context.escape);
    this.checkOutput(skeleton.length);
    budget.chargeCharacters(skeleton.length);
    const waits = defers || deferred.length > 0;
    if (!waits && !indent) return;
    const lines = countLineBreaks(skeleton) + chargeDeferred(deferred, budget);
    budget.charge(lines + (lines * indent.length) / (waits ? 2 : 16));
    if (waits) this.#second.add(lines * indent.length);
    // An empty line gets no indent.
    if (!waits)
      this.checkOutput(skeleton.length + (skeleton.match(/\n[^\r\n]/g)?.length ?? 0) * indent.length);
  }

  checkOutput(length: number): void {
    this.budget.checkSize(length, 'characters', 'The filled text');
    this.#second.noteSkeleton(length);
  }

  checkArguments(args: readonly unknown[]): void {
    this.functions.checkArguments(args, this.budget);
  }

  checkPlain({ isPlain, indent, spec }: Field, value: unknown, { escape }: Context): boolean {
    const isText = typeof value === 'string';
    if (!isPlain || (!isText && typeof value !== 'number') || (indent && !escape)) return false;
    if (spec) chargeSpec(value, spec as Spec, this.budget);
    if (isText) this.#chargeEscape(value, escape);
    return true;
  }

  checkConversion(name: string, value: unknown, args: unknown[]): unknown {
    if (!isEscapeName(name) || name === 'json') return chargeConversion(name, value, args, this.budget);
    this.budget.charge(VALUE_STEPS + 2 * chargePrinting(value, this.budget));
    return value;
  }

  checkSpecText(text: string): void {
    chargeSpecText(text, this.budget);
  }

  checkFormat(value: unknown, spec: Spec | undefined): void {
    if (spec) chargeSpec(value, spec, this.budget);
    else chargePrinting(value, this.budget);
  }

  checkUnescaped({ field, context, text, value, escape, laterSpec }: Unescaped): void {
    const { budget } = this;
    budget.charge(VALUE_STEPS);
    this.#chargeEscape(text, context.escape);
    if (escape) this.#chargeEscape(text, escape);
    for (const each of [escape, context.escape]) this.#second.noteEscape(each);
    this.#second.add(text.length);
    if (laterSpec) chargeSpec(text, laterSpec, budget);
    // This escape writes a list or an object as JSON, and not from its text.
    if (context.escape === 'json' && typeof value === 'object')
      budget.charge(chargeTextOf(value, 'json', budget) / 2);
    if (field.indent) {
      const lines = countLineBreaks(text);
      budget.charge(lines);
      budget.chargeCharacters(lines * field.indent.length);
    }
  }

  checkPlace(unescaped: Unescaped, output: string): void {
    this.budget.checkSize(output.length, 'characters', 'The filled text');
    this.#second.chargePlace(unescaped, output);
  }

  noteReading(characters: number): void {
    this.budget.charge(characters * SCRIPT_STEPS_PER_CHARACTER);
  }

  noteError(): void {
    this.budget.spend(this.#steps / MAX_ERRORS);
  }

  #chargeEscape(text: string, escape: Escape): void {
    this.budget.checkSize(text.length);
    // Every escape but HTML's reads the text a character at a time.
    this.budget.charge(
      !escape ? text.length / 16 : escape === 'html' ? text.length / 8 : 2 + text.length / 2,
    );
  }
}

function countStatementSteps(statement: Statement): number {
  switch (statement.type) {
    case 'field':
      return countSteps(measure(statement.placeholder));
    case 'if':
    case 'for':
      return countSteps(measure(statement.expression));
    case 'let':
      return countSteps(measure(statement.pattern) + measure(statement.expression));
    case 'include':
      return (
        ENTRY_STEPS +
        statement.compiler.endSlot +
        countSteps(measure(statement.expression) + measure(statement.scope))
      );
    case 'call':
    case 'slot':
      return ENTRY_STEPS + countSteps(measure(statement.args));
    case 'define':
      return 1;
    default:
      return ENTRY_STEPS;
  }
}

function measure(span: Span | undefined): number {
  return span ? span.end - span.start : 0;
}
