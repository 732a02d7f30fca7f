import { host } from '../host/index.ts';
import { check, checkOptions, FUNCTION, STRING } from '../utils/validate.ts';
import type { Target } from '../output/targets.ts';
import { nameOf } from '../pretty/reflect.ts';
import type { Content } from '../say/format-lines.ts';
import { Printer } from '../say/printer.ts';
import type { Settings } from '../say/settings.ts';
import { markAcceptsCallInfo, takeCallInfo } from '../template/transform-protocol.ts';
import { ShowOutput, isOn } from './output.ts';
import { DROPS_TAIL_CALLS, type Callee } from '../callsite/stack-frames.ts';
import { formatCall, printCall, printExit } from './print-call.ts';
import type { Trace } from './types.ts';
import { NAMES, type Names } from './name-patterns.ts';
import { readOptions, SHOW_SCHEMA, type ShowOptions } from './options.ts';
import * as probes from './probes/index.ts';
import { ShowCall } from './show-call.ts';
import { findTraceContext } from './trace/context.ts';
import { enableTags, enableTagsIn } from './tags.ts';
import { startTimer, timeBlock } from './timer.ts';
import { createTrace } from './trace/create.ts';

type ProbeMethod = (...values: unknown[]) => unknown;

const first = (values: readonly unknown[]): unknown => values[0];
const nothing = (): undefined => undefined;

/** The class of `show` and `debug`. The interface `Show` documents its methods. */
export class ShowPrinter extends Printer<ShowOptions> {
  get here(): ProbeMethod {
    return this.probe(probes.here, nothing);
  }

  get items(): ProbeMethod {
    return this.probe(probes.items, first);
  }

  get props(): ProbeMethod {
    return this.probe(probes.props, first);
  }

  get dir(): ProbeMethod {
    return this.probe(probes.dir, first);
  }

  get locals(): ProbeMethod {
    return this.probe(probes.locals, nothing);
  }

  get changed(): ProbeMethod {
    return this.probe(probes.changed, nothing);
  }

  get stack(): ProbeMethod {
    return this.probe(probes.stack, nothing);
  }

  get banner(): ProbeMethod {
    return this.probe(probes.banner, nothing);
  }

  get chars(): ProbeMethod {
    return this.probe(probes.chars, first);
  }

  get hex(): ProbeMethod {
    return this.probe(probes.hex, first);
  }

  get bin(): ProbeMethod {
    return this.probe(probes.bin, first);
  }

  get json(): ProbeMethod {
    return this.probe(probes.json, first);
  }

  get exit(): ProbeMethod {
    return this.probe(printExit, () => host.exit(1));
  }

  get sleep(): ProbeMethod {
    return this.probe(probes.sleep, ([ms]) => new Promise((resolve) => setTimeout(resolve, ms as number)));
  }

  get breakpoint(): ProbeMethod {
    return this.probe(probes.breakpoint, (_, isPrinted) => {
      // eslint-disable-next-line no-debugger -- stopping is what the user asked for
      if (isPrinted) debugger;
    });
  }

  get format(): ProbeMethod {
    return this.probe(formatCall, (_, text) => text);
  }

  get timer(): ProbeMethod {
    return this.probe(
      (call) => (readOptions(this.current).where && isOn(this.current) ? call.site : undefined),
      (values, place) => {
        const [name, fn] =
          typeof values[0] === 'function' ? [nameOf(values[0]) || undefined, values[0]] : values;
        if (name !== undefined) check("The timer's name", name, STRING);
        const settings = { open: () => this.open(), name: (name as string | undefined) ?? 'timer', place };
        if (fn === undefined) return startTimer(settings);
        check('The function to time', fn, FUNCTION);
        return timeBlock(settings, fn as () => unknown);
      },
    );
  }

  get inout(): Trace {
    return createTrace((options) => {
      const clone = this.clone(options);
      return () => clone.open();
    });
  }

  toFile(path: Target, fn?: () => unknown): unknown {
    const options = { files: [path] };
    return fn === undefined ? this.set(options) : this.settings(options, fn);
  }

  prettyprint(options: ShowOptions = {}): this {
    checkOptions(options, SHOW_SCHEMA);
    return this.set({ stacked: true, ...options });
  }

  tag(name: string): this {
    check('The tag', name, SHOW_SCHEMA.tag);
    return this.clone({ tag: name });
  }

  enable(tags: Names, fn?: () => unknown): unknown {
    check('The tags', tags, NAMES);
    if (fn !== undefined) check('The block', fn, FUNCTION);
    if (fn) return enableTagsIn(tags, fn);
    enableTags(tags);
    return undefined;
  }

  /** Bound values shift the call's arguments, so labels are turned off: they would name the wrong values. */
  bind(self: unknown, ...values: unknown[]): unknown {
    const target = values.length > 0 ? this.clone({ labels: false }) : this;
    return Function.prototype.bind.call(target as unknown as ProbeMethod, self, ...values);
  }

  protected invoke(values: readonly unknown[]): unknown {
    if (isOn(this.current)) {
      // eslint-disable-next-line @typescript-eslint/unbound-method -- it only names a frame
      const callee = (DROPS_TAIL_CALLS ? this.invoke : this) as Callee;
      printCall(new ShowCall(this.open(), callee, values));
    } else {
      takeCallInfo(values);
    }
    return values.length > 1 ? values : values[0];
  }

  /** Rules and blank lines come through here, so they obey the switches. */
  protected override withOptions<Value>(
    base: Settings,
    options: unknown,
    fn: (settings: Settings) => Value,
    rules?: object,
  ): Value {
    return super.withOptions(
      base,
      options,
      (settings) => (isOn(settings) ? fn(settings) : ('' as Value)),
      rules,
    );
  }

  protected override print(content: Content, settings: Settings): string {
    return this.open(settings).write(content, findTraceContext());
  }

  private open(settings = this.current): ShowOutput {
    return new ShowOutput(settings, (content, indented) => super.print(content, indented));
  }

  /** `run` is called while the frame of `callee` is surely on the stack, and `finish` makes the result. */
  private probe<Found>(
    run: (call: ShowCall) => Found,
    finish: (values: readonly unknown[], found: Found) => unknown,
  ): ProbeMethod {
    const callee: ProbeMethod = (...values) => finish(values, run(new ShowCall(this.open(), callee, values)));
    return markAcceptsCallInfo(callee);
  }
}
