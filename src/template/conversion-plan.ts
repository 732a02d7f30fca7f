import { isEscapeName } from '../escape/escapers.ts';
import type { EscapeName } from '../escape/types.ts';
import type { Evaluate } from '../expression/scope.ts';
import { CONVERSIONS } from '../format/conversions.ts';
import { Fault } from '../utils/fault.ts';

export interface ConversionCall {
  readonly name: string;
  /** Gives the arguments as an array. */
  readonly readArguments: Evaluate | undefined;
}

/** A placeholder's conversions, sorted by their part in escaping. */
export interface ConversionPlan {
  readonly all: readonly ConversionCall[];
  /** Those before `escape`. */
  readonly calls: readonly ConversionCall[];
  /** The last conversion that changes the text, if it is an escape. */
  readonly escape: (ConversionCall & { readonly name: EscapeName }) | undefined;
  readonly isRaw: boolean;
  /** Whether any conversion is an escape. */
  readonly isEscaped: boolean;
  /** The name of a built-in conversion that follows an escape, and could undo it. */
  readonly undoing: string | undefined;
}

/** A user's own conversion of one of these names takes the escape's place. One of any other name is no escape. */
const REPLACEABLE = /^(?:sh|html|url|csv)$/;

/** These keep what an escape made safe. Any other built-in conversion may cut it, break it or add to it. */
const HARMLESS = /^(?:s|r|json|raw|lines|and|or)$/;

export function planConversions(all: readonly ConversionCall[], own: object = {}): ConversionPlan {
  const isEscape = ({ name }: ConversionCall): boolean =>
    // `!json` makes JSON, whatever the place. It is not the escape of that name.
    isEscapeName(name) && name !== 'json' && (!Object.hasOwn(own, name) || REPLACEABLE.test(name));
  const index = all.findLastIndex(({ name }) => name !== 's' && name !== 'raw');
  const last = all[index];
  const escape = last && isEscape(last) ? (last as ConversionPlan['escape']) : undefined;
  const first = all.findIndex(isEscape);
  const isUndoing = ({ name }: ConversionCall, at: number): boolean =>
    first >= 0 && at > first && CONVERSIONS.has(name) && !HARMLESS.test(name) && !Object.hasOwn(own, name);
  return {
    all,
    calls: escape ? all.slice(0, index) : all,
    escape,
    isRaw: all.some(({ name }) => name === 'raw'),
    isEscaped: first >= 0,
    undoing: all.find(isUndoing)?.name,
  };
}

/** The plan for a caller with conversions of its `own`. A compiled template is shared, so it cannot know them. */
export function adaptPlan(plan: ConversionPlan, own: object): ConversionPlan {
  const isChanged = plan.isEscaped && plan.all.some(({ name }) => Object.hasOwn(own, name));
  return isChanged ? planConversions(plan.all, own) : plan;
}

export function assertEscapeHolds({ undoing }: ConversionPlan): void {
  if (undoing)
    throw new Fault('format', `!${undoing} could undo the escape before it. Write the escape after it.`);
}

export const NO_CONVERSIONS = /* @__PURE__ */ planConversions([]);
