import { host } from '../host/index.ts';
import { check, checkOptions, FUNCTION, STRING } from '../utils/validate.ts';
import type { Target } from '../output/targets.ts';
import { nameOf } from '../pretty/reflect.ts';
import type { Content } from '../say/format-lines.ts';
import { Printer } from '../say/printer.ts';
import type { Settings } from '../say/settings.ts';
import { markAcceptsCallInfo, takeCallInfo } from '../template/transform-protocol.ts';
import { Channel, isOn } from './output.ts';
import { DROPS_TAIL_CALLS, type Entry } from '../callsite/stack-frames.ts';
import { formatCall, printCall, printExit } from './print-call.ts';
import type { Trace } from './types.ts';
import { NAMES, type Names } from './name-patterns.ts';
import { readOptions, SHOW_SCHEMA, type ShowOptions } from './options.ts';
import * as probes from './probes/index.ts';
import { Request } from './show-call.ts';
import { findRunning } from './trace/context.ts';
import { enableTags, enableTagsIn } from './tags.ts';
import { startTimer, timeBlock } from './timer.ts';
import { createTrace } from './trace/create.ts';

type Method = (...values: unknown[]) => unknown;

const first = (values: readonly unknown[]): unknown => values[0];
const nothing = (): undefined => undefined;

/** What `show` is made of. Its methods are described where its type is, and the probes can be passed around. */
export class ShowPrinter extends Printer<ShowOptions> {
  get here(): Method {
    return this.probe(probes.here, nothing);
  }

  get items(): Method {
    return this.probe(probes.items, first);
  }

  get props(): Method {
    return this.probe(probes.props, first);
  }

  get dir(): Method {
    return this.probe(probes.dir, first);
  }

  get locals(): Method {
    return this.probe(probes.locals, nothing);
  }

  get changed(): Method {
    return this.probe(probes.changed, nothing);
  }

  get stack(): Method {
    return this.probe(probes.stack, nothing);
  }

  get banner(): Method {
    return this.probe(probes.banner, nothing);
  }

  get chars(): Method {
    return this.probe(probes.chars, first);
  }

  get hex(): Method {
    return this.probe(probes.hex, first);
  }

  get bin(): Method {
    return this.probe(probes.bin, first);
  }

  get json(): Method {
    return this.probe(probes.json, first);
  }

  get exit(): Method {
    return this.probe(printExit, () => host.exit(1));
  }

  get sleep(): Method {
    return this.probe(probes.sleep, ([ms]) => new Promise((resolve) => setTimeout(resolve, ms as number)));
  }

  get breakpoint(): Method {
    return this.probe(probes.breakpoint, (_, isPrinted) => {
      // eslint-disable-next-line no-debugger -- stopping is what the user asked for
      if (isPrinted) debugger;
    });
  }

  get format(): Method {
    return this.probe(formatCall, (_, text) => text);
  }

  get timer(): Method {
    return this.probe(
      (request) => (readOptions(this.current).where && isOn(this.current) ? request.site : undefined),
      (values, place) => {
        const [name, fn] =
          typeof values[0] === 'function' ? [nameOf(values[0]) || undefined, values[0]] : values;
        if (name !== undefined) check("The timer's name", name, STRING);
        const clock = { open: () => this.open(), name: (name as string | undefined) ?? 'timer', place };
        if (fn === undefined) return startTimer(clock);
        check('The function to time', fn, FUNCTION);
        return timeBlock(clock, fn as () => unknown);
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

  /** Bound values come before those of the call, whose source would then label the wrong ones. */
  bind(self: unknown, ...values: unknown[]): unknown {
    const target = values.length > 0 ? this.clone({ labels: false }) : this;
    return Function.prototype.bind.call(target as unknown as Method, self, ...values);
  }

  protected invoke(values: readonly unknown[]): unknown {
    if (isOn(this.current)) {
      // eslint-disable-next-line @typescript-eslint/unbound-method -- it only names a frame
      const entry = (DROPS_TAIL_CALLS ? this.invoke : this) as Entry;
      printCall(new Request(this.open(), entry, values));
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
    return this.open(settings).write(content, findRunning());
  }

  private open(settings = this.current): Channel {
    return new Channel(settings, (content, indented) => super.print(content, indented));
  }

  /** `run` is called while the frame of `entry` is surely on the stack, and `finish` makes the result. */
  private probe<Found>(
    run: (request: Request) => Found,
    finish: (values: readonly unknown[], found: Found) => unknown,
  ): Method {
    const entry: Method = (...values) => finish(values, run(new Request(this.open(), entry, values)));
    return markAcceptsCallInfo(entry);
  }
}
