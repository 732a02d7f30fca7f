import { isNullish, typeOf } from '../expression/operators.ts';
import { spellsNumber } from '../format/value.ts';
import { stripStyles } from '../layout/ansi.ts';
import { type Align, isSimple, width } from '../layout/width.ts';
import { toText } from '../pretty/repr.ts';
import type { Escape } from '../template/options.ts';
import { findWidestCharacter, type Overflow } from './cell-text.ts';
import { findUnit, toPrintableEscaped } from './escaped-cells.ts';
import type { ColumnOptions } from './options.ts';

// A style, a line break or a soft hyphen.
const NEEDS_FITTING = /[\x1b\n\xad]/;

/** The cells of one column from top to bottom, with its heading and footer. Each is measured once. */
export class Column {
  readonly texts: string[] = [];
  /** The width of each text that can be printed as it is, and `Infinity` for one that needs `fitLines`. */
  readonly plainWidths: number[] = [];
  readonly overflow: Overflow;
  readonly escape: Escape;
  /** The option `width`. */
  readonly fixedWidth: number | undefined;
  /** The width of the widest cell. */
  widest = 0;
  readonly #align: Align | undefined;
  #widestNumber = 0;
  #hasNumber = false;
  #hasText = false;

  constructor(options: ColumnOptions, overflow: Overflow, escape: Escape) {
    this.escape = escape;
    this.overflow = options.overflow ?? overflow;
    this.fixedWidth = options.width;
    this.#align = options.align;
  }

  get align(): Align {
    return this.#align ?? (this.#hasNumber && !this.#hasText ? 'right' : 'left');
  }

  /** Adds the cell of a row, whose value counts towards the alignment. */
  addBodyCell(text: string, value: unknown): void {
    if (this.add(text, value)) this.#hasNumber = true;
    else if (!this.#hasText) this.#hasText = !isBlank(value);
  }

  /** Adds a cell, and tells whether it is a number. */
  add(given: string, value?: unknown): boolean {
    const isAscii = isSimple(given);
    const text = isAscii ? given : toPrintableEscaped(given, this.escape);
    const columns = isAscii ? text.length : width(text);
    this.texts.push(text);
    this.plainWidths.push(isAscii || !NEEDS_FITTING.test(text) ? columns : Infinity);
    if (columns > this.widest) this.widest = columns;
    if (!isNumber(value)) return false;
    if (columns > this.#widestNumber) this.#widestNumber = columns;
    return true;
  }

  /** The fewest terminal columns in which no number and no character is cut. */
  findMinimum(): number {
    // A cut cell drops a whole entity, so only one that wraps needs the room for it.
    const unit = this.overflow === 'wrap' ? findUnit(this.escape) : undefined;
    return this.texts.reduce(
      (most, text) => Math.max(most, findWidestCharacter(text, unit)),
      this.#widestNumber,
    );
  }
}

/** Whether a value prints nothing but, at most, styles. */
function isBlank(value: unknown): boolean {
  return typeof value === 'string' ? stripStyles(value) === '' : isNullish(value);
}

/** A number, a bigint, a numeric cell of a data file, or an object such as a Decimal whose text is a number. */
function isNumber(value: unknown): boolean {
  const type = typeOf(value);
  if (type !== 'object') return type === 'number' || type === 'bigint';
  return value !== null && 'toFixed' in (value as object) && spellsNumber(toText(value));
}
