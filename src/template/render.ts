import {
  createFrame,
  type Frame,
  NO_SCOPE,
  NO_VALUES,
  readName,
  type Scope,
  SCOPE,
} from '../expression/scope.ts';
import { needsContext } from '../escape/escapers.ts';
import type { Spec } from '../format/spec.ts';
import { formatValue } from '../format/value.ts';
import { check } from '../utils/validate.ts';
import type { Compiled, Field } from './compile.ts';
import type { TemplateError } from './error.ts';
import { FieldRenderer } from './field-renderer.ts';
import { evaluate } from './missing.ts';
import type { Context } from './options.ts';
import { type EscaperSource, EscapeTracker } from './escape-tracker.ts';

/** Fills a template. Every call of the library that fills one comes through here. */
export function render(
  template: Compiled,
  context: Context,
  scope: Scope | undefined,
  values: readonly unknown[] = NO_VALUES,
  before?: EscaperSource,
): string {
  const frame = enter(context, scope, values);
  const { fields } = template;
  const { escape } = context;
  const tracker =
    template.needsTracker || (typeof escape === 'string' && needsContext(escape))
      ? new EscapeTracker(before)
      : undefined;
  const isPlain = !tracker && !escape;
  let renderer: FieldRenderer | undefined;
  let text = template.head;
  let index = 0;
  tracker?.note(text);
  try {
    for (; index < fields.length; index++) {
      const field = fields[index] as Field;
      const value =
        field.key === undefined || frame.data ? evaluate(field, frame) : readName(frame, field.key);
      if (!isPlain || !field.isPlain || (typeof value !== 'string' && typeof value !== 'number')) {
        text += (renderer ??= new FieldRenderer(template, context, frame, tracker)).write(field, value);
      } else if (field.spec !== undefined) {
        text += formatValue(value, field.spec as Spec, context);
      } else {
        text += typeof value === 'string' ? value : `${value}`;
      }
      text += field.tail;
    }
  } catch (thrown) {
    throw new FieldRenderer(template, context, frame).explain(thrown, fields[index] as Field);
  }
  return text;
}

/** The error of every placeholder that would fail. */
export function findErrors(template: Compiled, context: Context, scope: Scope | undefined): TemplateError[] {
  const frame = enter(context, scope, NO_VALUES);
  const tracker = new EscapeTracker();
  const renderer = new FieldRenderer(template, context, frame, tracker);
  tracker.note(template.head);
  return template.fields.flatMap((field) => {
    try {
      renderer.write(field, evaluate(field, frame));
      return [];
    } catch (thrown) {
      tracker.note(`x${field.tail}`);
      return [renderer.explain(thrown, field)];
    }
  });
}

function enter(context: Context, scope: Scope | undefined, values: readonly unknown[]): Frame {
  if (scope === undefined) return createFrame(NO_SCOPE, context.scopes, context.builtins, values);
  if (typeof scope !== 'object' || (scope as unknown) === null || Array.isArray(scope))
    check('The scope', scope, SCOPE);
  return createFrame(scope, context.scopes, context.builtins, values);
}
