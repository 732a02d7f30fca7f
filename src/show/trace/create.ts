import { checkOptions, isRecord } from '../../utils/validate.ts';
import { isTransformOn, markAcceptsCallInfo, takeCallInfo } from '../../template/transform-protocol.ts';
import type { ShowOutput } from '../output.ts';
import { decorate, isDecoratorContext, type TraceSettings } from './wrap.ts';
import type { Trace } from '../types.ts';
import { readOptions, type ShowOptions, TRACE_SCHEMA, type TraceOptions } from '../options.ts';
import { readResultName } from '../../callsite/from-stack.ts';
import { nameOf } from '../../pretty/reflect.ts';
import { isEnabled } from '../tags.ts';
import { record } from './record.ts';
import { reportAssignment } from './context.ts';
import type { ShowCallInfo } from '../../callsite/types.ts';

/** Clones a `show` with these options, and returns a function that gives the clone's current output. */
export type Connect = (options: ShowOptions) => () => ShowOutput;

export function createTrace(connect: Connect): Trace {
  function trace(...args: [target?: unknown, second?: unknown, descriptor?: PropertyDescriptor]): unknown {
    const caller = takeCallInfo(args);
    const [target, second, descriptor] = args;
    if (isDecoratorContext(second)) return decorate(createSettings(connect, {}), target, second, descriptor);
    if (typeof second === 'function') throw new TypeError('The function comes first: trace(fn, options).');
    const isOptions = args.length === 0 || (isRecord(target) && second === undefined);
    const settings = createSettings(connect, (isOptions ? target : second) ?? {}, caller);
    if (isOptions) return decorate.bind(undefined, settings);
    const needsName = typeof target === 'function' && !nameOf(target) && !settings.signature;
    const isOff = readOptions(settings.open().settings).show === false || !isEnabled(undefined);
    return decorate(
      { ...settings, assignedName: needsName && !isOff ? readResultName(trace) : undefined },
      target,
    );
  }
  return Object.assign(markAcceptsCallInfo(trace), { record }) as Trace;
}

function createSettings(connect: Connect, options: unknown, caller?: ShowCallInfo): TraceSettings {
  checkOptions<TraceOptions>(options, TRACE_SCHEMA);
  const { only, time = false, assignments = false, ...showOptions } = options;
  const open = connect(showOptions);
  if (assignments) caller?.watch?.(reportAssignment);
  const warning = assignments && !caller?.watch ? explainNoAssignments() : undefined;
  return { open, only, time, assignments, warning, signature: caller?.signature };
}

function explainNoAssignments(): string {
  const fix = isTransformOn() ? '' : 'use sayfmt/register or sayfmt/plugin, and ';
  return `<assignments need the source transform: ${fix}trace a function of this file>`;
}
