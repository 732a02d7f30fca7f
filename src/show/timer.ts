import { type AsyncContext, host } from '../host/index.ts';
import { check, FUNCTION, STRING } from '../utils/validate.ts';
import { DISPOSE } from '../utils/dispose.ts';
import { escapeControls } from '../pretty/quote.ts';
import { nameOf } from '../pretty/reflect.ts';
import { leaf } from '../pretty/tree.ts';
import { type ShowOutput, isOn, type ListEntries } from './output.ts';
import type { EntryFormatter } from './entry-formatter.ts';
import { count } from './text.ts';
import { watch } from './trace/context.ts';
import type { ShowCall } from './show-call.ts';

/** The runs of a {@link Timer}, in milliseconds. */
export interface TimerSummary {
  /** How many runs have ended. */
  readonly count: number;
  /** Their mean, or `NaN` if there are none. */
  readonly mean: number;
  /** Their sample standard deviation, or 0 if there are fewer than two. */
  readonly stdev: number;
  /** The shortest, or `NaN`. */
  readonly min: number;
  /** The longest, or `NaN`. */
  readonly max: number;
}

/** What `show.timer(name)` returns. It runs from then until `stop()`, or the end of its `using` block. */
export interface Timer extends Disposable {
  /** Prints the time since the timer was made, once, and returns it in milliseconds. */
  stop(): number;
  /** Adds a run of `fn`, sync or async, to the summary, and returns what `fn` returns. It prints nothing. */
  time<Result>(fn: () => Result): Result;
  /** The same. The printed summary also has a line for the runs of each name. */
  time<Result>(name: string, fn: () => Result): Result;
  /** Prints and returns the figures of all runs so far. */
  summary(): TimerSummary;
}

/** Returns the names of a timer's parents, outermost first, and then its own. */
type Path = () => string[];

/** The timers that are running in the current async task. */
interface TimerScope {
  readonly path: Path;
  /** The timers that wait for `stop()`. They are keyed by name, so that two of one name never nest. */
  readonly open: Map<string, object>;
}

const ROOT: TimerScope = { path: () => [], open: /* @__PURE__ */ new Map() };
let context: AsyncContext<TimerScope> | undefined;

/** `show.timer(name?, fn?)`. With a function it prints how long that took, and otherwise it returns a timer. */
export function runTimer(call: ShowCall, open: () => ShowOutput): unknown {
  const { output, values } = call;
  const [given, fn] = typeof values[0] === 'function' ? [nameOf(values[0]) || undefined, values[0]] : values;
  if (given !== undefined) check("The timer's name", given, STRING);
  if (fn !== undefined) check('The function to time', fn, FUNCTION);
  const [name, run] = [given ?? 'timer', fn] as [string, (() => unknown) | undefined];
  const isPrinted = isOn(output.settings);
  const place = isPrinted ? call.place : undefined;
  if (!run) return startTimer(name, (list) => isOn(open().settings) && open().print(list, place));
  if (!isPrinted) return run();
  const path = findPath(name);
  return measure(path, run, (ms, hasThrown) => output.print(listTime(path, ms, hasThrown), place));
}

function startTimer(name: string, print: (list: ListEntries) => unknown): Timer {
  const { open } = context?.getStore() ?? ROOT;
  open.delete(name);
  const path = findPath(name);
  const runs = new Runs();
  const runsByName = new Map<string, Runs>();
  const close = (): boolean => open.get(name) === timer && open.delete(name);
  let elapsed: number | undefined;

  const timer: Timer = {
    stop() {
      if (elapsed !== undefined) return elapsed;
      elapsed = performance.now() - start;
      if (close()) runs.add(elapsed);
      print(listTime(path, elapsed, false));
      return elapsed;
    },
    time<Result>(first: string | (() => Result), second?: () => Result): Result {
      const [runName, fn] = typeof first === 'string' ? [first, second] : [undefined, first];
      check('The function to time', fn, FUNCTION);
      close();
      return measure(path, fn as () => Result, (ms) => {
        runs.add(ms);
        if (runName === undefined) return;
        runsByName.set(runName, (runsByName.get(runName) ?? new Runs()).add(ms));
      });
    },
    summary() {
      print((formatter) => {
        const lines = Array.from(runsByName, ([runName, named]) => {
          const summary = named.summarize();
          const text =
            summary.count > 1
              ? describeRuns(formatter, summary)
              : formatter.paint('number', formatTime(summary.mean));
          return `${formatter.paint('label', escapeControls(runName))}: ${text}`;
        });
        const value = leaf(describeRuns(formatter, runs.summarize()));
        return [{ label: path().join(' > '), value, lines }];
      });
      return runs.summarize();
    },
    [DISPOSE]() {
      timer.stop();
    },
  };
  open.set(name, timer);
  const start = performance.now();
  return timer;
}

function describeRuns(formatter: EntryFormatter, summary: TimerSummary): string {
  const names = summary.count > 0 ? (['mean', 'stdev', 'min', 'max'] as const) : [];
  const figures = names.map((name) => `${name} ${formatter.paint('number', formatTime(summary[name]))}`);
  return [count(summary.count, 'run'), ...figures].join(', ');
}

export function formatTime(ms: number): string {
  return `${ms.toFixed(ms < 1 ? 3 : 1)} ms`;
}

/** An earlier timer is a parent only if it still runs when this one prints. Otherwise they just overlapped. */
function findPath(name: string): Path {
  const { path, open } = context?.getStore() ?? ROOT;
  const earlier = [...open];
  return () => [...path(), ...earlier.flatMap(([key, timer]) => (open.get(key) === timer ? key : [])), name];
}

function measure<Result>(
  path: Path,
  fn: () => Result,
  onEnd: (ms: number, hasThrown: boolean) => void,
): Result {
  context ??= host.createContext();
  return context.run({ path, open: new Map() }, () => {
    const start = performance.now();
    return watch(fn, (outcome) => onEnd(performance.now() - start, 'error' in outcome));
  });
}

function listTime(path: Path, ms: number, hasThrown: boolean): ListEntries {
  const [time, note] = [formatTime(ms), hasThrown ? '(threw)' : undefined];
  return (formatter) => [{ label: path().join(' > '), value: leaf(formatter.paint('number', time)), note }];
}

/** Welford's running mean and variance, which keep no list of the runs. */
class Runs {
  #count = 0;
  #mean = 0;
  #squares = 0;
  #min = Infinity;
  #max = 0;

  add(ms: number): this {
    const distance = ms - this.#mean;
    this.#mean += distance / ++this.#count;
    this.#squares += distance * (ms - this.#mean);
    this.#min = Math.min(this.#min, ms);
    this.#max = Math.max(this.#max, ms);
    return this;
  }

  summarize(): TimerSummary {
    if (this.#count === 0) return { count: 0, mean: NaN, stdev: 0, min: NaN, max: NaN };
    const stdev = Math.sqrt(this.#squares / Math.max(1, this.#count - 1));
    return { count: this.#count, mean: this.#mean, stdev, min: this.#min, max: this.#max };
  }
}
