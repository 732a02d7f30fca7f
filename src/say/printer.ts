import { type Scope, SCOPE } from '../expression/scope.ts';
import { createPainter, type NamedStyles } from '../layout/styles.ts';
import { check, FUNCTION } from '../utils/validate.ts';
import { DISPOSE } from '../utils/dispose.ts';
import { closeSinks } from '../output/sink.ts';
import type { Target } from '../output/targets.ts';
import { LINE_TEMPLATES } from '../template/cache.ts';
import type { Call } from '../template/call-arguments.ts';
import { trimStack } from '../template/error.ts';
import { render } from '../template/render.ts';
import {
  addVariables,
  type VariableGetters,
  markAcceptsCallInfo,
  ACCEPTS_CALL_INFO,
  createMarker,
  takeVariables,
} from '../template/transform-protocol.ts';
import { HR, type Rule, RULE_SCHEMA, SEP, TITLE } from './horizontal-rules.ts';
import { Callable } from './callable.ts';
import { type PrinterBackend, storeOptions } from './backend.ts';
import { type MethodSchema, readTemplateCall, type TemplateSignature } from './method-arguments.ts';
import type { EscapedText } from './escaped-text.ts';
import { type Content, findEnding, findNewline, layOut } from './format-lines.ts';
import { SettingsStack } from './settings-stack.ts';
import type { BlankLines, Heading, Hr, Method } from './types.ts';
import { type SayOptions, SIZE, STYLES } from './options.ts';
import { Layer, Settings, type Stored } from './settings.ts';

/**
 * What `say`, `fmt` and `show` have in common: options that clones inherit, blocks, rules and space.
 *
 * @typeParam Options - The options that it takes.
 * @typeParam Result - What its calls return.
 */
export abstract class Printer<Options extends object = SayOptions, Result = string> extends Callable {
  readonly #stack: SettingsStack;
  readonly #backend: PrinterBackend<Options, Result>;
  #methods: Record<string, Method<unknown>> | undefined;

  /**
   * Clones are made by this constructor alone, so a subclass keeps its state in options and not in fields.
   * @internal
   */
  constructor(stack: SettingsStack, backend: PrinterBackend<Options, Result>) {
    super();
    this.#stack = stack;
    this.#backend = backend;
  }

  /** Changes this one's options, and returns it. Inside a `settings` block, the change ends with the block. */
  set(options: Options): this {
    this.#stack.change(() => this.#store(options, 'now'));
    return this;
  }

  /** Changes where this one writes, and returns it. */
  setFiles(...targets: readonly (Target | readonly Target[])[]): this {
    return this.set({ files: targets.flat() } as Options);
  }

  /**
   * Names styles, for specs and for the option `style`.
   *
   * @example
   * say.style({ warn: 'bold+red' })`$<${count}:style=warn> failed`;
   */
  style(styles: NamedStyles): this {
    check('The styles', styles, STYLES);
    const all = { ...this.current.styles, ...styles };
    for (const style of Object.values(styles)) createPainter(style, all);
    this.#stack.change(() => ({ styles }));
    return this;
  }

  /** Changes options until the result is disposed of: `using _ = say.settings({ indent: '+1' })`. */
  settings(options: Options): Disposable;
  /** Changes options while `fn` runs. An async `fn` keeps them across `await`, and other tasks do not see them. */
  settings<Value>(options: Options, fn: () => Value): Value;
  settings(options: Options, fn?: () => unknown): unknown {
    if (fn !== undefined) check('The block', fn, FUNCTION);
    const layer = new Layer(this.#store(options, 'now'));
    if (fn) return this.#stack.run(layer, fn);
    return { [DISPOSE]: this.#stack.push(layer) };
  }

  /** A child that follows this one's later changes, except where it has a value of its own. */
  clone(options?: Options): this {
    return this.#spawn(() => this.current, options);
  }

  /** The same as {@link clone}: `say.but({ indent: 1 })('…')`. */
  but(options: Options): this {
    return this.clone(options);
  }

  /** A child that does not follow this one's later changes. */
  fork(options?: Options): this {
    const { current } = this;
    return this.#spawn(() => current, options);
  }

  /** A clone with more names in scope. */
  with(scope: Scope): this {
    check('The scope', scope, SCOPE);
    return this.clone({ scope } as Options);
  }

  /** Closes the files that this one writes to. A later call opens them again, and appends. */
  close(): void {
    const { options, methods } = this.current;
    closeSinks(options.sinks ?? []);
    for (const layer of Object.values(methods).flat()) layer.closeFiles();
  }

  /** Text within a rule: `--------------- Errors ---------------`. */
  get title(): Heading<Options, Result> {
    return this.#rule('title', TITLE);
  }

  /** A rule of 40 columns. */
  get hr(): Hr<Options, Result> {
    return this.#rule('hr', HR);
  }

  /** An empty line, and then text after a short bar: `-- tea`. */
  get sep(): Heading<Options, Result> {
    return this.#rule('sep', SEP);
  }

  /** A number of blank lines, by default one. */
  get blankLines(): BlankLines<Options, Result> {
    return this.method('blankLines', (base, [count = 1, options]) => {
      check('The number of lines', count, SIZE);
      return this.withOptions(base, options, (settings) => {
        if (count === 0) return this.#backend.emit('', '', settings);
        const end = findNewline(settings);
        return this.print(end.repeat((count as number) - 1), new Settings({ end, vsep: 0 }, settings));
      });
    });
  }

  /** @internal */
  get [ACCEPTS_CALL_INFO](): object | false {
    return #stack in this && createMarker(this);
  }

  /** The settings that a call made now would have. @internal */
  protected get current(): Settings {
    return this.#stack.settings;
  }

  /** Lays `content` out, and hands it to the backend. @internal */
  protected print(content: Content | EscapedText, settings: Settings): Result {
    const body =
      settings.isBare && typeof content === 'string'
        ? content
        : layOut(content, settings, this.#backend.findColumns);
    return this.#backend.emit(body, findEnding(settings), settings);
  }

  /** Fills the template of a rule or a box. @internal */
  protected fill({ written, scope, values }: Call, { context }: Settings, names?: VariableGetters): string {
    const template = LINE_TEMPLATES.get(written, context.placeholders);
    return render(template, addVariables(context, names), scope, values);
  }

  /** Whether its text is written out, and so is sure to get its line end. @internal */
  protected get isWriter(): boolean {
    return this.#backend.open !== undefined;
  }

  /** Runs `fn` with the options of one call. @internal */
  protected withOptions<Value>(
    base: Settings,
    options: unknown,
    fn: (settings: Settings) => Value,
    schema?: MethodSchema,
  ): Value {
    if (options === undefined) return fn(base);
    const layer = new Layer(this.#store(options, 'onWrite', schema));
    try {
      return fn(layer.over(base));
    } finally {
      layer.closeFiles();
    }
  }

  /** Makes a method that has defaults of its own, and `set` to change them. @internal */
  protected method<Value>(
    name: string,
    run: (settings: Settings, args: readonly unknown[]) => Value,
    schema?: MethodSchema,
  ): Method<Value> {
    const known = (this.#methods ??= {})[name];
    if (known) return known as Method<Value>;
    const set = (options: unknown): never => {
      const changes = this.#store(options, 'now', schema);
      this.#stack.change((own) => ({
        methods: { [name]: (own.methods?.[name] ?? new Layer()).change(changes, this.current.level) },
      }));
      return method as never;
    };
    const call = (...args: unknown[]): Value => {
      try {
        return run(this.current.forMethod(name), args);
      } catch (error) {
        throw trimStack(error, call);
      }
    };
    const method = Object.assign(call, { set });
    return (this.#methods[name] = method);
  }

  /** Makes a method that is called with one value and options. @internal */
  protected valueMethod(
    name: string,
    schema: MethodSchema,
    print: (value: unknown, settings: Settings) => Result,
  ): Method<Result> {
    const run = (base: Settings, [value, options]: readonly unknown[]): Result =>
      this.withOptions(base, options, (settings) => print(value, settings), schema);
    return this.method(name, run, schema);
  }

  /** Makes a method that is called as `title` is: with a template and options, or as a tag. @internal */
  protected templateMethod(
    name: string,
    signature: TemplateSignature,
    print: (text: string, settings: Settings, call: Call) => Result,
  ): Method<Result> {
    const { schema } = signature;
    const run = (base: Settings, args: readonly unknown[]): Result => {
      const names = takeVariables(args);
      const call = readTemplateCall(args, signature, this.#backend.schema);
      const fillAndPrint = (settings: Settings): Result =>
        print(this.fill(call, settings, names), settings, call);
      return this.withOptions(base, call.options, fillAndPrint, schema);
    };
    return this.markedMethod(name, run, schema);
  }

  /** Makes a method that the transform hands the caller's variables. `run` must take them from its arguments. @internal */
  protected markedMethod<Value>(
    name: string,
    run: (settings: Settings, args: readonly unknown[]) => Value,
    schema?: MethodSchema,
  ): Method<Value> {
    const method = this.method(name, run, schema);
    return ACCEPTS_CALL_INFO in method ? method : markAcceptsCallInfo(method);
  }

  #rule(name: string, rule: Rule): Method<Result> {
    const { draw, vsep } = rule;
    const print = (text: string, given: Settings): Result => {
      const settings = vsep && given.options.vsep === undefined ? new Settings({ vsep }, given) : given;
      const { extras = {}, wrap } = settings.options;
      return this.print((room) => draw(text, extras, room, Boolean(wrap)), settings);
    };
    return this.templateMethod(name, { subject: 'rule', schema: RULE_SCHEMA, text: rule.text }, print);
  }

  #spawn(inherit: () => Settings, options: Options | undefined): this {
    const stack = new SettingsStack(
      inherit,
      new Layer(options === undefined ? {} : this.#store(options, 'now')),
    );
    return Reflect.construct(Printer, [stack, this.#backend], this.constructor) as this;
  }

  #store(options: unknown, when: 'now' | 'onWrite', schema?: MethodSchema): Stored {
    return storeOptions(options, this.#backend, when, this.current, schema);
  }
}
