import type { Scope } from '../expression/scope.ts';
import type { Anything } from '../item/empty.ts';
import { check, checkOptions, describe, isIterable, type Validator, STRING } from '../utils/validate.ts';
import { PATH, toPath } from '../output/paths.ts';
import { readText } from '../output/read-file.ts';
import { WRITE_SCHEMA, type WriteOptions, writeText } from '../output/write-file.ts';
import type { Settings } from '../say/settings.ts';
import type { Overridable } from '../say/types.ts';
import { readCall } from '../template/call-arguments.ts';
import {
  markAcceptsCallInfo,
  markClassAcceptsCallInfo,
  type VariableGetters,
  takeVariables,
} from '../template/transform-protocol.ts';
import { trimStack } from '../template/error.ts';
import { isTag } from '../template/source.ts';
import { type AddDefaults, splitLines, toLines } from './render-lines.ts';
import { startSettings } from './initial-settings.ts';
import { findEscape } from '../escape/by-extension.ts';
import { Indexed, isText } from './index-access.ts';
import { LineBuffer } from './line-buffer.ts';
import {
  assertNoEscapeInScope,
  TEXT_FILE_SCHEMA,
  TEXT_SCHEMA,
  type TextFileOptions,
  type TextOptions,
  toScriptOptions,
} from './options.ts';
import { replaceEvery } from './replace.ts';

/** What can be added to a {@link Text}. Another `Text` is taken as it is. */
export type TextSource = string | Iterable<string> | Text;

/** What takes the place of a match: a string, a `Text`, or a function as for `String#replace`. */
export type Replacement = string | Text | ((match: string, ...details: Anything[]) => unknown);

const INDEX: Validator = { expected: 'a whole number', types: 'number', test: Number.isSafeInteger };

/**
 * A list of lines to build a script or a report in. The methods that change it return it.
 *
 * @example
 * new Text('Hosts:').append`  ${host}`.writeTo('hosts.txt');
 */
export class Text extends Indexed implements Iterable<string> {
  static {
    markClassAcceptsCallInfo(this, 'add', 'append', 'extend', 'insert');
    markAcceptsCallInfo(Reflect.get(this, 'script'));
  }

  #lines = new LineBuffer();
  #settings: Settings;
  #isScript = false;

  /** Starts with `source`, as {@link add} takes it. `scope` and `options` hold for all later additions too. */
  constructor(source?: TextSource, scope?: Scope, options?: TextOptions);
  constructor(...args: [source?: TextSource, scope?: Scope, options?: TextOptions]) {
    super();
    const names = takeVariables(args);
    const [source, scope, options = {}] = args;
    if (args[2] === undefined) assertNoEscapeInScope(scope);
    checkOptions(options, TEXT_SCHEMA);
    this.#settings = startSettings(options, scope);
    if (source !== undefined && source !== '')
      this.#insert(new.target, 0, [source], this.#findDefaults(true, names));
  }

  /**
   * Makes the `Text` for a shell script. Its values are quoted for the shell, its tags keep their backslashes, `undefined`
   * and `null` are missing, a list gives a word for each item, and a new file that it writes is executable.
   *
   * @example
   * Text.script`
   *   #!/bin/sh
   *   find ${folders} -name '*.tmp' -exec rm {} \;
   * `.writeTo('clean.sh');
   */
  static script<_ = never>(
    ...call: Overridable<_, [strings: TemplateStringsArray, ...values: unknown[]]>
  ): Overridable<_, Text>;
  static script<_ = never>(
    ...call: Overridable<_, [source?: TextSource, scope?: Scope, options?: TextOptions]>
  ): Overridable<_, Text>;
  static script(...args: unknown[]): Text {
    const names = takeVariables(args);
    const [source] = args;
    const [, scope, options] = (isTag(source) ? [] : args) as [unknown, Scope?, TextOptions?];
    if (options === undefined) assertNoEscapeInScope(scope);
    // A tag is often given a name of its own, and then its `this` is no class.
    const Class = Object.prototype.isPrototypeOf.call(Text, this) ? this : Text;
    const script = new Class(undefined, scope, toScriptOptions(options));
    script.#isScript = true;
    if (source === undefined || source === '') return script;
    return script.#insert(
      Reflect.get(Text, 'script'),
      0,
      isTag(source) ? args : [source],
      script.#findDefaults(true, names),
    );
  }

  /** Makes a `Text` of a file. It keeps the template options for later additions. */
  static readFrom(path: string | URL, options: TextFileOptions = {}): Text {
    checkOptions(options, TEXT_FILE_SCHEMA);
    const { encoding, dedent, interpolate, ...kept } = options;
    return new this(undefined, undefined, kept).readFrom(path, options);
  }

  /** All lines, joined by newlines, with none at the end. */
  get text(): string {
    return this.#lines.items.join('\n');
  }

  /** Replaces all lines. No placeholder is read. */
  set text(text: string) {
    check('The text', text, STRING);
    this.#lines.replaceAll(text === '' ? [] : splitLines(text));
  }

  /** A copy of the lines. To change them, assign to this or to `text[index]`. */
  get lines(): readonly string[] {
    return this.#lines.items.slice();
  }

  /** Replaces all lines. No placeholder is read. */
  set lines(lines: Iterable<string>) {
    this.#lines.replaceAll(listLines(lines).flatMap(splitLines));
  }

  /** The number of lines. */
  get length(): number {
    return this.#lines.items.length;
  }

  /** Drops a blank first and last line, removes the margin, fills the placeholders, and appends. */
  add(strings: TemplateStringsArray, ...values: unknown[]): this;
  add(source: TextSource, scope?: Scope, options?: TextOptions): this;
  add(...args: unknown[]): this {
    return this.#insert('add', this.length, args, this.#findDefaults(true, takeVariables(args)));
  }

  /** Appends, with the margin and the placeholders as they are. */
  addVerbatim(source: TextSource): this {
    return this.#insert('addVerbatim', this.length, [source], { dedent: false, interpolate: false });
  }

  /** Fills a line and appends it, with its indent. */
  append(strings: TemplateStringsArray, ...values: unknown[]): this;
  append(line: string, scope?: Scope, options?: TextOptions): this;
  append(...args: unknown[]): this {
    return this.#insert('append', this.length, args, this.#findDefaults(false, takeVariables(args)));
  }

  /** Fills lines and appends them, with their indents. */
  extend(lines: TextSource, scope?: Scope, options?: TextOptions): this;
  extend(...args: unknown[]): this {
    return this.#insert('extend', this.length, args, this.#findDefaults(false, takeVariables(args)));
  }

  /** {@link add}, before the line at `index`. A negative index counts from the end. */
  insert(index: number, source: TextSource, scope?: Scope, options?: TextOptions): this;
  insert(...args: [index: number, ...rest: unknown[]]): this {
    const names = takeVariables(args, 1);
    const [index, ...rest] = args;
    check('The index', index, INDEX);
    const start = index < 0 ? Math.max(0, this.length + index) : Math.min(index, this.length);
    return this.#insert('insert', start, rest, this.#findDefaults(true, names));
  }

  /** Replaces every occurrence. With a string for `from`, a `$&` in `to` is plain text. */
  replace(from: string | RegExp, to: Replacement): this;
  /** Replaces every occurrence of each key, in one pass. */
  replace(replacements: Readonly<Record<string, Replacement>> | ReadonlyMap<string, Replacement>): this;
  replace(from: unknown, to?: unknown): this {
    const text = replaceEvery(this.text, from, to);
    if (this.length > 0) this.#lines.replaceAll(text.split('\n'));
    return this;
  }

  /** Appends the lines of a file, as they are unless the options ask for more. */
  readFrom(path: string | URL, options: TextFileOptions = {}): this {
    check('The path', path, PATH);
    checkOptions(options, TEXT_FILE_SCHEMA);
    const { encoding, ...rest } = options;
    const content = readText(path, encoding);
    const defaults = {
      dedent: false,
      interpolate: options.scope !== undefined,
      file: toPath(path),
      isScript: this.#isScript,
    };
    rest.escape ??= this.#settings.options.escape ?? findEscape(defaults.file);
    return content === ''
      ? this
      : this.#insert('readFrom', this.length, [content.replace(/\n$/, ''), undefined, rest], defaults);
  }

  /** Writes the lines, each with its newline. The file is replaced whole or not at all. A script's new file is executable. */
  writeTo(path: string | URL, options: WriteOptions = {}): this {
    check('The path', path, PATH);
    checkOptions(options, WRITE_SCHEMA);
    writeText(path, this.length > 0 ? `${this.text}\n` : '', options, this.#isScript);
    return this;
  }

  /** Appends a piece of text, which makes a `Text` a sayer's target. Pieces with no newline join into one line. */
  write(chunk: string): this {
    check('The chunk', chunk, STRING);
    this.#lines.write(chunk);
    return this;
  }

  /** The line at `index`. A negative index counts from the end. */
  at(index: number): string | undefined {
    return this.#lines.items.at(index);
  }

  /** Whether `part` is anywhere in the text. */
  includes(part: string): boolean {
    return this.text.includes(part);
  }

  /** Another `Text` with the same lines, scope and options. */
  copy(): Text {
    const copy = new Text();
    copy.#lines = this.#lines.copy();
    copy.#settings = this.#settings;
    copy.#isScript = this.#isScript;
    return copy;
  }

  /** The same as {@link text}. */
  override toString(): string {
    return this.text;
  }

  /** The same as {@link text}. */
  toJSON(): string {
    return this.text;
  }

  /** The lines, in order. */
  [Symbol.iterator](): IterableIterator<string> {
    return this.#lines.items.values();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    // Its lines, under its name. A class that takes its name from a key keeps it when it is minified.
    return { Text: class extends Array<string> {} }.Text.from(this);
  }

  /** @internal */
  setLine(index: number, line: unknown): void {
    check('A line', line, STRING);
    if (index < 0 || index > this.length) {
      throw new RangeError(`There is no line ${index} in a text of ${this.length}. Use add() or insert().`);
    }
    this.#lines.splice(index, index < this.length ? 1 : 0, splitLines(line as string));
  }

  #findDefaults(dedents: boolean, names: VariableGetters | undefined): AddDefaults {
    const { dedent = dedents, interpolate = true } = this.#settings.options as TextOptions;
    return { dedent, interpolate, names, isScript: this.#isScript };
  }

  /** `entry` is the function that the user called, or the name of that method. */
  #insert(entry: object | keyof Text, index: number, args: readonly unknown[], defaults: AddDefaults): this {
    const source = args[0];
    if (isText(source)) {
      this.#lines.splice(index, 0, source.lines);
      return this;
    }
    const list = typeof source === 'string' || isTag(source) ? undefined : listLines(source);
    const call = list?.length === 0 ? undefined : readCall(list ? [list.join('\n'), ...args.slice(1)] : args);
    if (!call) return this;
    try {
      this.#lines.splice(
        index,
        0,
        toLines(call, this.#settings, defaults, (name) => this.#lines.readUpTo(name, index)),
      );
    } catch (error) {
      throw trimStack(
        error,
        typeof entry === 'string' ? (Reflect.get(Text.prototype, entry) as object) : (entry as object),
      );
    }
    return this;
  }
}

function listLines(source: unknown): string[] {
  if (!isIterable(source))
    throw new TypeError(`Expected a string, an array of lines or a Text, not ${describe(source)}.`);
  const lines = Array.from(source);
  for (const line of lines) check('Each line', line, STRING);
  return lines as string[];
}
