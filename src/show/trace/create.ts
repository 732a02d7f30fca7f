import { checkOptions, isRecord } from '../../utils/validate.ts';
import { markAcceptsCallInfo, takeCallInfo } from '../../template/transform-protocol.ts';
import type { Channel } from '../output.ts';
import { decorate, isDecoratorContext, type Plan } from './wrap.ts';
import type { Trace } from '../types.ts';
import { type ShowOptions, TRACE_SCHEMA, type TraceOptions } from '../options.ts';
import { record } from './record.ts';
import { reportAssignment } from './context.ts';
import type { ShowCallInfo } from '../../callsite/types.ts';

/** Makes a clone of a `show`, and returns the way to print through it. */
export type Connect = (options: ShowOptions) => () => Channel;

const NEEDS_TRANSFORM =
  '<assignments need the source transform: use sayfmt/register or sayfmt/plugin, and trace a function of this file>';

export function createTrace(connect: Connect): Trace {
  function trace(...args: [target?: unknown, second?: unknown, descriptor?: PropertyDescriptor]): unknown {
    const caller = takeCallInfo(args);
    const [target, second, descriptor] = args;
    if (isDecoratorContext(second)) return decorate(createPlan(connect, {}), target, second, descriptor);
    if (typeof second === 'function') throw new TypeError('The function comes first: trace(fn, options).');
    const isOptions = args.length === 0 || (isRecord(target) && second === undefined);
    const plan = createPlan(connect, (isOptions ? target : second) ?? {}, caller);
    return isOptions ? decorate.bind(undefined, plan) : decorate(plan, target);
  }
  return Object.assign(markAcceptsCallInfo(trace), { record }) as Trace;
}

function createPlan(connect: Connect, options: unknown, caller?: ShowCallInfo): Plan {
  checkOptions<TraceOptions>(options, TRACE_SCHEMA);
  const { only, time = false, assignments = false, ...showOptions } = options;
  const open = connect(showOptions);
  if (assignments) caller?.watch?.(reportAssignment);
  const warning = assignments && !caller?.watch ? NEEDS_TRANSFORM : undefined;
  return { open, only, time, assignments, warning, signature: caller?.signature };
}
