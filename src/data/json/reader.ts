import { parseNumber } from '../../format/value.ts';
import { repr } from '../../pretty/repr.ts';
import { getSharedHeader } from '../header.ts';
import { type Data, type Datum, DataObject, type Row } from '../types.ts';
import { createDataError } from '../errors.ts';
import { type InputFile, normalizeLineEnds } from '../io/input-file.ts';

const MAX_DEPTH = 500;
const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null)(?![\w.])/y;
const UNFINISHED_SCALAR = /[-+.\w]*$/y;
const STRING_PART = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LONGEST_ESCAPE = 6;
const CONSTANTS: Readonly<Record<string, Datum>> = { true: true, false: false, null: null };

/** Reads an object, an array of rows, or rows one after another as JSON Lines has them. */
export function openJson(file: InputFile, isLines: boolean): Data {
  return {
    name: file.name,
    isTable: false,
    favorsPoint: true,
    readRows: () => readRows(new JsonReader(file), isLines),
  };
}

function* readRows(reader: JsonReader, isLines: boolean): Generator<Row> {
  let index = 0;
  if (reader.peek() === '[' && !isLines) {
    for (let hasMore = reader.open(']'); hasMore; hasMore = reader.next(']')) yield readRow(reader, ++index);
    if (reader.peek() !== '') reader.throwExpected('the end of the file');
  }
  while (reader.peek() !== '') {
    const row = readRow(reader, ++index);
    yield index === 1 && !isLines && reader.peek() === '' ? { ...row, index: 0 } : row;
  }
}

function readRow(reader: JsonReader, index: number): Row {
  reader.peek();
  const { line } = reader;
  return { datum: reader.readValue(), index, line };
}

/** Unlike `JSON.parse`, this streams, keeps long numbers and repeated keys, and names the line of a fault. */
export class JsonReader {
  line = 1;
  readonly #file: string;
  readonly #pieces: Iterator<string, undefined>;
  #text = '';
  #at = 0;
  #lastLine = 1;
  /** While `readSource` runs, the text that `#readMore` has dropped. */
  #passed: string[] | undefined;

  constructor(file: Pick<InputFile, 'name' | 'readText'>) {
    this.#file = file.name;
    this.#pieces = normalizeLineEnds(file.readText());
  }

  /** The next character that is not white space, or nothing at the end. */
  peek(): string {
    for (; ; this.#at++) {
      if (this.#at >= this.#text.length && !this.#readMore()) return '';
      const char = this.#text.charAt(this.#at);
      if (char === '\n') this.line++;
      else if (char !== ' ' && char !== '\t') break;
    }
    this.#lastLine = this.line;
    return this.#text.charAt(this.#at);
  }

  readValue(depth = 0): Datum {
    const char = this.peek();
    if (char === '"') return this.#readString();
    if (char !== '[' && char !== '{') return this.#readScalar();
    if (depth === MAX_DEPTH)
      throw createDataError(
        'limit',
        { file: this.#file, line: this.line },
        `The JSON is over ${MAX_DEPTH} levels deep.`,
      );

    const closer = char === '[' ? ']' : '}';
    const names: string[] = [];
    const values: Datum[] = [];
    for (let hasMore = this.open(closer); hasMore; hasMore = this.next(closer)) {
      if (char === '{') names.push(this.#readKey());
      values.push(this.readValue(depth + 1));
    }
    return char === '[' ? values : new DataObject(getSharedHeader(names), values);
  }

  /** The next value, as the file has it. */
  readSource(): string {
    this.peek();
    const start = this.#at;
    const passed: string[] = (this.#passed = []);
    this.readValue();
    this.#passed = undefined;
    return (passed.join('') + this.#text.slice(0, this.#at)).slice(start);
  }

  /** Steps over an opening bracket, and tells whether an item follows. */
  open(closer: string): boolean {
    this.#at++;
    return !this.#take(closer);
  }

  /** Steps over what follows an item, and tells whether another does. */
  next(closer: string): boolean {
    if (this.#take(closer)) return false;
    if (!this.#take(',')) this.throwExpected(`"," or "${closer}"`);
    const { line } = this;
    if (this.peek() !== closer) return true;
    throw createDataError(
      'syntax',
      { file: this.#file, line },
      `JSON allows no comma before "${closer}". Remove the comma.`,
    );
  }

  throwExpected(expected: string): never {
    const found = /^[^\n]{1,20}/u.exec(this.#text.slice(this.#at))?.[0];
    const what =
      found === undefined ? `the end of the ${this.#at < this.#text.length ? 'line' : 'file'}` : repr(found);
    const fix = found?.startsWith('/') ? ' JSON has no comments. Remove this one.' : '';
    throw createDataError(
      'syntax',
      { file: this.#file, line: this.#lastLine },
      `This is not valid JSON: expected ${expected}, but found ${what}.${fix}`,
    );
  }

  #readKey(): string {
    if (this.peek() !== '"') this.throwExpected('a key in double quotes');
    const key = this.#readString();
    return this.#take(':') ? key : this.throwExpected('":"');
  }

  #readString(): string {
    const start = this.#at++;
    let isPlain = true;
    while (this.#match(STRING_PART) && this.#match(ESCAPE)) isPlain = false;
    const char = this.#text[this.#at];
    if (char === '"') {
      this.#at++;
      return isPlain
        ? this.#text.slice(start + 1, this.#at - 1)
        : (JSON.parse(this.#text.slice(start, this.#at)) as string);
    }
    const mayBeCut = char !== '\n' && this.#text.length - this.#at < LONGEST_ESCAPE;
    if (mayBeCut && this.#readMore(start)) return this.#readString();
    return this.throwExpected(char === '\\' ? 'an escape such as \\\\ or \\n' : 'a closing quote');
  }

  #readScalar(): Datum {
    if (this.#match(UNFINISHED_SCALAR, false) && this.#readMore()) return this.#readScalar();
    const start = this.#at;
    if (!this.#match(SCALAR)) this.throwExpected('a value');
    const text = this.#text.slice(start, this.#at);
    return text in CONSTANTS ? (CONSTANTS[text] ?? null) : parseNumber(text);
  }

  /**
   * Drops the text before `start`, where reading then goes on, and adds to the rest. It adds at least as much as it
   * keeps, so that a very long token takes linear time. At the end of the file it changes nothing, and returns false.
   */
  #readMore(start = this.#at): boolean {
    const kept = this.#text.slice(start);
    let added = '';
    do {
      const piece = this.#pieces.next().value;
      if (piece === undefined) break;
      added += piece;
    } while (added.length < kept.length && !added.endsWith('\n'));
    if (added === '') return false;
    this.#passed?.push(this.#text.slice(0, start));
    [this.#text, this.#at] = [kept + added, 0];
    return true;
  }

  #take(char: string): boolean {
    const isNext = this.peek() === char;
    if (isNext) this.#at++;
    return isNext;
  }

  #match(pattern: RegExp, advances = true): boolean {
    pattern.lastIndex = this.#at;
    const isMatch = pattern.test(this.#text);
    if (isMatch && advances) this.#at = pattern.lastIndex;
    return isMatch;
  }
}
