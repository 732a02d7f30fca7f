import { type Scope, SCOPE } from '../expression/scope.ts';
import {
  check,
  checkOptions,
  isIterable,
  isRecord,
  type Validator,
  type Schema,
  STRING,
} from '../utils/validate.ts';
import { ENCODING } from '../output/encodings.ts';
import { PATH, readText, toPath } from '../output/read-file.ts';
import {
  addVariables,
  markClassAcceptsCallInfo,
  type CallInfo,
  CallInfoArgument,
  takeCallInfo,
} from '../template/transform-protocol.ts';
import { compile, type Compiled } from '../template/compile.ts';
import { atRow, locate, type TemplateError } from '../template/error.ts';
import { checkConversion } from '../template/field-renderer.ts';
import { type Context, TEMPLATE_SCHEMA, type TemplateOptions } from '../template/options.ts';
import { findErrors, render } from '../template/render.ts';
import { Source as SourceText } from '../template/source.ts';
import { startSettings } from './initial-settings.ts';
import { findEscape } from '../escape/by-extension.ts';
import type { RequiredNames, Supplying } from './template-types.ts';

/** The options of {@link Template.readFrom}. */
export interface TemplateFileOptions extends TemplateOptions {
  /** The file's encoding. Default: UTF-8, or what its byte-order mark says. */
  encoding?: string | undefined;
}

const FILE_SCHEMA: Schema<TemplateFileOptions> = /* @__PURE__ */ Object.assign(
  { encoding: ENCODING },
  TEMPLATE_SCHEMA,
);
const ROWS: Validator = {
  expected: 'an array or another iterable',
  types: 'object function',
  test: isIterable,
};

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
  const Options extends TemplateOptions | undefined = object,
> {
  static {
    markClassAcceptsCallInfo(this, 'render', 'renderAll', 'check');
  }

  readonly #compiled: Compiled;
  readonly #context: Context;
  /** The file in which the source is a literal. Only a call in that file can lend it variables. */
  readonly #origin: object | undefined;

  /** A source that starts with a line break is trimmed and dedented. Any other is kept exactly. */
  constructor(source: Source, options?: Options & Readonly<TemplateOptions>);
  constructor(...args: [source: string | SourceText, options?: TemplateOptions]) {
    const caller = takeCallInfo(args);
    const [source, options] = args;
    this.#origin = caller?.isSource ? caller.origin : undefined;
    if (!(source instanceof SourceText)) check('The source', source, STRING);
    if (options !== undefined) checkOptions(options, TEMPLATE_SCHEMA);
    const context = (this.#context = startSettings(options).context);
    const text = typeof source === 'string' ? new SourceText(source, /^\r?\n/.test(source)) : source;
    this.#compiled = compile(text, context.placeholders, 'lines');
    for (const { conversions, placeholder } of this.#compiled.allFields) {
      try {
        for (const name of conversions) checkConversion(name, context);
      } catch (fault) {
        throw locate(fault, this.#compiled.source, placeholder.start);
      }
    }
  }

  /** Reads a template from a file, exactly as it is. `escape` follows the extension unless it is given. */
  static readFrom(path: string | URL, options: TemplateFileOptions = {}): Template {
    check('The path', path, PATH);
    checkOptions(options, FILE_SCHEMA);
    const { encoding, ...rest } = options;
    const file = toPath(path);
    // The public signature takes only a string.
    const source = new SourceText(readText(path, encoding), false, file) as never;
    return new Template<string, TemplateOptions>(source, {
      ...rest,
      escape: rest.escape ?? findEscape(file),
    });
  }

  /** The text, unfilled. */
  get source(): string {
    return this.#compiled.source.text;
  }

  /** The names that it takes from the scope, in order of first use. */
  get names(): string[] {
    return [...this.#compiled.names];
  }

  /** The filled text. */
  render<Given extends Scope>(scope: Supplying<RequiredNames<Source, Options>, Given>): string;
  /** The filled text, of a template that needs no name or gets them another way. */
  render(...scope: [RequiredNames<Source, Options>] extends [never] ? [scope?: Scope] : []): string;
  render(first?: Scope, second?: Scope): string {
    const caller = CallInfoArgument.open(first);
    return render(this.#compiled, this.#findContext(caller), caller ? second : first);
  }

  /** The filled text for each scope, made as it is asked for. An error names its row, from 1. */
  renderAll<Given extends Scope>(
    scopes: Iterable<Supplying<RequiredNames<Source, Options>, Given>>,
  ): Generator<string, void>;
  renderAll(...args: [scopes: Iterable<Scope>]): Generator<string, void> {
    const context = this.#findContext(takeCallInfo(args));
    check('The scopes', args[0], ROWS);
    return this.#renderRows(args[0], context);
  }

  /** The error of every placeholder that would fail with this scope. */
  check(scope?: Scope): TemplateError[];
  check(...args: [scope?: Scope]): TemplateError[] {
    const context = this.#findContext(takeCallInfo(args));
    return findErrors(this.#compiled, context, args[0]);
  }

  /** The text, unfilled. */
  toString(): string {
    return this.source;
  }

  #findContext(caller: CallInfo | undefined): Context {
    return caller && caller.origin === this.#origin
      ? addVariables(this.#context, caller.rendered)
      : this.#context;
  }

  *#renderRows(scopes: Iterable<Scope>, context: Context): Generator<string, void> {
    let row = 0;
    for (const scope of scopes) {
      let text: string;
      row++;
      if (!isRecord(scope)) check(`Row ${row}`, scope, SCOPE);
      try {
        text = render(this.#compiled, context, scope);
      } catch (error) {
        throw atRow(error, row);
      }
      yield text;
    }
  }
}
