import { type Frame, MissingName } from '../expression/scope.ts';
import { CONVERSIONS } from '../format/conversions.ts';
import { ESCAPE_NAMES, escapeAlone, isEscapeName, needsContext } from '../escape/escapers.ts';
import { Fault } from '../utils/fault.ts';
import { parseSpec, type Spec } from '../format/spec.ts';
import { formatStandIn, formatValue, wantsNumber } from '../format/value.ts';
import { suggest } from '../utils/suggest.ts';
import { toText } from '../pretty/repr.ts';
import type { Compiled, Field } from './compile.ts';
import { locate, type TemplateError } from './error.ts';
import { evaluate, explainMissing, isMissing } from './missing.ts';
import { applyEscape, type Context, type Escape } from './options.ts';
import type { EscapeTracker } from './escape-tracker.ts';

/** Takes the values of one rendering through their conversions, specs and escapes. */
export class FieldRenderer {
  readonly #template: Compiled;
  readonly #context: Context;
  readonly #frame: Frame;
  readonly #tracker: EscapeTracker | undefined;

  constructor(template: Compiled, context: Context, frame: Frame, tracker?: EscapeTracker) {
    this.#template = template;
    this.#context = context;
    this.#frame = frame;
    this.#tracker = tracker;
  }

  write(field: Field, value: unknown): string {
    const { start, end } = field.placeholder;
    const text = this.#write(field, value) ?? this.#template.source.show(start, end);
    this.#tracker?.note(text + field.tail);
    return text;
  }

  explain(thrown: unknown, field: Field): TemplateError {
    const fault =
      thrown instanceof MissingName ? explainMissing(thrown, '', this.#frame, this.#template) : thrown;
    return locate(fault, this.#template.source, field.placeholder.start);
  }

  /** Gives nothing for a placeholder that is to be kept as written. */
  #write(field: Field, found: unknown): string | undefined {
    const standIn = isMissing(found, field) ? this.#findStandIn(field, found) : null;
    const spec = Array.isArray(field.spec)
      ? this.#computeSpec(field.spec)
      : (field.spec as Spec | null | undefined);
    if (standIn === undefined || spec === null) return undefined;

    let value = standIn ?? found;
    if (standIn === null) for (const name of field.conversions) value = convert(value, name, this.#context);
    else if (spec) value = formatStandIn(standIn, spec);
    const valueSpec = standIn === null ? spec : undefined;
    const { label } = field.placeholder;
    let text = label;
    if (field.escape) text += this.#writeEscaped(field, field.escape, value, valueSpec);
    else text += valueSpec ? formatValue(value, valueSpec, this.#context) : toText(value);

    const { escape } = this.#context;
    if (escape && !isExempt(field, escape)) return this.#escape(field, escape, text, value);
    if (escape === 'sh' && !field.escape) this.#checkEscapeCall(field);
    return field.indent && !field.isEscaped && text.includes('\n') ? this.#indent(text, field.indent) : text;
  }

  /** A script within a script has line breaks that are data, such as those in its quoted values. */
  #indent(text: string, indent: string): string {
    const isFree = this.#context.escape === 'sh' && this.#tracker?.reach('sh').findFreeBreaks?.(text);
    const indentLine = (line: string, index: number): string =>
      index > 0 && /^[^\r]/.test(line) && (!isFree || isFree[index - 1]) ? indent + line : line;
    return text.split('\n').map(indentLine).join('\n');
  }

  /** For a last conversion that is an escape. Only padding and style come after it, so nothing can undo it. */
  #writeEscaped(field: Field, name: Escape & string, value: unknown, spec: Spec | undefined): string {
    const context = this.#context;
    const escape = (text: string): string =>
      Object.hasOwn(context.conversions, name)
        ? toText(convert(text, name, context))
        : this.#escape(field, name, text, value);
    if (!spec) return escape(toText(value));
    // Padding outside a cell's quotes would break the cell.
    if (!spec.standard || wantsNumber(spec.standard) || name === 'csv') {
      return escape(formatValue(value, spec, context));
    }
    if (spec.standard.precision === undefined) return formatValue(escape(toText(value)), spec, context);
    throw new Fault(
      'format',
      `A precision could cut what !${name} made safe. Cut the value first, as in $<format(x, '.9')!${name}>.`,
    );
  }

  #escape(field: Field, escape: Escape, text: string, value: unknown): string {
    if (typeof escape !== 'string' || !this.#tracker || !needsContext(escape))
      return applyEscape(escape, text, value);
    const slot = {
      skeleton: this.#template.skeleton,
      offset: field.tailOffset,
      isLone: this.#context.escape !== escape,
    };
    return this.#tracker.reach(escape).escape(text, value, slot);
  }

  /** The built-in `escape` makes bare words, and within quotes their own quotes would protect nothing. */
  #checkEscapeCall(field: Field): void {
    if (!field.builtins.some(({ name }) => name === 'escape')) return;
    if (this.#escape(field, 'sh', ' ', ' ') === "' '") return;
    throw new Fault('format', 'escape() makes bare words, and this place is not bare. Drop it and the !raw.');
  }

  #findStandIn(field: Field, found: unknown): string | undefined {
    const { missing } = this.#context;
    if (missing === 'empty') return '';
    if (missing === 'keep') return undefined;
    const { expressionStart, expressionEnd } = field.placeholder;
    const expression = this.#template.source.show(expressionStart, expressionEnd).trim();
    const standIn = missing === 'throw' ? undefined : missing(expression);
    if (standIn === undefined) throw explainMissing(found, expression, this.#frame, this.#template);
    return toText(standIn);
  }

  /** Gives `null` if a part is to be kept as written. */
  #computeSpec(parts: readonly (string | Field)[]): Spec | null {
    const renderer = new FieldRenderer(this.#template, { ...this.#context, escape: false }, this.#frame);
    const texts = parts.map((part) =>
      typeof part === 'string' ? part : renderer.#write(part, evaluate(part, this.#frame)),
    );
    return texts.includes(undefined) ? null : parseSpec(texts.join(''));
  }
}

/** An escape of its own takes the place of the template's. In a script only `!sh` can, or the value might run. */
function isExempt(field: Field, escape: Escape): boolean {
  return field.isRaw || (escape === 'sh' ? field.escape === 'sh' : field.isEscaped);
}

function convert(value: unknown, name: string, context: Context): unknown {
  if (Object.hasOwn(context.conversions, name)) return context.conversions[name]?.(value);
  if (isEscapeName(name)) return escapeAlone(name, toText(value), value);
  checkConversion(name, context);
  return CONVERSIONS.get(name)?.(value, context);
}

export function checkConversion(name: string, { conversions }: Context): void {
  if (CONVERSIONS.has(name) || isEscapeName(name) || Object.hasOwn(conversions, name)) return;
  const known = [...CONVERSIONS.keys(), ...ESCAPE_NAMES, ...Object.keys(conversions)];
  throw new Fault(
    'format',
    `Unknown conversion "!${name}".${suggest(name, known) || ` There are ${known.join(', ')}.`}`,
  );
}
