// Turns what is added to a `Text` into lines.
import { dedent } from '../layout/dedent.ts';
import { checkOptions } from '../utils/validate.ts';
import { Settings } from '../say/settings.ts';
import { TemplateCache } from '../template/cache.ts';
import type { Call } from '../template/call-arguments.ts';
import { addVariables, type VariableGetters } from '../template/transform-protocol.ts';
import { compile } from '../template/compile.ts';
import type { EscaperSource } from '../template/escape-tracker.ts';
import { render, withEnding } from '../template/render.ts';
import { type Backslashes, Source } from '../template/source.ts';
import { assertNoEscapeInScope, TEXT_SCHEMA, type TextOptions } from './options.ts';

/** How one method treats its text, unless the call's options say otherwise. */
export interface AddDefaults {
  readonly dedent: boolean;
  readonly interpolate: boolean;
  /** Whether the `Text` is from `Text.script`. */
  readonly isScript?: boolean;
  /** The file that the text is from. */
  readonly file?: string;
  /** The caller's variables, if the text is a literal. */
  readonly names?: VariableGetters | undefined;
}

const dedented = /* @__PURE__ */ createCaches(true);
const exact = /* @__PURE__ */ createCaches(false);

export function toLines(call: Call, base: Settings, defaults: AddDefaults, before: EscaperSource): string[] {
  const { options, scope, values } = call;
  const written = typeof call.written === 'string' ? call.written.replaceAll('\r\n', '\n') : call.written;
  if (options !== undefined) checkOptions(options, TEXT_SCHEMA);
  else assertNoEscapeInScope(scope);
  const { dedent: dedents = defaults.dedent, interpolate = defaults.interpolate } = options ?? {};
  if (!interpolate && typeof written === 'string') return splitLines(dedents ? dedent(written) : written);

  const own = options ? new Settings(options, base).context : base.context;
  const context = defaults.isScript ? { ...own, isScript: true } : own;
  const { placeholders } = context;
  const { backslashes = 'read' } = base.options as TextOptions;
  const template =
    defaults.file === undefined && interpolate
      ? (dedents ? dedented : exact)[backslashes].get(written, placeholders)
      : compile(
          new Source(written, dedents, defaults.file, backslashes),
          interpolate ? placeholders : 'none',
          'lines',
        );
  const text = render(
    template,
    withEnding(addVariables(context, defaults.names), template),
    scope,
    values,
    before,
  );
  // A carriage return in a value is data, and must stay.
  const lines = text.includes('\n') ? text.split('\n') : [text];
  // A last line of directives leaves nothing, so what follows the last line end is no line.
  return template.endsInDirective && lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

function createCaches(dedents: boolean): Record<Backslashes, TemplateCache> {
  return { read: new TemplateCache('lines', dedents), keep: new TemplateCache('lines', dedents, 'keep') };
}

export function splitLines(text: string): string[] {
  return text.split(/\r?\n/);
}
