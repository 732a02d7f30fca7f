// Reads the parts of a script that are not SQL: the commands of a client such as psql, and the data of a `COPY`.
import { createReading, enter, type Reading } from './state.ts';

/** The lexer itself, for text that proves to be SQL, or that may be taken for it. */
type ReadScript = (readings: readonly Reading[], text: string) => void;

/** PostgreSQL takes `stdout` for `stdin` here. A `COPY (…)` is of a query, and reads no data. */
const COPY_FROM_SCRIPT = /^\\?copy\b(?!\s*\().*\bfrom\s+p?std(?:in|out)\b/is;
const CONFORMING_STRINGS = /^set\b.*\bstandard_conforming_strings\W*(?:to\b\W*)?(\w*)/is;
/** A line that sqlite3, sqlcmd and SQL*Plus take for the end of a statement, and perhaps the start of a comment. */
const BATCH_END = /^(?:go|\/)[-/]?$/i;
/** psql's commands that send the statement before them, or drop it. */
const SENDS_STATEMENT = /\\(?:g|gx|gset|gexec|gdesc|crosstabview|watch|r|reset)\b/;
/** A word such as `source` is no command in a piece of SQL such as `source = 1`. */
const CONDITION = /^\w+\s+(?:[=<>,]|!=|(?:not|i?like|in|is|between)\s)$|^\w.*:=$/i;
/** How each client's commands start, after the backslash. */
const MYSQL_COMMAND = /^[!#.?CPRTWcdehnpqrstuwx-]/;
const PSQL_COMMAND = /^[a-z!?\\CHT]/;
/** Each token of code is compared with the delimiter, so its length has a limit. */
const MAX_DELIMITER_LENGTH = 100;

const LONG_DELIMITER = 'after a delimiter of more than 100 characters. Choose a shorter one.';
const SQL_AFTER_COMMAND =
  "after a line that has a client's command and then leaves a quote or a comment open. Give the command a line of its own.";
const JOINED_COPY =
  'after a COPY that ends with \\;, since its data could start on any line. End it with a plain semicolon.';
const FAILED_COPY =
  'after COPY data with an unpaired quote, which psql reads as SQL if the COPY fails. Start the script with \\set ON_ERROR_STOP on.';

export function endStatement(reading: Reading): void {
  const { statement, verb } = reading;
  const isPostgres = reading.dialect.name === 'postgres';
  if (verb === 'copy' && COPY_FROM_SCRIPT.test(statement)) {
    if (isPostgres) reading.copies++;
    else reading.isRuledOut = true;
  } else if (verb === 'set' && isPostgres) {
    const setting = CONFORMING_STRINGS.exec(statement)?.[1];
    if (setting !== undefined) reading.hasBackslashes = !/^(?:on|true|default|1)$/i.test(setting);
  }
  reading.statement = reading.verb = reading.lastWord = '';
  reading.closed = undefined;
  reading.line = '…';
  enter(reading, 'code');
}

export function endLine(reading: Reading): void {
  const { name } = reading.dialect;
  if (reading.place === 'code' && name !== 'postgres' && name !== 'mysql' && endsBatch(reading.line))
    endStatement(reading);
  reading.line = '';
  reading.isLineForeign = false;
  if (reading.copies > 0) reading.data = '';
}

export function endsBatch(line: string): boolean {
  return BATCH_END.test(line);
}

export function readCommand(reading: Reading, token: string, readScript: ReadScript): void {
  const { dialect, recent } = reading;
  if (recent === '\\' && readAfterBackslash(reading, token, readScript)) return;
  if (token === '\n') {
    endCommand(reading, readScript);
    return;
  }
  reading.recent += token;
  // MySQL's commands with a backslash have one letter, so `\echo` is psql's.
  if (dialect.name === 'mysql' && recent.length < 3) reading.isRuledOut ||= /^\\\w\w/.test(reading.recent);
  // MySQL's client reads a line that holds the delimiter as SQL.
  const hasDelimiter = reading.yieldsToDelimiter && token === reading.delimiter;
  if (hasDelimiter || (recent.length < 80 && CONDITION.test(reading.recent))) {
    const rest = reading.recent.slice(reading.statement.length);
    enter(reading, 'code');
    const { holdsDelimiter } = reading;
    reading.holdsDelimiter ||= hasDelimiter;
    readScript([reading], rest);
    reading.holdsDelimiter = holdsDelimiter;
  }
}

/** Returns whether SQL goes on after the backslash and one more character. */
function readAfterBackslash(reading: Reading, token: string, readScript: ReadScript): boolean {
  const isPostgres = reading.dialect.name === 'postgres';
  if (isPostgres ? token === ';' : /^[gG]/.test(token)) {
    endStatement(reading);
    if (reading.copies > 0) reading.doubt ||= JOINED_COPY;
    readScript([reading], token.slice(1));
    return true;
  }
  if ((isPostgres ? PSQL_COMMAND : MYSQL_COMMAND).test(token)) return false;
  reading.isRuledOut ||= !token.startsWith(isPostgres ? ':' : 'N');
  enter(reading, 'code');
  readScript([reading], token);
  return true;
}

function endCommand(reading: Reading, readScript: ReadScript): void {
  const { dialect, recent: command } = reading;
  enter(reading, 'code');
  if (dialect.name === 'postgres') {
    endPsqlCommand(reading, command, readScript);
    return;
  }
  if (dialect.name === 'mysql') {
    const delimiter = /^(?:delimiter|\\d)\s+(['"`]?)(\S+)\1/i.exec(command)?.[2];
    if (delimiter && delimiter.length > MAX_DELIMITER_LENGTH) reading.doubt ||= LONG_DELIMITER;
    else if (delimiter) reading.delimiter = delimiter;
    // SQL may follow a short command on its line.
    else if (/^\\[^!]/.test(command))
      doubtIfLeftOpen(reading, command.slice(2), SQL_AFTER_COMMAND, readScript);
  }
  if (!/^\\[^c]/.test(command)) endStatement(reading);
}

function endPsqlCommand(reading: Reading, command: string, readScript: ReadScript): void {
  // A line may have several commands, and SQL after a `\\`. In the quotes of an argument, a backslash starts neither.
  const masked = maskQuotes(command);
  // `\copy` and `\!` take the rest of the line.
  const last = /\\(?:\\|copy\b|!)/i.exec(masked);
  if (last?.[0] === '\\\\') {
    doubtIfLeftOpen(reading, command.slice(last.index + 2), SQL_AFTER_COMMAND, readScript);
  } else if (last && COPY_FROM_SCRIPT.test(masked.slice(last.index))) {
    reading.copies++;
  }
  if (SENDS_STATEMENT.test(masked.slice(0, last?.index))) endStatement(reading);
  // In a branch that is not taken, a `COPY` is skipped with no error.
  if (/ON_ERROR_STOP|\\if\b/.test(command))
    reading.stopsOnError = /^\\set\s+ON_ERROR_STOP(?:\s+'?(?:on|true|1)'?)?\s*$/.test(command);
}

export function readData(reading: Reading, token: string, readScript: ReadScript): void {
  const { data = '', dataLine } = reading;
  reading.dataLine = token === '\n' ? '' : dataLine + token;
  if (token !== '\n') return;
  if (dataLine !== '\\.' && dataLine !== '\\.\r') {
    reading.data = `${data}${dataLine}\n`;
    return;
  }
  if (!reading.stopsOnError) doubtIfLeftOpen(reading, data, FAILED_COPY, readScript);
  reading.data = --reading.copies > 0 ? '' : undefined;
}

/** Notes `doubt` if `text`, read as lines of SQL, leaves anything open. */
function doubtIfLeftOpen(reading: Reading, text: string, doubt: string, readScript: ReadScript): void {
  if (reading.doubt) return;
  // With a doubt from the start, the commands and the data that are nested in the text are not read yet again.
  const inner = { ...createReading(reading.dialect), hasBackslashes: reading.hasBackslashes, doubt };
  readScript([inner], `${text}\n`);
  if (inner.place !== 'code' || inner.copies > 0 || inner.verb === 'copy') reading.doubt = doubt;
}

/** An unclosed `'` is matched too, or the search would start again at each `\'` after it. */
function maskQuotes(command: string): string {
  const mask = (quoted: string): string => '_'.repeat(quoted.length);
  return command.replace(/'(?:[^'\\]|\\[^])*('?)|"[^"]*"|`[^`]*`/g, (quoted, closer?: string) =>
    closer === '' ? quoted.replace(/"[^"]*"|`[^`]*`/g, mask) : mask(quoted),
  );
}
