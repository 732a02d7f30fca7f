import wcwidth from 'wcwidth';

const WIDTH = 0b11;
const KNOWN = 1 << 2;
const JOINS = 1 << 3;
const EMOJI = 1 << 4;
const CJK = 1 << 5;
const NO_BREAK_BEFORE = 1 << 6;
const NO_BREAK_AFTER = 1 << 7;
const BREAK_AFTER = 1 << 8;

const TAB = 0x09;
const TAB_STOP = 8;
const JOINER = 0x200d;

/** Steps through text that has no escape sequences, one grapheme cluster at a time. */
export class Graphemes {
  /** Where the current character starts and ends, in UTF-16 units. */
  start = 0;
  end = 0;
  /** The column after the current character. */
  column = 0;
  #traits = 0;
  #previousTraits = 0;
  readonly #text: string;

  constructor(text: string, offset = 0, column = 0) {
    this.#text = text;
    this.end = offset;
    this.column = column;
  }

  /** Moves to the next character, and tells whether there was one. */
  next(): boolean {
    const text = this.#text;
    const start = (this.start = this.end);
    if (start >= text.length) return false;
    const point = text.codePointAt(start) as number;
    this.#previousTraits = this.#traits;
    this.#traits = traitsOf(point);
    this.end += point > 0xffff ? 2 : 1;

    if (point === TAB) this.column += TAB_STOP - (this.column % TAB_STOP);
    else if (this.end < text.length && mayJoin(text.charCodeAt(this.end))) this.column += this.#join(point);
    else this.column += this.#traits & WIDTH;
    return true;
  }

  /** Whether a line may break before the current character, though no space is there. */
  get canBreakBefore(): boolean {
    const [before, after] = [this.#previousTraits, this.#traits];
    if (before & BREAK_AFTER) return !(after & BREAK_AFTER);
    return (before & (CJK | NO_BREAK_AFTER)) === CJK && (after & (CJK | NO_BREAK_BEFORE)) === CJK;
  }

  /** Takes in the marks and emoji parts that belong to `base`, and returns the width of the whole. */
  #join(base: number): number {
    let width = this.#traits & WIDTH;
    let isPicture = false;
    for (let previous = base; this.end < this.#text.length && base >= 0x20;) {
      const point = this.#text.codePointAt(this.end) as number;
      const traits = traitsOf(point);
      const extendsEmoji: boolean = (this.#traits & EMOJI) !== 0 && isEmojiPart(point, previous, isPicture);
      if (!extendsEmoji && !(traits & JOINS)) break;
      isPicture ||= extendsEmoji;
      width += traits & WIDTH;
      this.end += point > 0xffff ? 2 : 1;
      previous = point;
    }
    return isPicture ? 2 : width;
  }
}

/** A quick look at one UTF-16 unit, which rules out most text. Half of a surrogate pair can be anything. */
function mayJoin(unit: number): boolean {
  return unit >= 0x300 && ((unit & 0xfc00) === 0xd800 || (traitsOf(unit) & JOINS) !== 0);
}

function isEmojiPart(point: number, previous: number, isPicture: boolean): boolean {
  if (isFlagLetter(point) || isFlagLetter(previous)) {
    return isFlagLetter(point) && isFlagLetter(previous) && !isPicture;
  }
  if (previous === JOINER) return point > 0x7f && (traitsOf(point) & EMOJI) !== 0;
  const isSkinTone = point >= 0x1f3fb && point <= 0x1f3ff;
  return isSkinTone ? previous > 0x7f : point === 0xfe0f || point === 0x20e3;
}

function isFlagLetter(point: number): boolean {
  return point >= 0x1f1e6 && point <= 0x1f1ff;
}

// Unicode properties are slow to ask for, so each code point is asked about once.
// The table is large, but the system allocates only the pages that are written.
const knownTraits = /* @__PURE__ */ new Uint16Array(0x110000);

function traitsOf(point: number): number {
  return knownTraits[point] || (knownTraits[point] = findTraits(point));
}

// Closing punctuation, marks that repeat or lengthen a sound, and the small kana, in full and half width.
const NEVER_STARTS_LINE =
  '\\p{Pe}、。，．：；！？％・ー々〻ゝゞヽヾ゛゜゠〜～ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶㇰ-ㇿ｡､･ｧ-ｰ';
// The soft hyphen, the Tibetan and Ethiopic separators, and the spaces from the en quad to the zero-width one.
const MAY_END_LINE = /[\xad\u0f0b\u1361\u2000-\u2006\u2008-\u200b]/;

function findTraits(point: number): number {
  const char = String.fromCodePoint(point);
  if (point < 0x7f) return KNOWN | (point < 0x20 ? 0 : 1) | (/[\d#*]/.test(char) ? EMOJI : 0);
  const width = findWidth(char, point);
  const isEmoji = is(String.raw`\p{Emoji}`, char);
  // Korean has spaces between its words, and breaks only there.
  const isCjk = width === 2 ? !isEmoji && !is(String.raw`\p{sc=Hangul}`, char) : /[\uff61-\uff9d]/.test(char);
  return (
    KNOWN |
    width |
    (is(String.raw`\p{M}\p{Grapheme_Extend}\u0e33\u0eb3\u200d\u1160-\u11ff\ud7b0-\ud7ff`, char) ? JOINS : 0) |
    (isEmoji ? EMOJI : 0) |
    (isCjk ? CJK : 0) |
    (is(NEVER_STARTS_LINE, char) ? NO_BREAK_BEFORE : 0) |
    (is(String.raw`\p{Ps}＄￡￥`, char) ? NO_BREAK_AFTER : 0) |
    (MAY_END_LINE.test(char) ? BREAK_AFTER : 0)
  );
}

// The ranges are the Hangul vowels and finals, which share the columns of their syllable's first letter.
const INVISIBLE = '\\p{Mn}\\p{Me}\\p{Cc}\\p{Cf}\\p{DI}\\u1160-\\u11ff\\ud7b0-\\ud7ff';
// The ranges are the East Asian wide characters, other than ideographs, that are newer than wcwidth's table.
const WIDE =
  '\\p{Emoji_Presentation}\\p{Ideographic}\\u2630-\\u2637\\u268a-\\u268f\\u302e\\u302f\\ua960-\\ua97c\\u{16fe0}-\\u{16ff6}\\u{1aff0}-\\u{1b2ff}\\u{1d300}-\\u{1d376}\\u{1f200}-\\u{1f265}';

/** wcwidth's table lacks the newer characters, so the runtime's own properties are asked first. */
function findWidth(char: string, point: number): number {
  if (is(INVISIBLE, char)) return 0;
  // wcwidth takes these circled numbers for wide with the rest of their block.
  if (isFlagLetter(point) || (point >= 0x3248 && point <= 0x324f)) return 1;
  if (is(WIDE, char)) return 2;
  // Given a string, wcwidth counts UTF-16 units. Given a number, it measures that code point.
  // Its table has a few as invisible that Unicode has since given a column.
  return (wcwidth as unknown as (point: number) => number)(point) || 1;
}

// A literal with Unicode properties is checked when the file loads, at about a millisecond each.
const classes = /* @__PURE__ */ new Map<string, RegExp>();

function is(members: string, char: string): boolean {
  let pattern = classes.get(members);
  if (!pattern) classes.set(members, (pattern = new RegExp(`[${members}]`, 'u')));
  return pattern.test(char);
}
