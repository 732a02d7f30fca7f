import { check, checkOptions, FUNCTION } from '../utils/validate.ts';
import type { Target } from '../output/targets.ts';
import type { Content } from '../say/format-lines.ts';
import type { MethodSchema } from '../say/method-arguments.ts';
import { Printer } from '../say/printer.ts';
import type { Settings } from '../say/settings.ts';
import type { Call } from '../template/call-arguments.ts';
import { markAcceptsCallInfo, takeCallInfo, type VariableGetters } from '../template/transform-protocol.ts';
import { ShowOutput, isOn } from './output.ts';
import { DROPS_TAIL_CALLS, type Callee } from '../callsite/stack-frames.ts';
import { fillTemplate, printCall } from './print-call.ts';
import type { Trace } from './types.ts';
import { NAMES, type Names } from './name-patterns.ts';
import { SHOW_SCHEMA, type ShowOptions } from './options.ts';
import { type Probe, PROBES } from './probes/index.ts';
import { ShowCall } from './show-call.ts';
import { findTraceContext } from './trace/context.ts';
import { enableTags, enableTagsIn } from './tags.ts';
import { runTimer } from './timer.ts';
import { createTrace } from './trace/create.ts';

type ProbeMethod = (...values: unknown[]) => unknown;

/** The class of `show` and `debug`. The interface `Show` documents its methods. */
export class ShowPrinter extends Printer<ShowOptions> {
  static {
    for (const [name, probe] of Object.entries(PROBES)) {
      const get = function (this: ShowPrinter): ProbeMethod {
        return this.bindProbe(probe);
      };
      // A program may assign a method of its own, such as a `diff`, which a getter alone would refuse.
      const set = function (this: ShowPrinter, value: unknown): void {
        Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      };
      Object.defineProperty(this.prototype, name, { get, set, configurable: true });
    }
  }

  get timer(): ProbeMethod {
    return this.bindProbe((call) => runTimer(call, () => this.open()));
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
    schema?: MethodSchema,
  ): Value {
    const runIfOn = (settings: Settings): Value => (isOn(settings) ? fn(settings) : ('' as Value));
    return super.withOptions(base, options, runIfOn, schema);
  }

  protected override print(content: Content, settings: Settings): string {
    return this.open(settings).write(content, findTraceContext());
  }

  /** The text of a rule. As in any message of `show`, a promise is printed. */
  protected override fill(call: Call, settings: Settings, names?: VariableGetters): string {
    return fillTemplate(settings, call, names);
  }

  private open(settings = this.current): ShowOutput {
    return new ShowOutput(settings, (content, indented) => super.print(content, indented));
  }

  /** A probe as a function that needs no `this`, so that it can be passed as a callback. */
  private bindProbe(probe: Probe): ProbeMethod {
    // The array keeps this from being a tail call, for which Bun would drop the frame of `callee`.
    const callee: ProbeMethod = (...values) => [probe(new ShowCall(this.open(), callee, values))].pop();
    return markAcceptsCallInfo(callee);
  }
}
