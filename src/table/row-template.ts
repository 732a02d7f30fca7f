// Fills the template of a column. A field that some rows lack is empty there, and one that all rows lack is an error.
import { isDataValue } from '../expression/data-interface.ts';
import { ABSENT, NO_SCOPE } from '../expression/scope.ts';
import { isEmpty } from '../item/empty.ts';
import { quote } from '../pretty/quote.ts';
import { toText } from '../pretty/repr.ts';
import type { ValueSpan } from '../template/blocks/skeleton.ts';
import { LINE_TEMPLATES } from '../template/cache.ts';
import type { Compiled, Field } from '../template/compiled.ts';
import { BRACKETS } from '../template/syntax/delimiters.ts';
import { locate, relocate, TemplateError } from '../template/error.ts';
import { isAbsent } from '../template/missing.ts';
import { explainNullish } from '../template/missing-hints.ts';
import type { Context } from '../template/options.ts';
import { findErrors, renderWithSpans } from '../template/render.ts';
import { explainUnknownField, hasField, hasNames, isInSomeRow } from './rows.ts';

/** Takes a cell's text, and the value that tells whether the cell is a number. */
export type AddCell = (text: string, value: unknown) => void;

export function fillColumn(source: string, rows: readonly unknown[], given: Context, add: AddCell): void {
  assertNotKey(source, rows, given);
  const template = LINE_TEMPLATES.get(source, given.placeholders);
  const isStrict = given.missing === 'throw';
  // In a row that lacks the field `max`, that name must not find an outer scope's value or the built-in function.
  const outer = new Map<string, unknown>();
  for (const name of template.names) if (isInSomeRow(rows, name)) outer.set(name, ABSENT);
  const context: Context = { ...given, scopes: [outer, ...given.scopes] };
  const enter = (row: unknown): object => {
    if (outer.get('row') !== ABSENT) outer.set('row', row);
    return hasNames(row) ? row : NO_SCOPE;
  };
  if (isStrict) assertNames(template, rows, context, enter);

  const missing = isStrict ? 'empty' : given.missing;
  const isLenient = missing === 'empty';
  const lenient: Context = { ...context, missing, isLenient, nulls: given.nulls ?? 'missing' };
  const isPlainText = !template.hasDirectives && template.allFields.length === 0;
  const undefinedValues = new UndefinedValues(template);
  for (let index = 0; index < rows.length; index++) {
    const spans: ValueSpan[] = [];
    let text: string;
    try {
      text = renderWithSpans(template, lenient, enter(rows[index]), spans);
    } catch (error) {
      throw error instanceof TemplateError ? relocate(error, { row: index + 1 }) : error;
    }
    const own = template.hasDirectives ? spans.filter((span) => span.source === template.source) : spans;
    undefinedValues.note(own);
    const value = own.length === 1 && !isAbsent(own[0]?.value) ? own[0]?.value : undefined;
    if (own.length !== 1) add(text, own.length === 0 && !isPlainText ? undefined : text);
    // `$<size> kB` is empty for a row with no size.
    else if (isLenient && !template.hasDirectives && isBlank(value, lenient)) add('', undefined);
    else add(text, value);
  }
  if (isStrict) for (const span of undefinedValues.list()) assertNoMisspelling(span, template);
}

/** Keeps the first value of each placeholder, for as long as it has only been undefined. */
class UndefinedValues {
  readonly #first = new Map<Field, ValueSpan>();
  /** The placeholders that have had no other value. After the first row, there are seldom any. */
  readonly #fields: Set<Field>;

  constructor({ allFields }: Compiled) {
    this.#fields = new Set(allFields);
  }

  note(spans: readonly ValueSpan[]): void {
    if (this.#fields.size === 0) return;
    for (const span of spans) {
      if (span.value !== undefined) this.#fields.delete(span.field);
      else if (!this.#first.has(span.field)) this.#first.set(span.field, span);
    }
  }

  list(): ValueSpan[] {
    return [...this.#first.values()].filter(({ field }) => this.#fields.has(field));
  }
}

/** Throws for a key in the place of a template, which would print the same word for every row. */
export function assertNotKey(source: string, rows: readonly unknown[], { placeholders }: Context): void {
  const { open, close } = BRACKETS[placeholders];
  // A row of a data file ignores punctuation in a key, so it seems to have the field `$<name>`.
  if (source.includes(open) || !isInSomeRow(rows, source)) return;
  const fix = /^[A-Za-z_$][\w$]*$/.test(source)
    ? `'${open}${source}${close}'`
    : `(row) => row[${quote(source)}]`;
  throw new TypeError(`"${source}" is read as a template, and has no placeholder. Write ${fix}.`);
}

/** Throws for a name that no row and no scope has, unless the template gives it a default. */
function assertNames(
  template: Compiled,
  rows: readonly unknown[],
  context: Context,
  enter: (row: unknown) => object,
): void {
  const isKnown = (name: string): boolean =>
    name === 'row' || context.builtins.has(name) || context.scopes.some((scope) => hasField(scope, name));
  if ([...template.names].every(isKnown)) return;
  for (const row of rows) {
    for (const error of findErrors(template, context, enter(row))) {
      const name = error.fault?.missingName;
      if (name === undefined || isKnown(name)) continue;
      throw new TemplateError('missing', explainUnknownField(rows, name, true), error);
    }
  }
}

function isBlank(value: unknown, { nulls }: Context): boolean {
  if (value === null) return nulls === 'missing';
  return value === undefined || isEmpty(value) || (isDataValue(value) && toText(value) === '');
}

/** Throws for a member that was undefined in every row, if its object has one with a similar name. */
function assertNoMisspelling({ field, source, undefinedMember }: ValueSpan, template: Compiled): void {
  const { start, end } = field.expression;
  const fault = explainNullish(undefined, source.show(start, end).trim(), undefinedMember, template);
  if (fault.suggestion) throw locate(fault, source, field.start);
}
