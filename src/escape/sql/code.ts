// Reads what is outside quotes, comments and the client's commands.
import { endStatement } from './clients.ts';
import { openComment, openQuote } from './quotes.ts';
import { enter, extendStatement, isSpace, isWord, type Reading } from './state.ts';

const OPERATORS = '+-*/<>=~!@#%^&|?';
/** PostgreSQL's `$tag$`, but for its last `$`. */
const DOLLAR_TAG = /^\$(?!\d)[^$]*$/;
/** A number, or a parameter such as `$1`. Unlike a name, it does not go on through a `$`. */
const NUMERAL = /^\$?\d[^$]*$/;
/** Stands for any word with a `$` after its start. None is a keyword or a tag, and each `$` would have it searched again. */
const NAME_WITH_DOLLAR = '_$';
/** The keywords that a subscript cannot follow, but a name in brackets can. */
const BEFORE_NAME = /^(?:and|as|by|from|into|join|on|or|select|set|table|update|where)$/i;

export function readCode(reading: Reading, token: string): void {
  if (reading.delimiter !== ';' && endsWithDelimiter(reading, token)) {
    endStatement(reading);
  } else if (isWord(token)) {
    // In MySQL's default mode, this is the sign of a `'C:\'` that was taken for an open string.
    if (reading.dialect.hasBackslashes && reading.previous === "'") reading.isRuledOut = true;
    // psql skips a byte-order mark.
    const word = reading.statement === '' && token.startsWith('\ufeff') ? token.slice(1) : token;
    reading.word += word;
    note(reading, word);
  } else if (token === '$') {
    readDollar(reading);
  } else if (!startsCommand(reading, token)) {
    readPunctuation(reading, token);
  }
}

function endsWithDelimiter(reading: Reading, token: string): boolean {
  reading.recent = (reading.recent + token).slice(-reading.delimiter.length);
  return reading.recent === reading.delimiter;
}

function readDollar(reading: Reading): void {
  const { word } = reading;
  const isTag = DOLLAR_TAG.test(word);
  note(reading, '$');
  if (reading.dialect.name !== 'postgres') {
    reading.isRuledOut ||= isTag;
    reading.word = word ? NAME_WITH_DOLLAR : '$';
  } else if (isTag) {
    enter(reading, 'special');
    reading.end = `${word}$`;
    reading.mayBeApostrophe = reading.quoteHasBackslashes = false;
  } else {
    reading.word = word === '' || NUMERAL.test(word) ? '$' : NAME_WITH_DOLLAR;
  }
}

/** Looks at how a statement starts, since that is where a line for the client can stand. */
function startsCommand(reading: Reading, token: string): boolean {
  const { dialect, line, statement, word } = reading;
  const isBlank = token === ' ' || token === '\t';
  if (dialect.name === 'sqlserver' && (line === '!' ? token === '!' : isBlank && line.startsWith(':'))) {
    // Statements need no semicolon here, so sqlcmd looks at the start of every line.
    if (line === '!' || dialect.commands?.test(line)) enter(reading, 'command', line + token);
  } else if (word && !reading.verb) {
    reading.verb = word.toLowerCase();
    const isDelimiter = /^delimiter$/i.test(statement);
    if (isBlank && dialect.commands?.test(statement) && (isDelimiter || !reading.holdsDelimiter))
      enter(reading, 'command', statement + token);
    else if (isDelimiter) reading.isRuledOut = true;
  } else if (statement === '' ? '.#!'.includes(token) : statement === '/' && token === '/') {
    readForeignStart(reading, token);
  }
  return reading.place === 'command';
}

/** No statement starts with `.`, `#`, `!` or `//`. */
function readForeignStart(reading: Reading, token: string): void {
  const { name } = reading.dialect;
  if (name === 'mysql' ? token === '#' : name === 'sqlserver' && token === '!') return;
  if (name === 'sqlite' && token === '.') {
    enter(reading, 'command', token);
    // sqlite3 wants the dot in the first column. An indented one is still no place for a value.
    reading.isRuledOut ||= reading.previous !== '\n';
  } else if (name === 'oracle' && token === '!') {
    enter(reading, 'command', token);
  } else if (!(name === 'sqlite' && token === '#' && reading.previous === '\n')) {
    reading.isRuledOut = reading.isLineForeign = true;
  }
}

function readPunctuation(reading: Reading, token: string): void {
  const { operator, previous, word } = reading;
  const comment = findComment(reading, token);
  const end = findQuoteEnd(reading, token);
  reading.isRuledOut ||= !comment && !allows(reading, token);
  if (comment) {
    openComment(reading, comment);
  } else if (end) {
    openQuote(reading, end);
  } else if (isSpace(token)) {
    reading.lastWord = word || reading.lastWord;
    reading.word = reading.operator = '';
    if (reading.statement) extendStatement(reading, ' ');
  } else if (token === ';' && reading.delimiter === ';') {
    endStatement(reading);
  } else if (token === '\\' && hasBackslashCommands(reading)) {
    enter(reading, 'command', token);
  } else if (token === '/' && previous === '*' && reading.isInVersionComment) {
    reading.isInVersionComment = false;
    enter(reading, 'code');
  } else {
    note(reading, token);
    reading.word = '';
    // A cast's second colon needs to know what was before the first, and `U&'…'` what was before the `&`.
    reading.lastWord = token === ':' || token === '&' ? word || (previous === ']' ? previous : '') : '';
    if (OPERATORS.includes(token)) reading.operator = operator.slice(-8) + token;
  }
}

/** The kind of comment that `token` opens, if any. */
function findComment(reading: Reading, token: string): 'block' | 'line' | 'hash' | undefined {
  const { dialect, operator, previous, statement } = reading;
  const isMysql = dialect.name === 'mysql';
  if (token === '#') {
    if (isMysql) return 'hash';
    return dialect.name === 'sqlite' && !statement && previous === '\n' ? 'line' : undefined;
  }
  if (operator === '') return undefined;
  if (token === '*') return previous === '/' ? 'block' : undefined;
  // MySQL wants white space after `--`, though its client does not between statements.
  if (token === '-') return previous === '-' && (!isMysql || statement === '-') ? 'line' : undefined;
  return isMysql && token !== '\n' && isSpace(token) && operator.endsWith('--') ? 'line' : undefined;
}

/** What closes the quote that `token` opens, if it opens one. */
function findQuoteEnd({ closed, dialect, previous }: Reading, token: string): string | undefined {
  if (token === "'" || token === '"' || (token === '`' && dialect.hasBackticks)) return token;
  if (token === '[') return dialect.brackets === 'name' ? ']' : undefined;
  // SQL Server doubles a `]` inside a name.
  return token === ']' && previous === ']' && closed && dialect.name === 'sqlserver' ? token : undefined;
}

/** Whether the dialect has any use for `token` in this place. */
function allows(reading: Reading, token: string): boolean {
  const { dialect, lastWord, previous, word } = reading;
  switch (token) {
    case '`':
      return dialect.hasBackticks ?? false;
    case '#':
      return dialect.name !== 'sqlite';
    case '\\':
      return hasBackslashCommands(reading);
    case '[':
      if (dialect.brackets === 'name') return (word || lastWord).toLowerCase() !== 'array';
      return dialect.brackets === 'subscript' && !BEFORE_NAME.test(word || lastWord);
    case ':':
      // SQL Server has `::` too, but only after a name.
      return (
        previous !== ':' || dialect.name === 'postgres' || (dialect.name === 'sqlserver' && lastWord !== '')
      );
    default:
      return true;
  }
}

function hasBackslashCommands({ dialect }: Reading): boolean {
  return dialect.name === 'postgres' || dialect.name === 'mysql';
}

/** Counts a token as a part of the statement. */
function note(reading: Reading, token: string): void {
  // A `-` or a `/` may yet prove to open a comment.
  if (token !== '-' && token !== '/') reading.closed = undefined;
  reading.operator = '';
  if (reading.line.length < 10) reading.line += token;
  extendStatement(reading, token);
}
