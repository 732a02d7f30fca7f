import { stripStyles } from '../../layout/ansi.ts';
import { width } from '../../layout/width.ts';
import { escapeControls } from '../../pretty/quote.ts';
import { kindOf } from '../../pretty/reflect.ts';
import { printTree } from '../../pretty/print-tree.ts';
import { leaf, type Tree } from '../../pretty/tree.ts';
import { readSite } from '../../callsite/from-stack.ts';
import { type ShowOutput, isOn } from '../output.ts';
import type { Callee } from '../../callsite/stack-frames.ts';
import { readOptions } from '../options.ts';
import type { EntryFormatter } from '../entry-formatter.ts';
import type { Parameter } from '../../callsite/parse-parameters.ts';
import { nameArguments, nameDefaults, prepareCallText } from './call-text.ts';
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
  /** For a method, gives the name of its class. */
  readonly findClassName?: () => string;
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
  /** Gives `add(a=0, b=5)`. */
  readonly #printCall: (columns: number) => string;
  readonly #node: TraceCall | undefined;
  readonly #start: number;

  constructor(traced: TracedFunction, output: ShowOutput, invocation: Invocation, parent?: TraceContext) {
    const { name, args, callee } = invocation;
    const { assignments, warning } = traced;
    this.#output = output;
    this.#traced = traced;
    this.#outside = parent ?? { parent, depth: 0 };

    const formatter = this.#createFormatter();
    const named = nameArguments(traced.parameters, args);
    const className = invocation.findClassName?.();
    const defaults = nameDefaults(traced.parameters.slice(named.length));
    this.#printCall = prepareCallText(formatter, className ? `${className}.${name}` : name, [
      ...named,
      ...defaults,
    ]);
    if (parent?.recording) {
      const copies = named.map(([key, value]) => [key.replace('...', ''), copyData(value)] as const);
      this.#node = {
        name,
        args: Object.fromEntries(copies),
        text: stripStyles(this.#printCall(formatter.columns)),
        children: [],
      };
      parent.recording.push(this.#node);
    } else if (traced.only !== 'out') {
      const place = readOptions(output.settings).where ? readSite(callee) : undefined;
      output.print(({ columns }) => [{ value: leaf(this.#printCall(columns)) }], place, this.#outside);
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
    if (this.#node) {
      this.#write(this.inside, (formatter) => printAfter(formatter, 'yields ', formatter.build(value)));
    } else if (this.#traced.only !== 'in') {
      this.#write(this.#outside, (formatter) =>
        this.#printResult(formatter, ' yields ', formatter.build(value)),
      );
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
          ? leaf(`${formatter.paint('keyword', 'threw')} ${escapeControls(describeThrown(outcome.error))}`)
          : formatter.build(outcome.value);
      const tail = time ? ` ${formatter.paint('note', `(${formatTime(ms)})`)}` : '';
      return this.#printResult(formatter, ' -> ', result, tail);
    };
    const node = this.#node;
    if (node) {
      runUntraced(() => {
        if ('error' in outcome) node.error = describeThrown(outcome.error);
        else if (outcome.value !== undefined) node.result = copyData(outcome.value);
        Object.assign(node, { ms, text: stripStyles(describe(this.#createFormatter())) });
      });
    } else if (only !== 'in') {
      this.#write(this.#outside, describe);
    }
  }

  /** The call gives up as much as half of the line to its result. */
  #printResult(formatter: EntryFormatter, link: string, result: Tree, tail = ''): string {
    const { columns } = formatter;
    const needed = Math.min(link.length + result.width + width(tail), Math.floor(columns / 2));
    const room = columns === Infinity ? columns : columns - needed;
    return printAfter(formatter, this.#printCall(room) + link, result, tail);
  }

  /** A recorded line leaves room for the branches of the tree. */
  #createFormatter(): EntryFormatter {
    const { recording, depth } = this.#outside;
    return this.#output.createFormatter(this.#output.columns - (recording ? depth * '├─ '.length : 0));
  }

  #assign(name: string, value: unknown): void {
    this.#write(findTraceContext(), (formatter) =>
      printAfter(formatter, `${escapeControls(name)} = `, formatter.build(value)),
    );
  }

  #write(where: TraceContext | undefined, describe: (formatter: EntryFormatter) => string): void {
    this.#output.print((formatter) => [{ value: leaf(describe(formatter)) }], undefined, where);
  }
}

function printAfter(formatter: EntryFormatter, head: string, value: Tree, tail = ''): string {
  return printTree(value, { columns: formatter.columns, indent: formatter.indentStr, head, tail });
}
