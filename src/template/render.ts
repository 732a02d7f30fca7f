import { needsContext } from '../escape/rules.ts';
import { NO_VALUES, type Scope } from '../expression/scope.ts';
import { renderBlocks } from './blocks/render.ts';
import type { ValueSpan } from './blocks/skeleton.ts';
import type { Compiled, Field } from './compiled.ts';
import { startFrame } from './context.ts';
import { locate, type TemplateError } from './error.ts';
import { isEscaped } from './escape-field.ts';
import type { EscaperSource } from './escape-tracker.ts';
import { FieldRenderer, writePlain } from './field-renderer.ts';
import { addAdvice, evaluate, evaluateLeniently } from './missing.ts';
import type { Context } from './options.ts';

/** Fills a template. `startEscaper` knows the text that comes before it. */
export function render(
  template: Compiled,
  context: Context,
  scope: Scope | undefined,
  values: readonly unknown[] = NO_VALUES,
  startEscaper?: EscaperSource,
): string {
  const frame = startFrame(template, context, scope, values);
  if (!isFlat(template, context)) return renderBlocks(template, context, frame, { startEscaper });

  const { escape } = context;
  const fields = template.body.statements;
  let text = template.body.head;
  let index = 0;
  try {
    for (; index < fields.length; index++) {
      const field = fields[index] as Field;
      const value = evaluate(field, frame);
      if (escape === false && field.isVerbatim && typeof value === 'string') text += value;
      else if (escape === false && field.isVerbatim && typeof value === 'number') text += `${value}`;
      else
        text +=
          writePlain(field, value, context) ??
          new FieldRenderer({ template, context, frame }).write(field, value);
      text += field.tail;
    }
  } catch (thrown) {
    const fault = addAdvice(thrown, { template, context, frame });
    throw locate(fault, template.source, (fields[index] as Field).start);
  }
  return text;
}

/** Fills a template, and adds to `spans` where each value stands in the result. */
export function renderWithSpans(
  template: Compiled,
  context: Context,
  scope: Scope | undefined,
  spans: ValueSpan[],
  values: readonly unknown[] = NO_VALUES,
): string {
  const frame = startFrame(template, context, scope, values);
  if (!isFlat(template, context)) return renderBlocks(template, context, frame, { spans });

  const { source } = template;
  let text = template.body.head;
  for (const field of template.body.statements as Field[]) {
    try {
      const value = context.isLenient ? evaluateLeniently(field, frame) : evaluate(field, frame);
      const written =
        writePlain(field, value, context) ??
        new FieldRenderer({ template, context, frame }).write(field, value);
      spans.push({
        field,
        source,
        trail: undefined,
        value,
        undefinedMember: value === undefined ? frame.lastUndefinedMember : undefined,
        isEscaped: isEscaped(field, context),
        text: written,
        start: text.length,
        end: text.length + written.length,
        escape: undefined,
      });
      text += written + field.tail;
    } catch (thrown) {
      throw locate(addAdvice(thrown, { template, context, frame }), source, field.start);
    }
  }
  return text;
}

/** The error of every place that would fail, in the branches that the scope takes. `spans` gets the other values. */
export function findErrors(
  template: Compiled,
  context: Context,
  scope: Scope | undefined,
  spans?: ValueSpan[],
): TemplateError[] {
  const errors = new Map<object, TemplateError>();
  renderBlocks(template, context, startFrame(template, context, scope, NO_VALUES), { errors, spans });
  return [...errors.values()];
}

/** The context for a caller that ends the filled text with a line break. Only a `!yaml` at the very end asks. */
export function withEnding(context: Context, { needsTracker }: Compiled): Context {
  return needsTracker ? { ...context, ending: '\n' } : context;
}

/** Whether the template is a list of values that need only their text, as most are. */
function isFlat({ hasDirectives, needsTracker }: Compiled, { escape, sandbox }: Context): boolean {
  return (
    !hasDirectives && !needsTracker && sandbox === undefined && (escape === false || !needsContext(escape))
  );
}
