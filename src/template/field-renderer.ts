// Turns a field's value into text: missing values, conversions and the spec. `escape-field.ts` then escapes that text.
import { escapeHtml } from '../escape/markup.ts';
import { ESCAPE_NAMES, findRules, isEscapeName } from '../escape/rules.ts';
import type { EscapeName, PlacedConversion } from '../escape/types.ts';
import { isDataValue, toTyped, unwrap } from '../expression/data-interface.ts';
import type { Frame } from '../expression/scope.ts';
import { assertArgumentCount } from '../format/conversions/arguments.ts';
import type { YamlValue } from '../format/conversions/yaml.ts';
import { parseSpec, type Spec } from '../format/spec.ts';
import { formatStandIn, wantsNumber } from '../format/value.ts';
import { toText } from '../pretty/repr.ts';
import { Fault } from '../utils/fault.ts';
import { suggest } from '../utils/suggest.ts';
import type { Field } from './compiled.ts';
import { applyEscape } from './context.ts';
import { adaptPlan, assertEscapeHolds, type ConversionCall } from './conversion-plan.ts';
import { escapeField, findPlaced, indentLines, type Unescaped } from './escape-field.ts';
import { FILTERS } from './missing-hints.ts';
import { assertNoPromise, type Environment, evaluate, findStandIn, isMissing } from './missing.ts';
import type { Context } from './options.ts';
import { findWords } from './script-lists.ts';
import { findSandbox, type Sandbox } from './sandbox-interface.ts';

/** The final text of a string or a number that needs no more than a fixed spec and an escape. Most values are such. */
export function writePlain(field: Field, value: unknown, context: Context): string | undefined {
  if (!field.isPlain || (typeof value !== 'string' && typeof value !== 'number')) return undefined;
  const text =
    field.spec === undefined ? `${value}` : context.library.formatValue(value, field.spec as Spec, context);
  return typeof value === 'number' && !field.spec && context.escape === 'html'
    ? text
    : finishPlain(field, text, value, context);
}

/** Escapes or indents the text of a plain field's `value`. */
export function finishPlain(field: Field, text: string, value: unknown, context: Context): string {
  const { escape } = context;
  if (escape === 'html') return escapeHtml(text);
  if (escape) return applyEscape(escape, text, value, context.library);
  return field.indent && text.includes('\n') ? indentLines(text, field.indent) : text;
}

/** Turns the values of one rendering of one template into text. */
export class FieldRenderer {
  readonly #environment: Environment;
  readonly #context: Context;
  readonly #frame: Frame;
  readonly #sandbox: Sandbox | undefined;

  constructor(environment: Environment) {
    this.#environment = environment;
    this.#context = environment.context;
    this.#frame = environment.frame;
    this.#sandbox = findSandbox(environment.frame);
  }

  /** The final text of a field whose escape does not depend on its place. */
  write(field: Field, found: unknown): string {
    const unescaped = this.prepare(field, found);
    const { start, end } = field.placeholder;
    return unescaped ? escapeField(unescaped) : this.#environment.template.source.show(start, end);
  }

  /** Gives nothing for a placeholder that is to be kept as written. */
  prepare(field: Field, found: unknown): Unescaped | undefined {
    if (field.isVerbatim && (typeof found === 'string' || typeof found === 'number'))
      return this.#format(field, found, found, undefined);
    const spec = Array.isArray(field.spec) ? this.#computeSpec(field.spec) : (field.spec as Spec | undefined);
    if (spec === null) return undefined;
    let missing = found;
    if (!isMissing(found, field, this.#context)) {
      try {
        return this.#convertAll(field, found, spec);
      } catch (thrown) {
        // An argument of a conversion, or an item of a list, can be missing too.
        if (!(thrown instanceof Fault && thrown.code === 'missing')) throw thrown;
        missing = thrown;
      }
    }
    const standIn = findStandIn(field.expression, missing, this.#environment);
    if (standIn === undefined) return undefined;
    if (spec) this.#sandbox?.checkFormat('', { ...spec, style: undefined });
    const text = spec ? formatStandIn(toText(standIn), spec) : toText(standIn);
    return this.#format(field, text, text, undefined);
  }

  #convertAll(field: Field, found: unknown, spec: Spec | undefined): Unescaped {
    const { conversions, escape, printsPromises } = this.#context;
    let value = found;
    let origin = found;
    const plan = adaptPlan(field.plan, conversions);
    assertEscapeHolds(plan);
    const placed = findPlaced(field, plan, this.#context);
    const yamlCall = placed === 'yaml' && plan.calls.findLast(({ name }) => name === 'yaml');
    let isYaml = false;
    for (const call of plan.calls) {
      const isOwn = Object.hasOwn(conversions, call.name);
      if (!isOwn && call.name !== 'r' && !printsPromises) assertNoPromise(value);
      const converted = call === yamlCall ? this.#readYaml(value, call) : this.#convert(value, call);
      // Under the escape of that name, the JSON text stands for the value, and so is not escaped twice.
      const isJson = call.name === 'json' && escape === 'json' && !isOwn;
      if (!isJson && !isYaml) origin = converted;
      isYaml ||= call === yamlCall;
      value = converted;
      if (typeof value === 'string') this.#sandbox?.checkText(value);
    }
    if (typeof value === 'object' && !printsPromises) assertNoPromise(value);
    const items = this.#context.isScript && !plan.isRaw ? findWords(value, this.#context) : undefined;
    if (!items) return this.#format(field, value, origin, spec, placed);
    const words = items.map((item) => this.#format(field, item, item, spec));
    const text = words.map((word) => word.text).join(' ');
    return { ...this.#format(field, text, text, undefined), words };
  }

  /** A `!yaml` whose style waits for its place. */
  #readYaml(value: unknown, { name, readArguments }: ConversionCall): YamlValue {
    assertArgumentCount(name, ((readArguments?.(this.#frame) ?? []) as unknown[]).length);
    this.#sandbox?.checkConversion(name, value, []);
    return this.#context.library.readYaml(value);
  }

  #convert(value: unknown, { name, readArguments }: ConversionCall): unknown {
    const context = this.#context;
    const args = (readArguments?.(this.#frame) ?? []) as unknown[];
    const own = Object.hasOwn(context.conversions, name) ? context.conversions[name] : undefined;
    const sandbox = this.#sandbox;
    if (own) {
      sandbox?.checkArguments([value, ...args]);
      return Reflect.apply(own, context.conversions, [value, ...args].map(unwrap));
    }
    const convert = context.library.conversions.get(name);
    if (!convert) checkConversion({ name, readArguments }, context);
    const checked = sandbox ? sandbox.checkConversion(name, value, args) : value;
    if (convert) return convert(checked, context, ...args);
    // Any other name that passes the check is an escape's.
    return context.library.escapeAlone(name as EscapeName, toText(value), toTyped(value));
  }

  /** Applies the spec, unless it is one that pads or styles the result of a last escape. */
  #format(
    field: Field,
    value: unknown,
    origin: unknown,
    spec: Spec | undefined,
    placed?: PlacedConversion,
  ): Unescaped {
    const context = this.#context;
    const plan = adaptPlan(field.plan, context.conversions);
    const { escape } = plan;
    const isNumeric = spec?.standard !== undefined && wantsNumber(spec.standard);
    const isLater =
      placed !== undefined ||
      (escape !== undefined && spec !== undefined && !isNumeric && followsEscape(spec, field, escape.name));
    const isFormatted = spec !== undefined && !isLater;
    this.#sandbox?.checkFormat(value, isFormatted ? spec : undefined);
    const text = isFormatted ? context.library.formatValue(value, spec, context) : toText(value);
    // An escape prints the text, and asks only whether it is a number's. So any number will do for a cell.
    const number = isNumeric && isDataValue(value) && value.typeOf() === 'number' ? 0 : value;
    const isNumber = typeof number === 'number' || typeof number === 'bigint';
    const isOwn = escape !== undefined && Object.hasOwn(context.conversions, escape.name);
    if (escape?.readArguments) checkConversion(escape, context);
    const unescaped = {
      field,
      plan,
      context,
      text: isOwn ? toText(this.#convert(text, escape)) : text,
      value: isFormatted ? (isNumber ? number : text) : toTyped(origin),
      escape: isOwn ? undefined : escape?.name,
      placed,
      laterSpec: isLater ? spec : undefined,
    };
    this.#sandbox?.checkUnescaped(unescaped);
    return unescaped;
  }

  /** Gives `null` if a part is to be kept as written. */
  #computeSpec(parts: readonly (string | Field)[]): Spec | null {
    const renderer = new FieldRenderer({
      ...this.#environment,
      context: { ...this.#context, escape: false },
    });
    let text = '';
    for (const part of parts) {
      const unescaped = typeof part === 'string' ? part : renderer.prepare(part, evaluate(part, this.#frame));
      if (unescaped === undefined) return null;
      text += typeof unescaped === 'string' ? unescaped : escapeField(unescaped);
    }
    this.#sandbox?.checkSpecText(text);
    return parseSpec(text);
  }
}

/** Throws unless the conversion is built in, or is among the program's `conversions`. */
export function checkConversion(
  { name, readArguments }: ConversionCall,
  { conversions, library }: Pick<Context, 'conversions' | 'library'>,
): void {
  if (library.conversions.has(name) || Object.hasOwn(conversions, name)) return;
  if (isEscapeName(name)) {
    if (readArguments) throw new Fault('format', `!${name} takes no arguments. Leave the parentheses out.`);
    return;
  }
  const known = [...new Set([...library.conversions.keys(), ...ESCAPE_NAMES, ...Object.keys(conversions)])];
  const filter = FILTERS.get(name);
  const fix = filter ? ` Write ${filter}.` : suggest(name, known) || ` There are ${known.join(', ')}.`;
  throw new Fault('format', `Unknown conversion "!${name}".${fix}`);
}

/** Only padding and style may come after an escape, so that nothing can undo it. */
function followsEscape({ standard }: Spec, field: Field, escape: EscapeName): boolean {
  // A computed fill may come from the data.
  if (!standard || findRules(escape)?.padsFirst || (Array.isArray(field.spec) && standard.fill !== ' '))
    return false;
  if (standard.precision === undefined) return true;
  throw new Fault(
    'format',
    `A precision could cut what !${escape} made safe. Cut the value first, as in $<format(x, '.9')!${escape}>.`,
  );
}
