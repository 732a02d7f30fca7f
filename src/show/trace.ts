import { checkOptions, isRecord } from '../objects/check.ts';
import type { Channel } from './channel.ts';
import { decorate, isDecoratorContext, type Plan } from './decorate.ts';
import type { Trace } from './methods.ts';
import { type ShowOptions, TRACE_RULES, type TraceOptions } from './options.ts';
import { record } from './record.ts';
import { isInstrumented } from './running.ts';

/** Makes a clone of a `show`, and returns the way to print through it. */
export type Connect = (options: ShowOptions) => () => Channel;

const NEEDS_TRANSFORM = '<assignments need the source transform: use sayfmt/register or sayfmt/plugin>';

export function createTrace(connect: Connect): Trace {
  function trace(target?: unknown, second?: unknown, descriptor?: PropertyDescriptor): unknown {
    if (isDecoratorContext(second)) return decorate(createPlan(connect, {}), target, second, descriptor);
    const isOptions = arguments.length === 0 || (isRecord(target) && second === undefined);
    const plan = createPlan(connect, (isOptions ? target : second) ?? {});
    return isOptions ? decorate.bind(undefined, plan) : decorate(plan, target);
  }
  return Object.assign(trace, { record }) as Trace;
}

function createPlan(connect: Connect, options: unknown): Plan {
  checkOptions<TraceOptions>(options, TRACE_RULES);
  const { only, time = false, assignments = false, ...showOptions } = options;
  const open = connect(showOptions);
  return (fn) => {
    const lacksTransform = assignments && !isInstrumented(fn) && !isInstrumented(options);
    return { open, only, time, assignments, warning: lacksTransform ? NEEDS_TRANSFORM : undefined };
  };
}
