import { findRules, needsContext } from '../escape/rules.ts';
import type { EscapeName, PlacedConversion } from '../escape/types.ts';
import type { Evaluate } from '../expression/scope.ts';
import { Fault } from '../utils/fault.ts';

export interface ConversionCall {
  readonly name: string;
  /** Gives the arguments as an array. */
  readonly readArguments: Evaluate | undefined;
}

/** The names of the built-in conversions. */
export type ConversionNames = Pick<ReadonlySet<string>, 'has'>;

/** A placeholder's conversions, sorted by their part in escaping. */
export interface ConversionPlan {
  readonly all: readonly ConversionCall[];
  /** Those before `escape`. */
  readonly calls: readonly ConversionCall[];
  /** The last conversion that changes the text, if it is an escape. */
  readonly escape: (ConversionCall & { readonly name: EscapeName }) | undefined;
  /** The conversion that makes the final text, if it is one that depends on its place. `!raw` turns that off. */
  readonly placed: PlacedConversion | undefined;
  /** Whether `escape` or `placed` must know where the value stands. */
  readonly needsTracker: boolean;
  readonly isRaw: boolean;
  /** Whether any conversion is an escape. */
  readonly isEscaped: boolean;
  /** The name of a built-in conversion that follows an escape, and could undo it. */
  readonly undoing: string | undefined;
  readonly builtIn: ConversionNames;
}

/** These keep what an escape made safe. Any other built-in conversion may cut it, break it or add to it. */
const HARMLESS = /^(?:s|r|json|scriptJson|raw|lines|and|or)$/;

export function planConversions(
  all: readonly ConversionCall[],
  builtIn: ConversionNames,
  own: object = {},
): ConversionPlan {
  const isEscape = ({ name }: ConversionCall): boolean => {
    const rules = findRules(name);
    return rules !== undefined && !rules.isOptionOnly && (rules.isReplaceable ?? !Object.hasOwn(own, name));
  };
  const index = all.findLastIndex(({ name }) => name !== 's' && name !== 'raw');
  const last = all[index];
  const escape = last && isEscape(last) ? (last as ConversionPlan['escape']) : undefined;
  const first = all.findIndex(isEscape);
  const isUndoing = ({ name }: ConversionCall, at: number): boolean =>
    first >= 0 && at > first && builtIn.has(name) && !HARMLESS.test(name) && !Object.hasOwn(own, name);
  const isRaw = all.some(({ name }) => name === 'raw');
  const placed = isRaw ? undefined : findPlaced(all, own);
  return {
    all,
    calls: escape ? all.slice(0, index) : all,
    escape,
    placed,
    needsTracker: placed !== undefined || needsContext(escape?.name),
    isRaw,
    isEscaped: first >= 0,
    undoing: all.find(isUndoing)?.name,
    builtIn,
  };
}

/** The plan for a caller with conversions of its `own`. A compiled template is shared, so it cannot know them. */
export function adaptPlan(plan: ConversionPlan, own: object): ConversionPlan {
  const isChanged =
    (plan.isEscaped || plan.needsTracker) && plan.all.some(({ name }) => Object.hasOwn(own, name));
  return isChanged ? planConversions(plan.all, plan.builtIn, own) : plan;
}

export function assertEscapeHolds({ undoing }: ConversionPlan): void {
  if (undoing)
    throw new Fault('format', `!${undoing} could undo the escape before it. Write the escape after it.`);
}

/** An `!indent` may follow `!yaml`, and is corrected if it does not fit the place. */
function findPlaced(all: readonly ConversionCall[], own: object): PlacedConversion | undefined {
  const names = all.map(({ name }) => (Object.hasOwn(own, name) ? '' : name)).filter((name) => name !== 's');
  if (names.at(-1) === 'scriptJson') return 'scriptJson';
  return names.findLast((name) => name !== 'indent') === 'yaml' ? 'yaml' : undefined;
}

export const NO_CONVERSIONS: ConversionPlan = {
  all: [],
  calls: [],
  escape: undefined,
  placed: undefined,
  needsTracker: false,
  isRaw: false,
  isEscaped: false,
  undoing: undefined,
  builtIn: /* @__PURE__ */ new Set(),
};
