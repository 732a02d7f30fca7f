import { stripStyles } from '../../layout/ansi.ts';
import { escapeControls } from '../../pretty/quote.ts';
import { kindOf } from '../../pretty/reflect.ts';
import { printTree } from '../../pretty/print-tree.ts';
import { leaf, printFlat } from '../../pretty/tree.ts';
import { readSite } from '../../callsite/from-stack.ts';
import { type ShowOutput, isOn } from '../output.ts';
import type { Callee } from '../../callsite/stack-frames.ts';
import { readOptions } from '../options.ts';
import type { EntryFormatter } from '../entry-formatter.ts';
import { shorten } from '../text.ts';
import type { Parameter } from '../../callsite/parse-parameters.ts';
import { copyData, describeThrown } from './record.ts';
import { findTraceContext, isUntraced, runIn, runUntraced, watch } from './context.ts';
import type { Outcome, TraceCall, TraceContext } from './context.ts';
import { formatTime } from '../timer.ts';

/** A traced function, and how its calls are printed. */
export interface TracedFunction {
  readonly open: () => ShowOutput;
  readonly fn: object;
  readonly parameters: readonly Parameter[];
  readonly only: 'in' | 'out' | undefined;
  readonly time: boolean;
  readonly assignments: boolean;
  /** Printed once, under the first call. */
  warning: string | undefined;
}

export interface Invocation {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly callee: Callee;
  readonly run: () => unknown;
}

/** Makes one call of a traced function, and prints or records it. */
export function traceCall(traced: TracedFunction, invocation: Invocation): unknown {
  const parent = findTraceContext();
  const output = traced.open();
  if (isUntraced() || !(parent?.recording ?? isOn(output.settings))) return invocation.run();
  const call = runUntraced(() => new TracedCall(traced, output, invocation, parent));
  const run = (): unknown => runIn(call.inside, invocation.run);
  const isGenerator = kindOf(traced.fn).endsWith('GeneratorFunction');
  return watch(run, (outcome) => {
    if (isGenerator && 'value' in outcome) followGenerator(outcome.value as Generator, call);
    else call.end(outcome);
  });
}

/** The generator stays the same object, with the same prototype. Only its three methods are shadowed. */
function followGenerator(generator: Generator, call: TracedCall): void {
  const onStep = (outcome: Outcome): void => {
    const step = 'value' in outcome ? (outcome.value as { done: boolean; value: unknown }) : undefined;
    if (step && !step.done) call.yield(step.value);
    else call.end(step ? { value: step.value } : outcome);
  };
  for (const name of ['next', 'return', 'throw'] as const) {
    const method = generator[name].bind(generator);
    const value = (sent: unknown): unknown => watch(() => runIn(call.inside, () => method(sent)), onStep);
    Object.defineProperty(generator, name, { value, writable: true, configurable: true });
  }
}

class TracedCall {
  readonly inside: TraceContext;
  readonly #traced: TracedFunction;
  readonly #output: ShowOutput;
  /** Where its own lines go, even if its caller is over before it is. */
  readonly #outside: TraceContext;
  /** `add(a=0, b=5)`, made at once, since the function may change its arguments. */
  readonly #head: string;
  readonly #node: TraceCall | undefined;
  readonly #start: number;

  constructor(traced: TracedFunction, output: ShowOutput, invocation: Invocation, parent?: TraceContext) {
    const { name, args, callee } = invocation;
    const { assignments, warning } = traced;
    this.#output = output;
    this.#traced = traced;
    this.#outside = parent ?? { parent, depth: 0 };

    const formatter = output.createFormatter();
    const named = nameArguments(traced.parameters, args);
    const list = named.map(
      ([key, value]) =>
        `${escapeControls(key)}=${shorten(printFlat(formatter.build(value)), formatter.columns)}`,
    );
    this.#head = `${formatter.paint('label', escapeControls(name))}(${list.join(', ')})`;
    if (parent?.recording) {
      const copies = named.map(([key, value]) => [key.replace('...', ''), copyData(value)] as const);
      this.#node = { name, args: Object.fromEntries(copies), text: stripStyles(this.#head), children: [] };
      parent.recording.push(this.#node);
    } else if (traced.only !== 'out') {
      const place = readOptions(output.settings).where ? readSite(callee) : undefined;
      output.print(() => [{ value: leaf(this.#head) }], place, this.#outside);
    }

    this.inside = {
      parent,
      depth: this.#outside.depth + 1,
      recording: this.#node?.children,
      onAssignment: assignments ? (target, value) => this.#assign(target, value) : undefined,
    };
    if (warning) this.#write(this.inside, () => formatter.note(warning).text);
    traced.warning = undefined;
    this.#start = performance.now();
  }

  yield(value: unknown): void {
    if (this.#node) this.#write(this.inside, (formatter) => `yields ${printResult(formatter, value)}`);
    else if (this.#traced.only !== 'in') {
      this.#write(this.#outside, (formatter) => `${this.#head} yields ${printResult(formatter, value)}`);
    }
  }

  end(outcome: Outcome): void {
    if (this.inside.isOver) return;
    this.inside.isOver = true;
    const ms = performance.now() - this.#start;
    const { only, time } = this.#traced;
    const describe = (formatter: EntryFormatter): string => {
      const result =
        'error' in outcome
          ? `${formatter.paint('keyword', 'threw')} ${escapeControls(describeThrown(outcome.error))}`
          : printResult(formatter, outcome.value);
      return `${this.#head} -> ${result}${time ? ` ${formatter.paint('note', `(${formatTime(ms)})`)}` : ''}`;
    };
    const node = this.#node;
    if (node) {
      runUntraced(() => {
        if ('error' in outcome) node.error = describeThrown(outcome.error);
        else if (outcome.value !== undefined) node.result = copyData(outcome.value);
        Object.assign(node, { ms, text: stripStyles(describe(this.#output.createFormatter())) });
      });
    } else if (only !== 'in') {
      this.#write(this.#outside, describe);
    }
  }

  #assign(name: string, value: unknown): void {
    this.#write(
      findTraceContext(),
      (formatter) => `${escapeControls(name)} = ${printResult(formatter, value)}`,
    );
  }

  #write(where: TraceContext | undefined, describe: (formatter: EntryFormatter) => string): void {
    this.#output.print((formatter) => [{ value: leaf(describe(formatter)) }], undefined, where);
  }
}

/** A parameter that was not passed is left out, since `undefined` would hide its default. */
function nameArguments(parameters: readonly Parameter[], args: readonly unknown[]): [string, unknown][] {
  const rest = parameters.findIndex(({ name }) => name.startsWith('...'));
  const values = rest === -1 || args.length <= rest ? args : [...args.slice(0, rest), args.slice(rest)];
  return values.map((value, index) => [parameters[index]?.name ?? `arg${index}`, value]);
}

function printResult(formatter: EntryFormatter, value: unknown): string {
  return printTree(formatter.build(value), { columns: formatter.columns, indent: formatter.indentStr });
}
