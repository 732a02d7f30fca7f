// The options that only a `Template` has.
import { type Scope, SCOPE } from '../expression/scope.ts';
import { ENCODING } from '../output/encodings.ts';
import { SANDBOX, type SandboxLimits } from '../sandbox/limits.ts';
import { createPolicy } from '../sandbox/policy.ts';
import { Settings } from '../say/settings.ts';
import { IncludedFiles } from '../template/blocks/included-files.ts';
import { type Context, TEMPLATE_SCHEMA, type TemplateOptions } from '../template/options.ts';
import { checkOptions, type Schema } from '../utils/validate.ts';

/** The options of a {@link Template}. */
export interface TemplateConstructorOptions extends TemplateOptions {
  /**
   * For a template that someone else wrote. Each filling then ends within the limits, changes nothing, and escapes
   * every value. It covers all that the template includes. Default: `false`.
   */
  sandbox?: boolean | SandboxLimits | undefined;
}

/** The options of {@link Template.readFrom}. */
export interface TemplateFileOptions extends TemplateConstructorOptions {
  /** The file's encoding. Default: UTF-8, or what its byte-order mark says. */
  encoding?: string | undefined;
}

/** The options of {@link Template.validate}. */
export interface ValidateOptions extends TemplateConstructorOptions {
  /** An example of the scope. A path that the template reads and this lacks is a mistake. */
  sample?: Scope | undefined;
}

/** The options of one call of a {@link Template}. */
export type CallOptions = Readonly<Omit<TemplateConstructorOptions, 'placeholders'>>;

export const CONSTRUCTOR_SCHEMA: Schema<TemplateConstructorOptions> = /* @__PURE__ */ Object.assign(
  {},
  TEMPLATE_SCHEMA,
  { sandbox: SANDBOX },
);
export const FILE_SCHEMA: Schema<TemplateFileOptions> = /* @__PURE__ */ Object.assign(
  { encoding: ENCODING },
  CONSTRUCTOR_SCHEMA,
);
export const VALIDATE_SCHEMA: Schema<ValidateOptions> = /* @__PURE__ */ Object.assign(
  { sample: SCOPE },
  CONSTRUCTOR_SCHEMA,
);

/** The context of one call. Other keys of `given` are ignored, since `map` and view engines pass arguments of their own. */
export function applyCallOptions(
  given: Record<string, unknown>,
  settings: Settings,
  base: Context,
  encoding: string | undefined,
): Context {
  const names = Object.keys(given).filter(
    (name) => Object.hasOwn(CONSTRUCTOR_SCHEMA, name) && name !== 'placeholders',
  );
  if (names.length === 0) return base;
  const picked: CallOptions = Object.fromEntries(names.map((name) => [name, given[name]]));
  checkOptions(picked, CONSTRUCTOR_SCHEMA);
  const { sandbox, ...options } = picked;
  const { context } = new Settings(options, settings);
  const files = context.includes === base.includes ? base.files : new IncludedFiles(encoding);
  return { ...context, files, sandbox: createPolicy(sandbox, base.sandbox) };
}
