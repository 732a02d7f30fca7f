import { stripStyles } from '../../layout/ansi.ts';
import { escapeControls } from '../../pretty/quote.ts';
import { kindOf } from '../../pretty/reflect.ts';
import { leaf, printFlat, printTree } from '../../pretty/tree.ts';
import { readSite } from '../../callsite/from-stack.ts';
import { type Channel, isOn } from '../output.ts';
import type { Entry } from '../../callsite/stack-frames.ts';
import { readOptions } from '../options.ts';
import { type Page, shorten } from '../entry-formatter.ts';
import type { Parameter } from '../../callsite/parse-parameters.ts';
import { copyData, describeThrown, type TraceCall } from './record.ts';
import { findRunning, isUntraced, type Outcome, runIn, type Running, runUntraced, watch } from './context.ts';
import { formatTime } from '../timer.ts';

/** A traced function, and how its calls are printed. */
export interface Tracing {
  readonly open: () => Channel;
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
  readonly entry: Entry;
  readonly run: () => unknown;
}

/** Makes one call of a traced function, and prints or records it. */
export function traceCall(tracing: Tracing, invocation: Invocation): unknown {
  const parent = findRunning();
  const channel = tracing.open();
  if (isUntraced() || !(parent?.recording ?? isOn(channel.settings))) return invocation.run();
  const call = runUntraced(() => new TracedCall(tracing, channel, invocation, parent));
  const run = (): unknown => runIn(call.inside, invocation.run);
  const isGenerator = kindOf(tracing.fn).endsWith('GeneratorFunction');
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
  readonly inside: Running;
  readonly #tracing: Tracing;
  readonly #channel: Channel;
  /** Where its own lines go, even if its caller is over before it is. */
  readonly #outside: Running;
  /** `add(a=0, b=5)`, made at once, since the function may change its arguments. */
  readonly #head: string;
  readonly #node: TraceCall | undefined;
  readonly #start: number;

  constructor(
    tracing: Tracing,
    channel: Channel,
    { name, args, entry }: Invocation,
    parent: Running | undefined,
  ) {
    const { assignments, warning } = tracing;
    this.#channel = channel;
    this.#tracing = tracing;
    this.#outside = parent ?? { parent, depth: 0 };

    const page = channel.createPage();
    const named = nameArguments(tracing.parameters, args);
    const list = named.map(([key, value]) => `${escapeControls(key)}=${printBriefly(page, value)}`);
    this.#head = `${page.paint('label', escapeControls(name))}(${list.join(', ')})`;
    if (parent?.recording) {
      const copies = named.map(([key, value]) => [key.replace('...', ''), copyData(value)] as const);
      this.#node = { name, args: Object.fromEntries(copies), text: stripStyles(this.#head), children: [] };
      parent.recording.push(this.#node);
    } else if (tracing.only !== 'out') {
      const place = readOptions(channel.settings).where ? readSite(entry) : undefined;
      channel.print(() => [{ value: leaf(this.#head) }], place, this.#outside);
    }

    this.inside = {
      parent,
      depth: this.#outside.depth + 1,
      recording: this.#node?.children,
      onAssignment: assignments ? (target, value) => this.#assign(target, value) : undefined,
    };
    if (warning) this.#write(this.inside, () => page.note(warning).text);
    tracing.warning = undefined;
    this.#start = performance.now();
  }

  yield(value: unknown): void {
    if (this.#node) this.#write(this.inside, (page) => `yields ${printResult(page, value)}`);
    else if (this.#tracing.only !== 'in') {
      this.#write(this.#outside, (page) => `${this.#head} yields ${printResult(page, value)}`);
    }
  }

  end(outcome: Outcome): void {
    if (this.inside.isOver) return;
    this.inside.isOver = true;
    const ms = performance.now() - this.#start;
    const { only, time } = this.#tracing;
    const describe = (page: Page): string => {
      const result =
        'error' in outcome
          ? `${page.paint('keyword', 'threw')} ${escapeControls(describeThrown(outcome.error))}`
          : printResult(page, outcome.value);
      return `${this.#head} -> ${result}${time ? ` ${page.paint('note', `(${formatTime(ms)})`)}` : ''}`;
    };
    const node = this.#node;
    if (node) {
      runUntraced(() => {
        if ('error' in outcome) node.error = describeThrown(outcome.error);
        else if (outcome.value !== undefined) node.result = copyData(outcome.value);
        Object.assign(node, { ms, text: stripStyles(describe(this.#channel.createPage())) });
      });
    } else if (only !== 'in') {
      this.#write(this.#outside, describe);
    }
  }

  #assign(name: string, value: unknown): void {
    this.#write(findRunning(), (page) => `${escapeControls(name)} = ${printResult(page, value)}`);
  }

  #write(where: Running | undefined, describe: (page: Page) => string): void {
    this.#channel.print((page) => [{ value: leaf(describe(page)) }], undefined, where);
  }
}

/** A parameter that was not passed is left out, since `undefined` would hide its default. */
function nameArguments(parameters: readonly Parameter[], args: readonly unknown[]): [string, unknown][] {
  const rest = parameters.findIndex(({ name }) => name.startsWith('...'));
  const values = rest === -1 || args.length <= rest ? args : [...args.slice(0, rest), args.slice(rest)];
  return values.map((value, index) => [parameters[index]?.name ?? `arg${index}`, value]);
}

function printBriefly(page: Page, value: unknown): string {
  return shorten(printFlat(page.build(value)), page.columns);
}

function printResult(page: Page, value: unknown): string {
  return printTree(page.build(value), page.columns, page.indentStr);
}
