// Reads strings, quoted names and comments.
import { addToStatement, enter, extendStatement, isSpace, type Reading } from './state.ts';

const SPECIAL_PREFIX = /^(?:[bex]|n?q)$/i;
/** The words that SQL has right before a quote: prefixes, keywords and types. After another, it is likely an apostrophe. */
const BEFORE_QUOTE =
  /^(?:[benqx]|nq|_\w+|and|as|between|by|case|comment|default|else|escape|from|i?like|in|into|is|join|on|or|select|set|table|then|to|update|values|when|where|zone|(?:big|small)?int\d?|integer|bit|bool|boolean|bytea|(?:var)?char|cidr|date|decimal|float\d?|inet|interval|jsonb?|money|name|numeric|point|real|regclass|text|time(?:stamp)?(?:tz)?|uuid|xml)$/i;
/** After a `#`, the start of one of PostgreSQL's JSON operators with its path, or of SQL Server's temporary table. */
const NO_COMMENT = /^#(?:>>?|-) *(?:'\{|array)|^(?:into|table)##?\w/i;

export const APOSTROPHE =
  'after a quote that may be an apostrophe in text that is not SQL. Move that text into a -- comment, or put a space before a real string.';
const ESCAPED_CONTINUATION =
  "after a backslash in a string that goes on from an E'…', which psql and its server read differently. Join the two with ||.";
const VERSION_COMMENT =
  'after a */ in a string inside /*! … */, which versions of MySQL read differently. Take the string out of the comment.';

/** `end` is the quote, or the `]` of a name. */
export function openQuote(reading: Reading, end: string): void {
  const { closed, dialect, previous, word } = reading;
  extendStatement(reading, end);
  reading.line += end;
  // A doubled quote goes on with the same string.
  if (closed && previous === end && reading.end === end) {
    enter(reading, closed);
    return;
  }

  const isSpecial = end === "'" && opensSpecialString(reading);
  const isAfterWord = word !== '' && (end === "'" || end === '"') && !BEFORE_QUOTE.test(word);
  reading.isRuledOut ||= isAfterWord;
  reading.mayBeApostrophe = isAfterWord || reading.isLineForeign;
  reading.quoteHasBackslashes =
    dialect.name === 'postgres'
      ? end === "'" && (reading.hasBackslashes || /^e$/i.test(word))
      : end !== '`' && reading.hasBackslashes;
  // The first character of Oracle's `q'…'` tells what ends it.
  reading.end = isSpecial && dialect.name === 'oracle' && /q$/i.test(word) ? '' : end;
  enter(reading, isSpecial ? 'special' : end === "'" ? 'string' : 'name');
  if (closed === 'special' && !word && dialect.name === 'postgres') reading.recent = '…';
}

/** Whether a `'` in this place opens a string with rules of its own. In PostgreSQL, one goes on in the next string. */
export function opensSpecialString({ closed, end, lastWord, previous, word }: Reading): boolean {
  if (previous === '&') return /^u$/i.test(lastWord);
  return word === '' ? closed === 'special' && end === "'" : SPECIAL_PREFIX.test(word);
}

export function readQuoted(reading: Reading, token: string): void {
  const { end, recent } = reading;
  if (token === '\n' && reading.mayBeApostrophe) reading.doubt ||= APOSTROPHE;
  if (token === '/' && reading.previous === '*' && reading.isInVersionComment)
    reading.doubt ||= VERSION_COMMENT;
  if (reading.verb === 'set') addToStatement(reading, token);

  if (reading.isEscaped) {
    reading.isEscaped = false;
  } else if (end === '') {
    const first = token.charAt(0);
    reading.end = `${']})>'['[{(<'.indexOf(first)] ?? first}'`;
    reading.recent = token.slice(1);
  } else if (end.length > 1 && reading.dialect.name === 'postgres') {
    // A tag may be of any length, and has no `$` inside, so it is compared only from one `$` to the next.
    if (token === '$' && recent + token === end) closeQuote(reading);
    reading.recent = token === '$' ? token : recent + token;
  } else if (end.length > 1) {
    reading.recent = (recent + token).slice(-end.length);
    if (reading.recent === end) closeQuote(reading);
  } else if (token === end) {
    closeQuote(reading);
  } else if (token === '\\') {
    reading.isEscaped = reading.quoteHasBackslashes;
    if (recent === '…') reading.doubt ||= ESCAPED_CONTINUATION;
  }
}

function closeQuote(reading: Reading): void {
  reading.closed = reading.place;
  reading.place = 'code';
  reading.lastWord = '';
  reading.line = '…';
}

export function openComment(reading: Reading, place: 'block' | 'line' | 'hash'): void {
  const { lastWord, statement, word } = reading;
  // The comment's first character was taken for code.
  if (place !== 'hash' && (statement === '-' || statement === '/')) reading.statement = '';
  else if (statement) reading.statement = reading.beforeComment = `${reading.beforeComment} `;
  reading.commentDepth = 1;
  if (place !== 'hash') enter(reading, place, place === 'block' ? '/*' : '');
  else if (statement === '') enter(reading, 'line');
  else enter(reading, place, !word && /^(?:into|table)$/i.test(lastWord) ? `${lastWord}#` : '#');
}

export function readComment(reading: Reading, token: string): void {
  const { dialect, place, recent } = reading;
  if (place === 'block') {
    readBlockComment(reading, token);
  } else if (token === '\n' || (token === '\r' && dialect.name === 'postgres')) {
    enter(reading, 'code');
  } else if (place === 'hash' && reading.previous === '#' && isSpace(token)) {
    reading.place = 'line';
  } else if (place === 'hash' && recent.length < 12) {
    reading.recent += token;
    reading.isRuledOut ||= NO_COMMENT.test(reading.recent);
  }
}

/** `recent` is `/*` at the comment's start. Later it is the last token, unless that was the end of a pair. */
function readBlockComment(reading: Reading, token: string): void {
  const { dialect, recent } = reading;
  reading.recent = recent === '/*' && token === 'M' ? recent : token;
  if (recent === '/*' && token === '!' && dialect.name === 'mysql') {
    reading.isInVersionComment = true;
    enter(reading, 'code');
  } else if (recent === '/' && token === '*' && dialect.nestsComments) {
    reading.commentDepth++;
    reading.recent = '';
  } else if (recent === '*' && token === '/') {
    enter(reading, --reading.commentDepth === 0 ? 'code' : 'block');
  }
}
