// Fills the template of a column. A field that some rows lack is empty there, and one that all rows lack is an error.
import { isDataValue } from '../expression/data-interface.ts';
import type { Node } from '../expression/nodes.ts';
import { ABSENT, type Evaluate, NO_SCOPE } from '../expression/scope.ts';
import { Empty, isEmpty } from '../item/empty.ts';
import { quote } from '../pretty/quote.ts';
import { toText } from '../pretty/repr.ts';
import { compile, type Compiled, type Field } from '../template/compile.ts';
import { BRACKETS } from '../template/syntax/delimiters.ts';
import { locate, relocate, TemplateError } from '../template/error.ts';
import { explainMissing } from '../template/missing-hints.ts';
import type { Context } from '../template/options.ts';
import { findErrors, render } from '../template/render.ts';
import { Source } from '../template/source.ts';
import type { Fault } from '../utils/fault.ts';
import { explainUnknownField, hasField, hasNames, isInSomeRow } from './rows.ts';

/** Takes a cell's text, and the value that tells whether the cell is a number. */
export type AddCell = (text: string, value: unknown) => void;

export function fillColumn(source: string, rows: readonly unknown[], given: Context, add: AddCell): void {
  assertNotKey(source, rows, given);
  // Not from the cache, because `Watcher` changes its fields.
  const template = compile(new Source(source, false), given.placeholders, 'line');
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

  const lenient: Context = {
    ...context,
    missing: isStrict ? 'empty' : given.missing,
    nulls: given.nulls ?? 'missing',
  };
  const watcher = new Watcher(template, lenient.missing === 'empty');
  const isPlainText = !template.body && template.fields.length === 0;
  for (const [index, row] of rows.entries()) {
    watcher.count = 0;
    let text: string;
    try {
      text = render(template, lenient, enter(row));
    } catch (error) {
      throw error instanceof TemplateError ? relocate(error, { row: index + 1 }) : error;
    }
    const { count, value } = watcher;
    // `$<size> kB` is empty for a row with no size.
    if (count === 1 && lenient.missing === 'empty' && !template.body && isBlank(value, lenient))
      add('', undefined);
    else add(text, count === 1 ? value : count === 0 && !isPlainText ? undefined : text);
  }
  if (isStrict) watcher.assertMembers();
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

function isChoice(node: Node): boolean {
  if (node.type === 'BinaryExpression') return node.operator === '||' || node.operator === '&&';
  return node.type === 'ConditionalExpression';
}

/** Notes the values of a template's placeholders as it is filled, so that none is evaluated twice. */
class Watcher {
  /** How many placeholders were filled, and the value of the last. */
  count = 0;
  value: unknown;
  readonly #template: Compiled;
  /** The fault of each placeholder that has only been undefined so far. */
  readonly #faults = new Map<Field, Fault>();

  /** With `isLenient`, an absent field is false in `?:`, `||` and `&&`, as it is in an `#if`. */
  constructor(template: Compiled, isLenient: boolean) {
    this.#template = template;
    const inSpecs = template.allFields.flatMap(({ spec }) =>
      Array.isArray(spec) ? (spec as unknown[]) : [],
    );
    for (const field of template.allFields) {
      if (inSpecs.includes(field)) continue;
      // With a path, the value would be read without `evaluate`.
      const evaluate = this.#watch(field, isLenient && isChoice(field.expression.node));
      Object.assign(field, { path: undefined, evaluate } satisfies Partial<Field>);
    }
  }

  /** Throws for a member that was undefined in every row, if its object has one with a similar name. */
  assertMembers(): void {
    for (const [field, fault] of this.#faults) {
      if (fault.suggestion) throw locate(fault, this.#template.source, field.start);
    }
  }

  #watch(field: Field, forgivesNames: boolean): Evaluate {
    const { evaluate, expression } = field;
    let isFirst = true;
    return (frame) => {
      this.count++;
      // This stays if the expression throws for a missing name.
      this.value = undefined;
      const value = evaluate(forgivesNames ? { ...frame, findStandIn: (): unknown => Empty } : frame);
      if (value !== ABSENT) this.value = value;
      if (value !== undefined) {
        this.#faults.delete(field);
      } else if (isFirst) {
        const text = this.#template.source.show(expression.start, expression.end).trim();
        this.#faults.set(field, explainMissing(value, text, frame, this.#template));
      }
      isFirst = false;
      return value;
    };
  }
}
