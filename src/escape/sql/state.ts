import type { Dialect } from './dialects.ts';

/**
 * A `special` string has rules of its own, as `E'…'` and `$$…$$` do. A `hash` is a MySQL comment with no space after its
 * `#`, which other dialects have uses for. A `command` is a line for the client, which the database never sees.
 */
export type Place = 'code' | 'string' | 'special' | 'name' | 'block' | 'line' | 'hash' | 'command';

/** What one dialect makes of a script so far. A shallow copy is a whole copy. */
export interface Reading {
  readonly dialect: Dialect;
  /** Whether the script has something that this dialect lacks, and so is written for another. */
  isRuledOut: boolean;
  /** What was read that leaves every later place unsure, and how to avoid it. */
  doubt: string;
  place: Place;

  /** The token before this one, in any place. */
  previous: string;
  /** The word that code ends with, and the one before it if only white space is between. */
  word: string;
  lastWord: string;
  /** The operator characters that code ends with. */
  operator: string;
  /** The first few characters of code on this line, without white space. */
  line: string;
  /** Whether this line starts as no statement does. */
  isLineForeign: boolean;
  /** The statement's first word, in lower case. */
  verb: string;
  /** The statement's code up to its first word, or all of a `COPY` or a `SET`. It is empty between statements. */
  statement: string;
  /** The statement without a last `-` or `/`, which is what is left of it if a comment opens. */
  beforeComment: string;
  /** What ends a statement. MySQL's client can change it. */
  delimiter: string;

  /** What closes the open quote. */
  end: string;
  /** The text of a command, or the few characters that another place needs to remember. */
  recent: string;
  /** Whether the open command is one that MySQL's client takes for SQL if its line holds the delimiter. */
  yieldsToDelimiter: boolean;
  /** Whether this line has proved to hold the delimiter, and is being read again as SQL. */
  holdsDelimiter: boolean;
  /** The kind of quote that closed last, if only white space and comments have followed. */
  closed: Place | undefined;
  /** Whether the open quote may be an apostrophe in text that is not SQL. */
  mayBeApostrophe: boolean;
  /** Whether a backslash escapes in plain strings, and whether it does in the open quote. */
  hasBackslashes: boolean;
  quoteHasBackslashes: boolean;
  isEscaped: boolean;
  commentDepth: number;
  /** Inside a comment that opens with `/*!`, which MySQL runs or skips according to its version. */
  isInVersionComment: boolean;

  /** How many `COPY … FROM stdin` have yet to get their data. */
  copies: number;
  /** The finished lines of the data that is being read. It interrupts `place`, which goes on afterwards. */
  data: string | undefined;
  dataLine: string;
  /** Whether the script has set psql's `ON_ERROR_STOP`. */
  stopsOnError: boolean;
}

export function createReading(dialect: Dialect): Reading {
  return {
    dialect,
    isRuledOut: false,
    doubt: '',
    place: 'code',
    previous: '\n',
    word: '',
    lastWord: '',
    operator: '',
    line: '',
    isLineForeign: false,
    verb: '',
    statement: '',
    beforeComment: '',
    delimiter: ';',
    end: '',
    recent: '',
    yieldsToDelimiter: false,
    holdsDelimiter: false,
    closed: undefined,
    mayBeApostrophe: false,
    hasBackslashes: dialect.hasBackslashes ?? false,
    quoteHasBackslashes: false,
    isEscaped: false,
    commentDepth: 0,
    isInVersionComment: false,
    copies: 0,
    data: undefined,
    dataLine: '',
    stopsOnError: false,
  };
}

export function enter(reading: Reading, place: Place, recent = ''): void {
  reading.place = place;
  reading.recent = recent;
  reading.word = reading.operator = '';
  reading.yieldsToDelimiter =
    place === 'command' && reading.dialect.name === 'mysql' && /^(?!delimiter)\w/i.test(recent);
}

export function extendStatement(reading: Reading, text: string): void {
  const { verb } = reading;
  if (verb === '' || verb === 'copy' || verb === 'set') addToStatement(reading, text);
}

/** Cutting a character off afterwards would copy the whole statement, so the shorter text is kept too. */
export function addToStatement(reading: Reading, text: string): void {
  const { statement } = reading;
  reading.statement += text;
  reading.beforeComment = text === '-' || text === '/' ? statement : reading.statement;
}

/** Whether a token is made of letters and digits. Every dialect takes a character outside ASCII for a letter. */
export function isWord(token: string): boolean {
  return isWordCode(token.charCodeAt(0));
}

export function isWordCode(code: number): boolean {
  const letter = code | 32;
  return (letter >= 97 && letter <= 122) || (code >= 48 && code <= 57) || code === 95 || code > 127;
}

export function isSpace(token: string): boolean {
  return token === ' ' || (token >= '\t' && token <= '\r');
}
