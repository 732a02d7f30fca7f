import { needsContext } from '../escape/escapers.ts';
import { createFrame, type Frame, NO_SCOPE, NO_VALUES, type Scope, SCOPE } from '../expression/scope.ts';
import { check } from '../utils/validate.ts';
import { renderBlocks } from './blocks/render.ts';
import type { Compiled, Field } from './compiled.ts';
import { locate, type TemplateError } from './error.ts';
import type { EscaperSource } from './escape-tracker.ts';
import { FieldRenderer, writePlain } from './field-renderer.ts';
import { evaluate } from './missing.ts';
import type { Context } from './options.ts';

/** Fills a template. Every call of the library that fills one comes through here. */
export function render(
  template: Compiled,
  context: Context,
  scope: Scope | undefined,
  values: readonly unknown[] = NO_VALUES,
  before?: EscaperSource,
): string {
  const frame = enter(template, context, scope, values);
  const { fields } = template;
  const { escape } = context;
  if (template.body !== undefined || template.needsTracker || (escape !== false && needsContext(escape)))
    return renderBlocks(template, context, frame, before);

  // Most templates are a flat list of values that need only their text.
  let renderer: FieldRenderer | undefined;
  let text = template.head;
  let index = 0;
  try {
    for (; index < fields.length; index++) {
      const field = fields[index] as Field;
      const value = evaluate(field, frame);
      if (escape === false && field.isBare && typeof value === 'string') text += value;
      else if (escape === false && field.isBare && typeof value === 'number') text += `${value}`;
      else
        text +=
          writePlain(field, value, context) ??
          (renderer ??= new FieldRenderer(template, context, frame)).write(field, value);
      text += field.tail;
    }
  } catch (thrown) {
    const fault = new FieldRenderer(template, context, frame).explain(thrown);
    throw locate(fault, template.source, (fields[index] as Field).start);
  }
  return text;
}

/** The error of every place that would fail, in the branches that the scope takes. */
export function findErrors(template: Compiled, context: Context, scope: Scope | undefined): TemplateError[] {
  const errors = new Map<object, TemplateError>();
  renderBlocks(template, context, enter(template, context, scope, NO_VALUES), undefined, errors);
  return [...errors.values()];
}

function enter(
  { body }: Compiled,
  context: Context,
  scope: Scope | undefined,
  values: readonly unknown[],
): Frame {
  if (
    scope !== undefined &&
    (typeof scope !== 'object' || (scope as unknown) === null || Array.isArray(scope))
  )
    check('The scope', scope, SCOPE);
  return createFrame(scope ?? NO_SCOPE, context.scopes, context.builtins, values, body && []);
}
