import type { Evaluate } from '../expression/scope.ts';
import { parseSpec, type Spec } from '../format/spec.ts';
import { formatStandIn } from '../format/value.ts';
import { toText } from '../pretty/repr.ts';
import type { State } from '../template/blocks/state.ts';
import type { Field } from '../template/compiled.ts';
import { NO_CONVERSIONS } from '../template/conversion-plan.ts';
import { describeField } from '../template/field.ts';
import { FieldRenderer, finishPlain, writePlain } from '../template/field-renderer.ts';
import { assertNoPromise, findStandIn, isMissing } from '../template/missing.ts';
import { Fault } from '../utils/fault.ts';
import { restoreExpression } from './expressions.ts';
import type * as stored from './format.ts';
import { type FlatCall, type ModuleRendering, toState } from './state.ts';

interface ModuleField extends Field {
  readonly write: (field: Field, value: unknown, state: State) => string;
  /** Fits what stands in for a missing value to the spec. */
  readonly pad?: (text: string) => string;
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
    write: writeUnconverted,
  } as ModuleField;
}

/** A placeholder with a fixed spec and no more. */
export function fieldWithSpec(data: stored.FieldWithSpec): ModuleField {
  const spec = parseSpec(data.spec);
  return { ...field(data), isVerbatim: false, spec, pad: (text) => formatStandIn(text, spec) };
}

/** Any placeholder. */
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

export function print(statement: ModuleField, value: unknown, text: string, given: State | FlatCall): string {
  const state = toState(given);
  const written = writePlain(statement, value, state.context) ?? statement.write(statement, value, state);
  const layouts = state.isIndented && written.includes('\n') && (state.rendering as ModuleRendering).layouts;
  return layouts ? layouts.defer(statement, value, written, text, state) : text + written;
}

/** What `FieldRenderer` does for a plain field, without the conversions and the escapes that it would bundle. */
function writeUnconverted(statement: ModuleField, value: unknown, state: State): string {
  const { context } = state;
  const spec = statement.spec as Spec | undefined;
  let missing = value;
  try {
    if (!isMissing(value, statement, context)) {
      assertNoPromise(value);
      const text = spec ? context.library.formatValue(value, spec, context) : toText(value);
      return finishPlain(statement, text, value, context);
    }
  } catch (thrown) {
    if (!(thrown instanceof Fault && thrown.code === 'missing')) throw thrown;
    missing = thrown;
  }
  const standIn = findStandIn(statement.expression, missing, state);
  const { start, end } = statement.placeholder;
  if (standIn === undefined) return state.template.source.show(start, end);
  return finishPlain(statement, statement.pad?.(toText(standIn)) ?? toText(standIn), standIn, context);
}
