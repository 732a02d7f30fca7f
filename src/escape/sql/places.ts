// What a value needs in the place that one dialect sees it in.
import { APOSTROPHE, opensSpecialString } from './quotes.ts';
import type { Reading } from './state.ts';

// Each completes the sentence "A value cannot be quoted for SQL …".
const IN_COMMENT = 'in a comment, which the value could end. Move it out of the comment.';
const IN_NAME = 'in a quoted name. Check the name against a list of your own, and write it with !raw.';
const IN_SPECIAL_STRING = "in a string with rules of its own, such as E'…' or $$…$$. Use a plain '…'.";
const IN_DATA = 'in the data of a COPY, unless it is a number. Write an INSERT, or copy from a CSV file.';
const IN_COMMAND =
  "in a client's command, such as \\echo or .print, unless it is a number or plain text. Use the value in a statement, such as SELECT.";
const AFTER_STRING = "right after another string. Put both inside one '…'.";
const WITH_BACKSLASHES =
  'when it holds or follows a backslash, and the script makes that an escape. Leave standard_conforming_strings on.';

/** The commands that only print, each with the text that stays one argument between single quotes. */
const PRINTING: readonly (readonly [command: RegExp, text: RegExp])[] = [
  [/^\\(?:q?echo|warn)\s/, /^[^\\\p{Cc}]*$/u],
  [/^\.print\s/, /^[^'"\\\p{Cc}]*$/u],
];
/** A name or a path, which no client reads as an option, a pipe or a second argument. */
const PLAIN_WORD = /^(?!-|.*--)[\p{L}\p{N}_./@-]+$/u;
/** A command that starts a program, or whose quoting is not that of single quotes alone. */
const UNSAFE_COMMAND = /^(?:\\?!|\\[eP]\s|\.(?:sh|sy)|(?:system|host|pager)\s)|["`|]|.\\|\bprogram\b|^\S*$/i;

/** Whether the value stands between single quotes. */
export function isInString({ place, recent }: Reading): boolean {
  return place === 'command' ? recent.split("'").length % 2 === 0 : place === 'string';
}

/** Why no text may stand here, or at least not this `text`. */
export function findTextRefusal(reading: Reading, text: string): string {
  const { place, recent } = reading;
  if (reading.doubt) return reading.doubt;
  if (reading.data !== undefined) return IN_DATA;
  if (place === 'command') {
    const safe = PRINTING.find(([command]) => command.test(recent))?.[1] ?? PLAIN_WORD;
    return safe.test(text) && !UNSAFE_COMMAND.test(recent) ? '' : IN_COMMAND;
  }
  if (place === 'hash') return /[\n\r]/.test(text) ? IN_COMMENT : '';
  const refusal = findRefusal(reading);
  if (refusal) return refusal;
  if (place === 'string' && reading.mayBeApostrophe) return APOSTROPHE;
  if (
    reading.dialect.name === 'postgres' &&
    reading.hasBackslashes &&
    (reading.isEscaped || text.includes('\\'))
  )
    return WITH_BACKSLASHES;
  if (place === 'string') return '';
  if (opensSpecialString(reading)) return IN_SPECIAL_STRING;
  return reading.closed === 'string' && reading.previous === "'" ? AFTER_STRING : '';
}

/** Why no value at all may stand here. */
export function findRefusal({ data, isInVersionComment, place }: Reading): string {
  if (data !== undefined) return '';
  if (isInVersionComment || place === 'block' || place === 'line' || place === 'hash') return IN_COMMENT;
  return place === 'name' ? IN_NAME : place === 'special' ? IN_SPECIAL_STRING : '';
}

/** Whether a sign would join the operator before it, as PostgreSQL makes one operator of `!=-`. */
export function joinsSign({ dialect, operator, place }: Reading): boolean {
  return place === 'code' && dialect.name === 'postgres' && /[~!@#%^&|?]/.test(operator);
}
