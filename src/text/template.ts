import { type Scope, SCOPE } from '../expression/scope.ts';
import { check, checkOptions, isIterable, isRecord, type Validator, STRING } from '../utils/validate.ts';
import { PATH, toPath } from '../output/paths.ts';
import { readText } from '../output/read-file.ts';
import { createPolicy } from '../sandbox/policy.ts';
import type { Settings } from '../say/settings.ts';
import type { Overridable } from '../say/types.ts';
import {
  addVariables,
  markClassAcceptsCallInfo,
  type CallInfo,
  CallInfoArgument,
  takeCallInfo,
} from '../template/transform-protocol.ts';
import { listFields, type TemplateField } from '../template/analysis/fields.ts';
import { validate } from '../template/analysis/validate.ts';
import { dropLineEnd, INCLUDABLE, type Includable } from '../template/blocks/include.ts';
import { IncludedFiles } from '../template/blocks/included-files.ts';
import { listScopeNames } from '../template/blocks/names.ts';
import { assertConversions } from '../template/check.ts';
import { compile, type Compiled } from '../template/compile.ts';
import { relocate, runEntry, TemplateError, trimStack } from '../template/error.ts';
import { type Context, type TemplateOptions } from '../template/options.ts';
import { findErrors, render } from '../template/render.ts';
import { Source as SourceText } from '../template/source.ts';
import { startSettings } from './initial-settings.ts';
import { findEscape } from '../escape/by-extension.ts';
import {
  applyCallOptions,
  type CallOptions,
  CONSTRUCTOR_SCHEMA,
  FILE_SCHEMA,
  type TemplateConstructorOptions,
  type TemplateFileOptions,
  VALIDATE_SCHEMA,
  type ValidateOptions,
} from './template-options.ts';
import type { Replaceable, RequiredNames, Supplying } from './template-types.ts';

const ROWS: Validator = {
  expected: 'an array or another iterable',
  types: 'object function',
  test: isIterable,
};

/** What `readFrom` gives the constructor in the place of a string. */
class TemplateFile {
  readonly text: SourceText;
  readonly encoding: string | undefined;

  constructor(path: string, encoding: string | undefined) {
    this.text = new SourceText(readText(path, encoding), false, path);
    this.encoding = encoding;
  }
}

// A subclass may override a property of an interface with a field or an accessor, but an accessor only with an accessor.
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- merged declarations must have the same parameters
export interface Template<Source, Options> {
  /** The longest paths that it reads from the scope, such as `order.items[].name`, in order of first use. */
  fields: Replaceable<this, TemplateField[]>;
}

/**
 * A form to fill many times. It is parsed at once, so a syntax error shows early.
 *
 * @example
 * const letter = new Template('Dear $<name>,');
 * letter.render({ name: 'Joe' }); // 'Dear Joe,'
 *
 * @typeParam Source - A literal source makes its plain names required at compile time.
 * @typeParam Options - No name is required if these may supply it.
 */
export class Template<
  const Source extends string = string,
  const Options extends TemplateConstructorOptions | undefined = object,
> {
  static {
    markClassAcceptsCallInfo(this, 'render', 'renderAll', 'check');
  }

  readonly #compiled: Compiled;
  readonly #context: Context;
  readonly #settings: Settings;
  readonly #options: TemplateOptions;
  readonly #encoding: string | undefined;
  #includable: Includable | undefined;
  /** Dedenting drops the last line end. If only directives follow it, that is known only after filling. */
  readonly #dropsLineEnd: boolean;
  /** The file in which the source is a literal. Only a call in that file can lend it variables. */
  readonly #origin: object | undefined;

  /** A source that starts with a line break is trimmed and dedented. Any other is kept exactly. */
  constructor(source: Source, options?: Options & Readonly<TemplateConstructorOptions>);
  constructor(...args: [source: string | TemplateFile, options?: TemplateConstructorOptions]) {
    const caller = takeCallInfo(args);
    const [source, given] = args;
    this.#origin = caller?.isSource ? caller.origin : undefined;
    if (!(source instanceof TemplateFile)) check('The source', source, STRING);
    if (given !== undefined) checkOptions(given, CONSTRUCTOR_SCHEMA);
    const { sandbox, ...options } = given ?? {};
    this.#settings = startSettings(given && options);
    this.#options = { ...options, scope: undefined };
    this.#encoding = typeof source === 'string' ? undefined : source.encoding;
    const { context } = this.#settings;
    const files = context.includes === undefined ? undefined : new IncludedFiles(this.#encoding);
    this.#context = files || sandbox ? { ...context, files, sandbox: createPolicy(sandbox) } : context;
    const dedents = typeof source === 'string' && startsWithLineEnd(source);
    this.#compiled = runEntry(new.target, () =>
      rewordErrors(this.#context, () => compileSource(source, dedents, this.#context)),
    );
    this.#dropsLineEnd = dedents && this.#compiled.endsInDirective;
  }

  /** Reads a template from a file, exactly as it is. `escape` follows the extension unless it is given. */
  static readFrom(path: string | URL, options: TemplateFileOptions = {}): Template {
    check('The path', path, PATH);
    checkOptions(options, FILE_SCHEMA);
    const { encoding, ...rest } = options;
    const file = toPath(path);
    // The public signature takes only a string.
    const source = new TemplateFile(file, encoding) as never;
    return new Template<string, TemplateConstructorOptions>(source, {
      ...rest,
      escape: rest.escape ?? findEscape(file),
    });
  }

  /**
   * An error for each mistake that shows without filling, in every branch and included file, up to 100. It evaluates
   * nothing. If it finds none, the constructor accepts the source.
   */
  static validate<_ = never>(
    ...call: Overridable<_, [source: string, options?: ValidateOptions]>
  ): Overridable<_, TemplateError[]>;
  /** @hidden */
  static validate<_ = never>(...call: Overridable<_, [source: string]>): Overridable<_, TemplateError[]>;
  static validate(source: string, options: ValidateOptions = {}): TemplateError[] {
    check('The source', source, STRING);
    checkOptions(options, VALIDATE_SCHEMA);
    const { sample, sandbox, ...rest } = options;
    const context = { ...startSettings(rest).context, sandbox: createPolicy(sandbox) };
    return validate(source, startsWithLineEnd(source), context, sample);
  }

  /** The text, unfilled. */
  get source(): string {
    return this.#compiled.source.text;
  }

  /** The names that it takes from the scope, in any branch, in order of first use. Those of included files come last. */
  get names(): string[] {
    return rewordErrors(this.#context, () => listScopeNames(this.#compiled, this.#context));
  }

  // Its key is widened so that TypeScript sees no second declaration.
  /** @internal */
  get ['fields' as string](): unknown {
    return listFields(this.#compiled, this.#context);
  }

  /** A subclass may keep a value of its own under this name. @internal */
  set ['fields' as string](value: unknown) {
    Object.defineProperty(this, 'fields', { value, writable: true, enumerable: true, configurable: true });
  }

  /** The filled text. `options` apply to this call. */
  render<Given extends Scope>(scope: Supplying<RequiredNames<Source, Options>, Given>): string;
  render<Given extends Scope, const Own extends CallOptions>(
    scope: Supplying<RequiredNames<Source, Options | Own>, Given>,
    options: Own & CallOptions,
  ): string;
  /** The filled text, of a template that needs no name or gets them another way. */
  render(...scope: [RequiredNames<Source, Options>] extends [never] ? [scope?: Scope] : []): string;
  render(first?: Scope, second?: unknown, third?: unknown): string {
    const caller = CallInfoArgument.open(first);
    try {
      if (caller) return this.#fill(this.#findContext(caller, third), second as Scope | undefined);
      return this.#fill(this.#findContext(undefined, second), first);
    } catch (error) {
      throw trimStack(error, Reflect.get(Template.prototype, 'render'));
    }
  }

  /** The filled text for each scope, made as it is asked for. An error names its row, from 1. */
  renderAll<Given extends Scope, const Own extends CallOptions>(
    scopes: Iterable<Supplying<RequiredNames<Source, Options | Own>, Given>>,
    options: Own & CallOptions,
  ): Generator<string, void>;
  renderAll<Given extends Scope>(
    scopes: Iterable<Supplying<RequiredNames<Source, Options>, Given>>,
  ): Generator<string, void>;
  renderAll(...args: [scopes: Iterable<Scope>, options?: unknown]): Generator<string, void> {
    const caller = takeCallInfo(args);
    check('The scopes', args[0], ROWS);
    return this.#renderRows(args[0], this.#findContext(caller, args[1]));
  }

  /** The error of every place that would fail, in the branches that this scope takes. */
  check<_ = never>(scope: Scope | undefined, options: Overridable<_, CallOptions>): TemplateError[];
  check(scope?: Scope): TemplateError[];
  check(...args: [scope?: Scope, options?: unknown]): TemplateError[] {
    const caller = takeCallInfo(args);
    return findErrors(this.#compiled, this.#findContext(caller, args[1]), args[0]);
  }

  /** The text, unfilled. */
  toString(): string {
    return this.source;
  }

  /** @internal */
  [INCLUDABLE](): Includable {
    if (this.#includable) return this.#includable;
    const { scopes, files, sandbox } = this.#context;
    const template = this.#compiled;
    const isEnded = template.source.text.endsWith('\n') || template.endsInDirective;
    // A file that is included loses its last line end, as it does when a path names it.
    const dropsLineEnd = this.#dropsLineEnd || (isEnded && template.source.file !== undefined);
    const keepsLineEnd = isEnded && !dropsLineEnd;
    return (this.#includable = {
      template,
      options: this.#options,
      scopes,
      files,
      sandbox,
      dropsLineEnd,
      keepsLineEnd,
    });
  }

  #fill(context: Context, scope: Scope | undefined): string {
    const text = render(this.#compiled, context, scope);
    return this.#dropsLineEnd ? dropLineEnd(text) : text;
  }

  #findContext(caller: CallInfo | undefined, given: unknown): Context {
    const context = isRecord(given)
      ? applyCallOptions(given, this.#settings, this.#context, this.#encoding)
      : this.#context;
    return caller && caller.origin === this.#origin ? addVariables(context, caller.rendered) : context;
  }

  *#renderRows(scopes: Iterable<Scope>, context: Context): Generator<string, void> {
    let row = 0;
    for (const scope of scopes) {
      let text: string;
      row++;
      if (!isRecord(scope)) check(`Row ${row}`, scope, SCOPE);
      try {
        text = this.#fill(context, scope);
      } catch (error) {
        // The user calls the method `next` that all generators share.
        const next = Reflect.get(this.#renderRows([], context), 'next');
        throw error instanceof TemplateError ? trimStack(relocate(error, { row }), next) : error;
      }
      yield text;
    }
  }
}

function startsWithLineEnd(source: string): boolean {
  return /^\r?\n/.test(source);
}

function compileSource(source: string | TemplateFile, dedents: boolean, context: Context): Compiled {
  const { placeholders, sandbox } = context;
  if (typeof source === 'string') sandbox?.checkSource(source, placeholders);
  else sandbox?.checkSource(source.text.text, placeholders, source.text.file);
  const compiled = compile(
    typeof source === 'string' ? new SourceText(source, dedents) : source.text,
    placeholders,
    'lines',
  );
  assertConversions(compiled, context);
  return compiled;
}

/** Words what `action` throws for the template's author, if it is in a sandbox. */
function rewordErrors<Result>(context: Context, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw context.sandbox && error instanceof TemplateError ? context.sandbox.reword(error, context) : error;
  }
}
