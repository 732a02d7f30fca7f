// Finishes a field's text: applies its own escape, then the template's escape, and then the indent.
import { findRules, needsContext } from '../escape/rules.ts';
import type { EscapeName, PlacedConversion } from '../escape/types.ts';
import type { Spec } from '../format/spec.ts';
import { Fault } from '../utils/fault.ts';
import type { Field } from './compiled.ts';
import { applyEscape } from './context.ts';
import { adaptPlan, type ConversionPlan } from './conversion-plan.ts';
import type { EscapeTracker } from './escape-tracker.ts';
import type { Context, Escape } from './options.ts';
import { escapeWords } from './script-lists.ts';

/** A field's value as text, with all that is needed to escape it later. */
export interface Unescaped {
  readonly field: Field;
  readonly plan: ConversionPlan;
  readonly context: Context;
  readonly text: string;
  /** What the text was made from. */
  readonly value: unknown;
  /** The built-in escape that its last conversion asks for. */
  readonly escape: EscapeName | undefined;
  /** The conversion that made the text, if the place decides its final form. */
  readonly placed: PlacedConversion | undefined;
  /** A spec that applies after either conversion. */
  readonly laterSpec: Spec | undefined;
  /** In a script, the items of a list. */
  readonly words?: readonly Unescaped[];
}

/** Whether a field's text can be finished only when its place is known. */
export function needsPlace(field: Field, value: unknown, { escape }: Context): boolean {
  if (field.plan.needsTracker) return true;
  const rules = escape === 'html' ? undefined : findRules(escape);
  if (!rules?.follows) return false;
  const pattern = field.isVerbatim ? rules.followsFor : undefined;
  return !pattern || (typeof value === 'string' ? pattern.test(value) : typeof value !== 'number');
}

/** Whether `escapeField` makes a field safe for its place, so that no indent may change it afterwards. */
export function isEscaped(field: Field, context: Context): boolean {
  const plan = adaptPlan(field.plan, context.conversions);
  return plan.isEscaped || (context.escape ? !plan.isRaw : findPlaced(field, plan, context) !== undefined);
}

/** The text around a `!yaml` is YAML only if the template has no escape, and a `!scriptJson` knows only HTML. */
export function findPlaced(
  field: Field,
  { placed }: ConversionPlan,
  { escape }: Context,
): PlacedConversion | undefined {
  return escape === (placed === 'yaml' ? false : 'html') && !field.placeholder.label ? placed : undefined;
}

/** `tracker` stands at the value's place, if an escape depends on that. */
export function escapeField(unescaped: Unescaped, tracker?: EscapeTracker): string {
  const { field, plan, context, value, laterSpec } = unescaped;
  const { escape } = context;
  if (unescaped.words && tracker) return escapeWords(unescaped.words, tracker, escapeField);
  if (unescaped.placed) return placeField(unescaped, unescaped.placed, tracker);
  if (field.isPlain && tracker && needsContext(escape))
    return tracker.escape(escape, unescaped.text, value, false);
  const apply = (name: Escape, text: string, origin: unknown): string =>
    tracker && needsContext(name)
      ? tracker.escape(name, text, origin, name !== escape)
      : applyEscape(name, text, origin, context.library);

  const isSuperseded = unescaped.escape !== undefined && unescaped.escape === findRules(escape)?.supersedes;
  const own = isSuperseded ? (escape as EscapeName) : unescaped.escape;
  let text = own ? apply(own, unescaped.text, value) : unescaped.text;
  if (own && laterSpec) {
    const { fill = ' ', align = '' } = laterSpec.standard ?? {};
    const padsAfter = !needsContext(own) || tracker?.canPad(own, fill, align) !== false;
    text = context.library.formatValue(padsAfter ? text : unescaped.text, laterSpec, context);
    if (!padsAfter) text = apply(own, text, text);
  }
  text = field.placeholder.label + text;
  if (escape && !isExempt(plan, context)) return apply(escape, text, text === unescaped.text ? value : text);

  // The built-in `escape` makes bare words, and within quotes their own quotes would protect nothing.
  const callsEscape = escape === 'sh' && !plan.escape && field.builtins.some(({ name }) => name === 'escape');
  if (callsEscape && apply('sh', ' ', ' ') !== "' '")
    throw new Fault('format', 'escape() makes bare words, and this place is not bare. Drop it and the !raw.');
  if (!field.indent || plan.isEscaped || !text.includes('\n')) return text;
  const isFree = isStrict(escape) ? tracker?.reach(escape).findFreeBreaks?.(text) : undefined;
  return indentLines(text, field.indent, isFree);
}

function placeField(
  unescaped: Unescaped,
  name: PlacedConversion,
  tracker: EscapeTracker | undefined,
): string {
  const { field, context, value, laterSpec } = unescaped;
  const indented = indentLines(unescaped.text, (tracker?.indent ?? '') + field.indent);
  const text = tracker?.escape(name, indented, value, true, context.ending) ?? indented;
  return laterSpec ? context.library.formatValue(text, laterSpec, context) : text;
}

/** Indents each line but the first and the empty ones. A script has line breaks that are data, which `isFree` tells. */
export function indentLines(text: string, indent: string, isFree?: readonly boolean[]): string {
  let indented = '';
  let done = 0;
  let start = 0;
  for (let line = 0; (start = text.indexOf('\n', start) + 1) > 0; line++) {
    const isEmpty = start === text.length || text[start] === '\n' || text[start] === '\r';
    if (isEmpty || (isFree && !isFree[line])) continue;
    indented += text.slice(done, start) + indent;
    done = start;
  }
  return indented + text.slice(done);
}

/**
 * An escape of its own takes the place of the template's. In a script only `!sh` can, or the value might run. A sandbox
 * holds every escape to that rule.
 */
function isExempt(plan: ConversionPlan, { escape, sandbox }: Context): boolean {
  if (plan.isRaw) return true;
  if (!sandbox && !isStrict(escape)) return plan.isEscaped;
  const own = plan.escape?.name;
  return own !== undefined && (own === escape || own === findRules(escape)?.supersedes);
}

function isStrict(escape: Escape): escape is EscapeName {
  return findRules(escape)?.isStrict === true;
}
