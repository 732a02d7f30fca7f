import { isEscapeName } from '../escape/rules.ts';
import { BOOLEAN, checkOptions, isPlainObject, oneOf, type Schema } from '../utils/validate.ts';
import { ENCODING } from '../output/encodings.ts';
import { TEMPLATE_SCHEMA, type TemplateOptions } from '../template/options.ts';

/** The options of a {@link Text}, and of one addition to it. */
export interface TextOptions extends TemplateOptions {
  /**
   * What a tag does with backslashes. Default: `'read'`, as JavaScript does. `'keep'` leaves each as it was typed,
   * except the one before a backtick or a `${`.
   */
  backslashes?: 'read' | 'keep' | undefined;
  /** Whether to drop a blank first and last line, and the margin. */
  dedent?: boolean | undefined;
  /** Whether to fill the placeholders. */
  interpolate?: boolean | undefined;
}

/** The options of {@link Text.readFrom}. A `scope` turns `interpolate` on. */
export interface TextFileOptions extends TextOptions {
  /** The file's encoding. Default: UTF-8, or what its byte-order mark says. */
  encoding?: string | undefined;
}

/** `Template` takes its options second. The same call of `Text` would leave every value unescaped. */
export function assertNoEscapeInScope(scope: unknown): void {
  const escape: unknown = isPlainObject(scope) && Object.getOwnPropertyDescriptor(scope, 'escape')?.value;
  if (typeof escape !== 'string' || !isEscapeName(escape)) return;
  throw new TypeError(`The scope comes second and the options third: (source, {}, { escape: '${escape}' }).`);
}

/** The options of `Text.script`, with its defaults. */
export function toScriptOptions(options: TextOptions = {}): TextOptions {
  checkOptions(options, TEXT_SCHEMA);
  const { escape = 'sh', backslashes = 'keep', nulls = 'missing' } = options;
  return { ...options, escape, backslashes, nulls };
}

export const TEXT_SCHEMA: Schema<TextOptions> = /* @__PURE__ */ Object.assign({}, TEMPLATE_SCHEMA, {
  backslashes: /* @__PURE__ */ oneOf('read', 'keep'),
  dedent: BOOLEAN,
  interpolate: BOOLEAN,
});
export const TEXT_FILE_SCHEMA: Schema<TextFileOptions> = /* @__PURE__ */ Object.assign({}, TEXT_SCHEMA, {
  encoding: ENCODING,
});
