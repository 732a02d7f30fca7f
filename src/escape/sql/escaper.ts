// Nothing says which database a script is for, and they disagree about what is a string, a comment or a command.
// So each dialect reads it, and a value must be safe in every reading that the script has not ruled out.
import { stripStyles } from '../../layout/ansi.ts';
import { type EscapeContext, type Escaper, VALUE_MARK } from '../types.ts';
import { createCommonReading, readCommon, splitReading } from './common.ts';
import { MYSQL_WITH_BACKSLASHES } from './dialects.ts';
import { readScript } from './lexer.ts';
import { escapeContents, escapeSqlLiteral, throwUnquotable } from './literal.ts';
import { findRefusal, findTextRefusal, isInString, joinsSign } from './places.ts';
import type { Reading } from './state.ts';

const DISAGREEMENT =
  "after text that databases read differently: a nested comment, \\' in a string, or an unpaired quote in […], in q'…' or after # or --. Write that another way.";
const ONLY_SOME =
  'This place is read differently by other databases, but the script could be for any of them.';
const ESCAPING_TEMPLATE =
  "when it holds a backslash, and the script has \\' in its strings. Write '' for those, and run it in MySQL's mode NO_BACKSLASH_ESCAPES.";
/** The white space and the comments that may stand before a cast. The last comment may be open. */
const GAP = /(?:\s|--.*\n|\/\*[^]*?(?:\*\/|$))*(?:--.*)?/y;
/** A cast that gives the same number whether the sign is applied before it or after. */
const NUMERIC_CAST =
  /\s*::\s*(?:(?:big|small)?int[248]?|integer|numeric|decimal|real|float[48]?|double precision)\b(?![\s\d(),]*::)/iy;
/** The least value of each type of integer, which is out of range without its sign. */
const LEAST_INTEGER = /^ *-(?:32768|2147483648|9223372036854775808)\b/;

/** Follows an SQL script. */
export class SqlEscaper implements Escaper {
  /** One for each dialect, or a single one for as long as they all agree. */
  #readings: readonly Reading[];
  /** The template whose rest has been searched for what rules a dialect out. */
  #skeleton: string | undefined;

  constructor(readings = [createCommonReading()]) {
    this.#readings = readings;
  }

  read(text: string): void {
    const rest = this.#readings.length === 1 ? readCommon(this.#readings[0] as Reading, text) : text;
    if (rest !== '') readScript(this.#splitReadings(), rest);
  }

  escape(text: string, value: unknown, context: EscapeContext): string {
    if (context.isLone) this.#dropApostrophes(context);
    let readings = this.#listPossible();
    if (this.#skeleton !== context.skeleton && !seeOnePlace(readings)) {
      this.#readAhead(context);
      readings = this.#listPossible();
    }
    const escaped = escapeForAll(readings, text, value, context);
    if (escaped.includes('\\')) this.#assumePlainBackslashes();
    return escaped;
  }

  findFreeBreaks(text: string): boolean[] {
    const ahead = this.copy();
    return text.split('\n').map((line, index, lines) => {
      ahead.read(`${line}\n`);
      // sqlite3 finds its commands only in the first column.
      const isCommand = /^\.[a-z]/.test(lines[index + 1] ?? '');
      return ahead
        .#listPossible()
        .every(
          ({ data, doubt, place, statement }) =>
            !doubt &&
            data === undefined &&
            (place === 'block' || (place === 'code' && !(isCommand && !statement))),
        );
    });
  }

  copy(): SqlEscaper {
    return new SqlEscaper(this.#readings.map((reading) => ({ ...reading })));
  }

  #splitReadings(): readonly Reading[] {
    if (this.#readings.length === 1) this.#readings = splitReading(this.#readings[0] as Reading);
    return this.#readings;
  }

  /** A script that fits no dialect could be run by any. */
  #listPossible(): Reading[] {
    const fitsOne = this.#readings.some(({ dialect, isRuledOut }) => !isRuledOut && !dialect.hasBackslashes);
    return this.#readings.filter(
      ({ dialect, isRuledOut }) => !isRuledOut || !(fitsOne || dialect.hasBackslashes),
    );
  }

  /** `!sql` is often used in a message, as in `Can't find $<name!sql>`. A quote that nothing closes is no string there. */
  #dropApostrophes({ skeleton, offset, meter }: EscapeContext): void {
    for (const reading of this.#readings) {
      if (reading.place !== 'string' || !reading.mayBeApostrophe) continue;
      const closer = skeleton.indexOf("'", offset);
      meter?.noteReading((closer < 0 ? skeleton.length : closer) - offset);
      if (closer < 0) reading.place = 'code';
    }
  }

  /** A backslash in a value is written for a database that takes it as text. That is wrong if the template's are escapes. */
  #assumePlainBackslashes(): void {
    const fitting = this.#splitReadings().filter(({ isRuledOut }) => !isRuledOut);
    const escaping = fitting.find(({ dialect }) => dialect === MYSQL_WITH_BACKSLASHES);
    if (!escaping) return;
    if (fitting.length === 1) throwUnquotable(ESCAPING_TEMPLATE);
    escaping.isRuledOut = true;
  }

  /** Rules out the dialects that the rest of the template does not fit. */
  #readAhead({ skeleton, offset, meter }: EscapeContext): void {
    meter?.noteReading(skeleton.length - offset);
    this.#skeleton = skeleton;
    const ahead = this.copy();
    ahead.read(skeleton.slice(offset - 1).replaceAll(VALUE_MARK, ' '));
    for (const [index, { dialect, isRuledOut, place }] of ahead.#readings.entries()) {
      // A string that is never closed tells `'C:\'` from `'it\'s'`. It rules out no other dialect, as more text may follow.
      const isUnclosed = dialect === MYSQL_WITH_BACKSLASHES && (place === 'string' || place === 'name');
      (this.#readings[index] as Reading).isRuledOut = isRuledOut || isUnclosed;
    }
  }
}

function escapeForAll(
  readings: readonly Reading[],
  text: string,
  value: unknown,
  context: EscapeContext,
): string {
  const [first] = readings as [Reading];
  // The checks go through the whole of a client's command.
  for (const { place, recent } of readings)
    if (place === 'command') context.meter?.noteReading(recent.length);
  if (readings.every(findRefusal)) throwUnquotable(findRefusal(first));
  const isQuoted = readings.every(isInString);
  const escaped = isQuoted ? escapeContents(text) : escapeSqlLiteral(text, value);
  // A number, `TRUE` or `NULL` can end nothing, wherever it stands. But in data, `NULL` would be four letters.
  const isBare = !isQuoted && !escaped.startsWith("'");
  if (isBare && (value !== null || readings.every(({ data }) => data === undefined)))
    return setOffSign(escaped, readings, context);

  if (isQuoted && typeof value === 'number' && /^[\d.]+$/.test(text)) return text;
  if (!isQuoted && readings.some(isInString))
    throwUnquotable(readings.find(({ doubt }) => doubt)?.doubt ?? DISAGREEMENT);
  for (const reading of readings) {
    const refusal = findTextRefusal(reading, text, context.skeleton);
    if (!refusal) continue;
    throwUnquotable(reading.doubt || seeOnePlace(readings) ? refusal : `${refusal} ${ONLY_SOME}`);
  }
  return escaped;
}

function seeOnePlace(readings: readonly Reading[]): boolean {
  const [{ place, data }] = readings as [Reading];
  return readings.every((other) => other.place === place && other.data === data);
}

/** Keeps a number's sign from joining the operator before it, and from applying only after a cast. */
function setOffSign(
  literal: string,
  readings: readonly Reading[],
  { skeleton, offset, meter }: EscapeContext,
): string {
  const code = readings.filter(({ place, data }) => place === 'code' && data === undefined);
  const digits = stripStyles(literal);
  if (/^ *[+-]/.test(digits) && code.length > 0) {
    GAP.lastIndex = NUMERIC_CAST.lastIndex = offset;
    const gap = GAP.exec(skeleton)?.[0].length ?? 0;
    meter?.noteReading(gap);
    if (
      skeleton.startsWith('::', offset + gap) &&
      (!NUMERIC_CAST.test(skeleton) || LEAST_INTEGER.test(digits))
    )
      return `(${literal})`;
    if (!digits.startsWith(' ') && code.some(joinsSign)) return ` ${literal}`;
  }
  // Two minus signs would start a comment.
  return code.some(({ previous }) => previous === '-') ? ` ${literal}` : literal;
}
