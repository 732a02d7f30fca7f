import { DataValue } from '../../expression/data-interface.ts';
import { HAS_NUMBER_LITERAL, type NumberLiteral } from '../../format/number-literal.ts';
import type { Spec } from '../../format/spec.ts';
import { FORMAT_WITH, type FormatSettings, parseNumber, TO_DECIMAL } from '../../format/value.ts';
import { repr } from '../../pretty/repr.ts';
import { DataError } from '../errors.ts';
import { type Row, StoredCell } from '../types.ts';
import { calculateDecimal } from './arithmetic.ts';
import type { Column } from './column-stats.ts';
import { areText, equalsValue, toEquatableCell, toOrdered } from './comparison.ts';
import { formatCell, toDigits } from './format-cell.ts';
import { CellFault, CellReader } from './interpret.ts';
import { EXACT_DIGITS } from './parse-number.ts';
import { toJsonValue } from './typed-value.ts';

const NUMBER_METHOD = /^to(?:Fixed|Precision|Exponential|LocaleString)$/;
const TAKE_TEXT: readonly unknown[] = [Object.keys, Object.values, Object.entries];
const TEST_NUMBERS: readonly unknown[] = [
  Number.isFinite,
  Number.isNaN,
  Number.isInteger,
  Number.isSafeInteger,
];
const PARSE_NUMBERS: readonly unknown[] = [parseFloat, parseInt];

/** A piece of text from the data, or a null. It prints as it was typed, and is a number or a date on demand. */
export class Cell extends DataValue {
  readonly #value: string | null;
  readonly #reader: CellReader;

  constructor(value: string | null | StoredCell, column: Column, row: Row) {
    super();
    const isStored = value instanceof StoredCell;
    this.#value = isStored ? value.text : value;
    this.#reader = new CellReader(this.#value ?? '', isStored ? value.stored : undefined, column, row);
  }

  get text(): string {
    return runForProgram(() => this.toString());
  }

  get isBlank(): boolean {
    return this.#reader.isBlank;
  }

  asNumber(): number {
    return runForProgram(() => this.toNumber());
  }

  asDate(): Date {
    return new Date(runForProgram(() => this.#checked.getInstant()));
  }

  isTrue(): boolean {
    const isTrue = this.#checked.isTrue();
    if (!isTrue && this.#value) this.#reader.noteReading('counts as false');
    return isTrue;
  }

  isNullish(): boolean {
    const { isBlank } = this.#checked;
    if (isBlank && this.#value !== null) this.#reader.noteReading('counts as blank');
    return isBlank;
  }

  typeOf(): string {
    return this.#checked.anyNumber === undefined ? typeof this.#value : 'number';
  }

  unwrap(): string | null {
    this.#reader.assertValue();
    return this.#value;
  }

  toReceiver(key: PropertyKey): number | string {
    return typeof key === 'string' && NUMBER_METHOD.test(key) ? this.toNumber() : this.toString();
  }

  toAddend(other: unknown): string | number | bigint {
    this.#reader.assertValue();
    if (typeof other === 'string' || (other instanceof Cell && areText(this.#reader, other.#reader)))
      return this.toString();
    const number = this.toNumeric(other);
    this.#reader.noteReading('is added as a number');
    return number;
  }

  override refine(operator: string, a: number, b: number, approximate: number): number | undefined {
    return Number.isInteger(approximate) ? approximate : calculateDecimal(operator, a, b);
  }

  get length(): number {
    return this.toString().length;
  }

  toString(): string {
    this.#reader.assertValue();
    return this.#value ?? '';
  }

  /** Text, unless YAML gives the cell another type. */
  toJSON(): unknown {
    const literal = this.#checked.stored?.literal;
    return literal === undefined ? this.#value : toJsonValue(literal);
  }

  get [HAS_NUMBER_LITERAL](): true {
    return true;
  }

  get numberLiteral(): NumberLiteral | undefined {
    const literal = this.#reader.stored?.literal;
    return typeof literal === 'object' ? (literal ?? undefined) : undefined;
  }

  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' ? this.toNumber() : this.toString();
  }

  /** `!and` and `!lines` treat a cell as one item, as they do a string. */
  [Symbol.iterator](): Iterator<string> {
    return [this.toString()].values();
  }

  [Symbol.for('sayfmt.pretty')](): string {
    return repr(this.#value);
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Cell(${repr(this.#value)})`;
  }

  [FORMAT_WITH](spec: Spec, settings: FormatSettings): string {
    return formatCell(this.toString(), this.#reader, spec, settings);
  }

  [TO_DECIMAL](settings: FormatSettings): string {
    this.#reader.assertValue();
    return toDigits(this.#reader, settings);
  }

  /** The reader, unless the cell has no value, and so suits no use. */
  get #checked(): CellReader {
    this.#reader.assertValue();
    return this.#reader;
  }

  get #isShort(): boolean {
    return this.#reader.getNumber().length <= EXACT_DIGITS;
  }

  toNumber(): number {
    return Number(this.#checked.getNumber());
  }

  /** A whole number too long for a double stays exact, or is refused. */
  toNumeric(other?: unknown): number | bigint {
    const digits = this.#checked.getNumber();
    // Most numbers are short, and so is what stands beside them.
    if (
      digits.length <= EXACT_DIGITS &&
      (typeof other === 'number' || (other instanceof Cell && other.#isShort))
    )
      return Number(digits);
    const number = parseNumber(digits);
    const beside = other instanceof Cell ? parseNumber(other.#reader.getNumber()) : other;
    if (typeof beside === 'bigint' && !digits.includes('.') && Number.isInteger(Number(number)))
      return BigInt(number);
    if (
      typeof number === 'number' ||
      beside === undefined ||
      (other instanceof Cell && Number.isInteger(beside))
    ) {
      return number;
    }
    return this.#reader.throwFault(
      'has too many digits to be exact beside a fraction or a plain number. Write 1n for 1, or round it with Number(…).',
    );
  }

  /** Returns `other` if the cell equals it, and otherwise `NaN`, which equals nothing. */
  toEquatable(other: unknown): unknown {
    if (other instanceof Cell) return toEquatableCell(this.#checked, this.toString(), other.#reader);
    return equalsValue(this.#checked, this.toString(), other) ? other : NaN;
  }

  toOrdered(other: unknown): string | number | bigint {
    return toOrdered(this.#checked, this.toString(), other instanceof Cell ? other.#reader : other);
  }

  /** Most functions convert an argument to a string or a number. These look at its type instead. */
  toArgument(fn: unknown): unknown {
    this.#reader.assertValue();
    if (TAKE_TEXT.includes(fn)) return this.toString();
    if (TEST_NUMBERS.includes(fn)) return Number(this.#reader.findNumber());
    if (PARSE_NUMBERS.includes(fn) && (this.#reader.anyNumber ?? this.#reader.isBlank)) {
      return /^\w+$/.test(this.#reader.text) && !this.#reader.isBlank
        ? this.toString()
        : this.#reader.getNumber();
    }
    return this;
  }
}

/** Outside a template, the fault of a cell is a `DataError`. */
function runForProgram<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof CellFault)) throw error;
    throw new DataError(error.isAmbiguous ? 'ambiguous' : 'format', error.place, error.message);
  }
}
