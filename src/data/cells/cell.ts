import { parseIso, toZonedTime } from '../../format/zoned-time.ts';
import { isDatePattern } from '../../format/date.ts';
import { arrange } from '../../format/number.ts';
import { parseSpec } from '../../format/spec.ts';
import { formatStandIn, formatValue, parseNumber, spellsNumber } from '../../format/value.ts';
import { Coercible, type Coercion } from '../../expression/coercible.ts';
import { admit } from '../../expression/sandbox.ts';
import { repr } from '../../pretty/repr.ts';
import { type Column, readAnswer } from './column-stats.ts';
import { CellReader } from './interpret.ts';
import type { Row } from '../types.ts';

const TEXT_SPEC = /^(?:[^]?[<>^])?(?:[1-9]\d*)?(?:\.\d+)?s?$/u;
const TOO_LONG_FOR_DOUBLE = /^(?:\d\.?){16,}$/;
const NUMBER_METHOD = /^to(?:Fixed|Precision|Exponential|LocaleString)$/;
// `admit` gives one view for a native function, and the same for that view.
const TAKE_TEXT = [Object.keys, Object.values, Object.entries].map(admit);
const TEST_NUMBERS = [Number.isFinite, Number.isNaN, Number.isInteger, Number.isSafeInteger].map(admit);
const PARSE_NUMBERS = [parseFloat, parseInt].map(admit);

/** A piece of text from the data, or a null. It prints as it was typed, and is a number or a date on demand. */
export class Cell extends Coercible {
  readonly #value: string | null;
  readonly #reader: CellReader;

  constructor(value: string | null, column: Column, row: Row) {
    super();
    this.#value = value;
    this.#reader = new CellReader(value ?? '', column, row);
  }

  coerce(context: Coercion, other?: unknown): unknown {
    const reader = this.#reader;
    switch (context) {
      case '?':
        return reader.isTrue();
      case '??':
        return reader.isBlank ? null : this;
      case '?.':
        return this.#value;
      case 'typeof':
        return reader.anyNumber === undefined ? this.#value : 0;
      case '.':
        return typeof other === 'string' && NUMBER_METHOD.test(other) ? this.#toNumber() : this.toString();
      case '[]':
      case 'in':
      case 'instanceof':
        return this.toString();
      case '()':
        return this.#toArgument(admit(other));
      case '===':
      case '!==':
      case '==':
      case '!=':
        return this.#toEqual(other);
      case '<':
      case '<=':
      case '>':
      case '>=':
        return this.#toOrdered(other);
      case '+':
        return typeof other === 'string' || this.#isTextBeside(other) ? this.toString() : this.#toTerm(other);
      case '/':
      case '**':
        return this.#toNumber();
      default:
        return this.#toTerm(other);
    }
  }

  get length(): number {
    return this.toString().length;
  }

  override toString(): string {
    return this.#value ?? '';
  }

  toJSON(): string | null {
    return this.#value;
  }

  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' ? this.#toNumber() : this.toString();
  }

  /** `!and` and `!lines` treat a cell as one item, as they do a string. */
  [Symbol.iterator](): Iterator<string> {
    return [this.toString()].values();
  }

  [Symbol.for('sayfmt.pretty')](): string {
    return repr(this.#value);
  }

  [Symbol.for('sayfmt.format')](written: string): string {
    const reader = this.#reader;
    const { format, allowsBlanks } = reader.column.settings;
    const spec = parseSpec(written);
    const { standard } = spec;
    if (standard ? TEXT_SPEC.test(written) : !isDatePattern(written)) {
      // With a forgotten "f", 1234.5 would be cut to 12.
      if (standard?.precision !== undefined && standard.type === '' && reader.anyNumber !== undefined) {
        reader.throwFault(
          `is a number. Write "${written}f" to round it, or "${written}s" to cut it as text.`,
        );
      }
      return formatValue(this.toString(), spec, format);
    }
    if (allowsBlanks && reader.isBlank) return formatStandIn(reader.text, spec);
    if (!standard) {
      const { dates } = reader.column;
      const key = `${written}\n${reader.text}`;
      return dates.get(key) ?? dates.keep(key, formatValue(reader.getDate(), spec, format));
    }

    const digits = reader.getNumber();
    const number = parseNumber(digits);
    const size = digits.replace(/^-?(?:0+(?=\d))?/, '');
    // With no type, the digits print as they were typed.
    if (standard.type === '' && standard.precision === undefined) return arrange(number < 0, size, standard);
    return formatValue(
      standard.type === 'f' && TOO_LONG_FOR_DOUBLE.test(size) ? digits : number,
      spec,
      format,
    );
  }

  #toNumber(): number {
    return Number(this.#reader.getNumber());
  }

  /** A whole number too long for a double stays exact, or is refused. */
  #toTerm(other: unknown): number | bigint {
    const digits = this.#reader.getNumber();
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

  /** Two cells are text only if their columns are, so that one odd row cannot turn a sum into a join. */
  #isTextBeside(other: unknown): boolean {
    if (!(other instanceof Cell)) return false;
    const readers = [this.#reader, other.#reader];
    return (
      readers.every(({ anyNumber }) => anyNumber === undefined) &&
      readers.every(({ column }) => !column.has('number')) &&
      readers.some(({ column }) => column.has('word'))
    );
  }

  /** Returns `other` if the cell equals it, and otherwise `NaN`, which equals nothing. */
  #toEqual(other: unknown): unknown {
    const reader = this.#reader;
    if (other instanceof Cell) {
      const theirs = other.#reader;
      const areNumbers = reader.text !== theirs.text && reader.anyNumber && theirs.anyNumber;
      return areNumbers ? String(parseNumber(reader.getNumber())) : this.toString().normalize();
    }
    let isEqual: boolean;
    if (typeof other === 'string') isEqual = this.toString().normalize() === other.normalize();
    else if (typeof other === 'boolean') isEqual = readAnswer(reader.text) === other;
    else if (typeof other !== 'number' && typeof other !== 'bigint')
      isEqual = other == null && reader.isBlank;
    // eslint-disable-next-line eqeqeq -- a bigint can equal a number
    else isEqual = parseNumber(reader.findNumber() ?? 'NaN') == other;
    return isEqual ? other : NaN;
  }

  #toOrdered(other: unknown): string | number | bigint {
    const reader = this.#reader;
    if (typeof other === 'string') {
      if (parseIso(other)) return reader.getDate();
      if (!spellsNumber(other)) return this.toString();
    } else if (other instanceof Cell && !(reader.anyNumber && other.#reader.anyNumber)) {
      if (reader.findDate() ?? other.#reader.findDate()) {
        return toZonedTime(reader.getDate(), reader.column.settings.format.timeZone).instant();
      }
      if (this.#isTextBeside(other)) return this.toString();
    }
    return parseNumber(reader.getNumber());
  }

  /** Most functions convert an argument to a string or a number. These look at its type instead. */
  #toArgument(fn: unknown): unknown {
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
