// A step stands for at most about half a microsecond, and at most about 50 bytes that are kept. Every cost in this
// folder is set by that, so the default of a million steps is under a second and under 100 MB.
import { Fault } from '../utils/fault.ts';
import type { Limits } from './limits.ts';

/** How many characters are copied, compared or searched in one step. */
export const CHARACTERS_PER_STEP = 16;

/** How many items of an array are copied in one step. */
const ITEMS_PER_STEP = 4;

/** Arithmetic takes more than linear time in a bigint's length, so the length has a limit of its own. */
export const MAX_BIGINT_BITS = 4096;
const MAX_BIGINT = 2n ** BigInt(MAX_BIGINT_BITS);

/** Loading a locale's data, or making a formatter that is then kept. At most 200 fit, which is what the cache holds. */
const FIRST_USE_STEPS = 5000;

// No combining mark comes before this block.
const BEYOND_LATIN = /[^\0-\u02ff]/;
// Made on first use, because Unicode properties are slow to load.
let marks: RegExp | undefined;

/** Counts the steps of one filling. Once they are spent, every further charge throws too. */
export class Budget {
  /** The most characters or items that a value may have. */
  readonly size: number;
  readonly #steps: number;
  readonly #outer: Budget | undefined;
  readonly #used: Set<string>;
  readonly #lastUsed: Map<string, string>;
  #left: number;

  /** A template with limits of its own, included by another, spends from both budgets. */
  constructor({ steps, size }: Limits, outer?: Budget) {
    this.size = Math.min(size, outer?.size ?? Infinity);
    this.#steps = this.#left = steps;
    this.#outer = outer;
    this.#used = outer ? outer.#used : new Set();
    this.#lastUsed = outer ? outer.#lastUsed : new Map<string, string>();
  }

  charge(steps: number): void {
    if (!((this.#left -= steps) >= 0)) throwOutOfSteps(this.#steps);
    this.#outer?.charge(steps);
  }

  /** As `charge`, but it leaves the error to the next charge. */
  spend(steps: number): void {
    this.#left -= steps;
    this.#outer?.spend(steps);
  }

  /** The steps that `action` charges. */
  count(action: () => unknown): number {
    const before = this.#left;
    action();
    return before - this.#left;
  }

  /** Throws if a value that long would be over the limit. */
  checkSize(length: number, unit: 'characters' | 'items' = 'characters', subject = 'A value'): void {
    if (length <= this.size) return;
    throw new Fault(
      'limit',
      `${subject} is over the limit of ${writeCount(this.size)} ${unit}. Make it shorter.`,
    );
  }

  /** For copying, comparing or searching that many characters. */
  chargeCharacters(length: number): void {
    this.charge(length / CHARACTERS_PER_STEP);
  }

  /** For making a text. */
  chargeText(length: number): void {
    this.checkSize(length);
    this.chargeCharacters(length);
  }

  /** For making an array. `stepsPerItem` is for what its items take, if they are new too. */
  chargeList(length: number, stepsPerItem = 0): void {
    this.checkSize(length, 'items');
    this.charge(length * (1 / ITEMS_PER_STEP + stepsPerItem));
  }

  /** For work that looks at each character with Unicode's rules. That is quadratic in a run of combining marks. */
  chargeReading(text: string): void {
    this.charge(text.length / 8);
    if (text.length < 32 || !BEYOND_LATIN.test(text)) return;
    this.charge(text.length / 4);
    marks ??= new RegExp('[\\p{M}\\p{Grapheme_Extend}]{4,}', 'gu');
    for (const [{ length }] of text.matchAll(marks)) this.charge(length ** 2 / 16);
  }

  /** For converting a number of that many digits from or to text, which is quadratic. */
  chargeDigits(count: number): void {
    this.charge(count / 4 + count ** 2 / 2048);
  }

  /** For any use of a bigint. It gives the most digits that this one can have. */
  chargeBigInt(value: bigint): number {
    if (BigInt.asIntN(64, value) === value) return 20;
    if (value >= MAX_BIGINT || value <= -MAX_BIGINT) throwBigIntTooLong();
    this.charge(100);
    return Math.ceil(value.toString(16).length * Math.log10(16));
  }

  /** For something that is kept in a cache of one entry. It charges `steps` unless `key` is the one that is there. */
  chargeChange(cache: string, key: string, steps: number): void {
    if (this.#lastUsed.get(cache) !== key) this.charge(steps);
    this.#lastUsed.set(cache, key);
  }

  /** For something that is slow the first time that a filling asks for it by this key. */
  chargeFirstUse(key: string): void {
    if (this.#used.has(key)) return;
    this.charge(FIRST_USE_STEPS);
    this.#used.add(key);
  }
}

export function throwBigIntTooLong(): never {
  throw new Fault(
    'limit',
    `A bigint is over the limit of ${writeCount(MAX_BIGINT_BITS)} bits. Use a smaller one.`,
  );
}

export function writeCount(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

function throwOutOfSteps(steps: number): never {
  const fix = 'Give it fewer loop turns, or shorter texts and lists.';
  throw new Fault('limit', `The template is over the limit of ${writeCount(steps)} steps. ${fix}`);
}
