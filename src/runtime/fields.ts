import { escapeHtml } from '../escape/markup.ts';
import type { Evaluate } from '../expression/scope.ts';
import { parseSpec } from '../format/spec.ts';
import { toText } from '../pretty/repr.ts';
import type { State } from '../template/blocks/state.ts';
import type { Field } from '../template/compiled.ts';
import { NO_CONVERSIONS } from '../template/conversion-plan.ts';
import { describeField } from '../template/field.ts';
import { FieldRenderer, writePlain } from '../template/field-renderer.ts';
import { assertNoPromise, findStandIn, isMissing } from '../template/missing.ts';
import { Fault } from '../utils/fault.ts';
import { restoreExpression } from './expressions.ts';
import type * as stored from './format.ts';
import type { ModuleRendering } from './template.ts';

interface ModuleField extends Field {
  readonly write: (field: Field, value: unknown, state: State) => string;
}

/** A placeholder with no conversion, spec or label. */
export function field({ span: [start, end], expression: written, indent = '' }: stored.Field): ModuleField {
  const expression = restoreExpression(written);
  return {
    type: 'field',
    start,
    placeholder: { start, end, label: '' },
    expression,
    evaluate: expression.evaluate,
    path: expression.path,
    isPlain: true,
    isVerbatim: indent === '',
    printsUndefined: false,
    plan: NO_CONVERSIONS,
    spec: undefined,
    indent,
    write: writeUnformatted,
  } as ModuleField;
}

export function formattedField(data: stored.FormattedField): ModuleField {
  const { label = '', conversions, spec: parts, indent = '' } = data;
  const plain = field(data);
  const calls = conversions.map(({ name, args }) => ({ name, readArguments: args as Evaluate | undefined }));
  const spec = parts?.length === 1 ? parseSpec(parts[0] as string) : (parts as Field['spec']);
  return {
    ...plain,
    placeholder: { ...plain.placeholder, label },
    // The command has refused each conversion that could undo an escape, so the plan need not know their names.
    ...describeField(label, calls, spec, indent, new Set()),
    write: (self, value, state) => new FieldRenderer(state).write(self, value),
  };
}

export function print(statement: ModuleField, value: unknown, text: string, state: State): string {
  if (statement.isVerbatim && !state.isIndented) {
    const { escape } = state.context;
    if (typeof value === 'string') {
      if (escape === 'html') return text + escapeHtml(value);
      if (escape === false) return text + value;
    } else if (typeof value === 'number' && escape !== 'url') {
      return `${text}${value}`;
    }
  }
  return printOther(statement, value, text, state);
}

// Apart, so that `print` is small enough for the engine to inline.
function printOther(statement: ModuleField, value: unknown, text: string, state: State): string {
  const written = writePlain(statement, value, state.context) ?? statement.write(statement, value, state);
  const layouts = state.isIndented && written.includes('\n') && (state.rendering as ModuleRendering).layouts;
  return layouts ? layouts.defer(statement, value, written, text, state) : text + written;
}

/** All that `FieldRenderer` does for such a field, without the specs and the tables of widths that it would bundle. */
function writeUnformatted(statement: Field, value: unknown, state: State): string {
  const write = (found: unknown): string => writePlain(statement, toText(found), state.context) as string;
  let missing = value;
  try {
    if (!isMissing(value, statement, state.context)) {
      assertNoPromise(value);
      return write(value);
    }
  } catch (thrown) {
    if (!(thrown instanceof Fault && thrown.code === 'missing')) throw thrown;
    missing = thrown;
  }
  const standIn = findStandIn(statement.expression, missing, state);
  const { start, end } = statement.placeholder;
  return standIn === undefined ? state.template.source.show(start, end) : write(standIn);
}
