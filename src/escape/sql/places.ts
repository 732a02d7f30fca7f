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

const PSQL_TEXT = /^[^\\\p{Cc}]*$/u;
/** Commands, each with the text that stays one argument between its single quotes. */
const ARGUMENTS: readonly (readonly [command: RegExp, text: RegExp])[] = [
  [/^\\(?:q?echo|warn|copy)\s/, PSQL_TEXT],
  [/^\.print\s/, /^[^'"\\\p{Cc}]*$/u],
  // MySQL's client reads a command with an empty argument as SQL.
  [/^(?:prompt|rem|remark)\s/i, /^[^'"\\\p{Cc}]+$/u],
  // A path that starts with `|` is a program, and one that starts with `-` is an option.
  [
    /^(?:\\(?:ir?|include|o|out|cd)|\.(?:import|read|open|output|once))\s/,
    /^(?!(?:.*\s)?-)[^'"`|\\\p{Cc}]+$/u,
  ],
];
/** psql's `\set name`, up to its value. */
const SET_VARIABLE = /^\\set\s+(\w+)\s/;
/** A name, which no client reads as an option, a pipe or a second argument. */
const PLAIN_WORD = /^(?!-|.*--)[\p{L}\p{N}_./@-]+$/u;
/** A command that starts a program, or whose quoting is not that of single quotes alone. */
const UNSAFE_COMMAND = /^(?:\\?!|\\[eP]\s|\.(?:sh|sy)|(?:system|host|pager)\s)|["`|]|.\\|\bprogram\b|^\S*$/i;

/** Whether the value stands between single quotes. */
export function isInString({ place, recent }: Reading): boolean {
  return place === 'command' ? recent.split("'").length % 2 === 0 : place === 'string';
}

/** Why no text may stand here, or at least not this `text`. */
export function findTextRefusal(reading: Reading, text: string, skeleton: string): string {
  const { place, recent } = reading;
  if (reading.doubt) return reading.doubt;
  if (reading.data !== undefined) return IN_DATA;
  if (place === 'command') {
    // MySQL's client reads a line that holds the delimiter as SQL.
    const hasDelimiter = reading.dialect.name === 'mysql' && text.includes(reading.delimiter);
    const isSafe = findSafeText(recent, skeleton).test(text) && !UNSAFE_COMMAND.test(recent);
    return isSafe && !(hasDelimiter && /^\w/.test(recent)) ? '' : IN_COMMAND;
  }
  if (place === 'hash') return /[\n\r]/.test(text) ? IN_COMMENT : '';
  const refusal = findRefusal(reading);
  if (refusal) return refusal;
  // Every database takes the quote of `citext'…'` for a string's. A client that skips the line stops at a line break.
  if (place === 'string' && reading.mayBeApostrophe && (reading.isLineForeign || /[\n\r]/.test(text)))
    return APOSTROPHE;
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

/** The text that may be an argument of `command`. */
function findSafeText(command: string, skeleton: string): RegExp {
  const variable = SET_VARIABLE.exec(command)?.[1];
  // psql quotes a variable for `:'name'`, and pastes it into the SQL for `:name`.
  const isOnlyQuoted =
    variable !== undefined &&
    skeleton.includes(`:'${variable}'`) &&
    !new RegExp(`(?<!:):${variable}\\b`).test(skeleton);
  return isOnlyQuoted ? PSQL_TEXT : (ARGUMENTS.find(([each]) => each.test(command))?.[1] ?? PLAIN_WORD);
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
