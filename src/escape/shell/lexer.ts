import { openPart, readCode } from './commands.ts';
import { noteCharacter, noteUnread } from './evaluation.ts';
import { awaitsDelimiter, closeState, createState, extendWord, isInWord, type ShellState } from './state.ts';
import { IN_ARITHMETIC, IN_BACKTICKS, IN_PARAMETER } from './unsafe-contexts.ts';

const OPENERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '', '`': '' };
const OPEN_EXPANSION = 'a here-document that ends inside an expansion';

/** Takes in a piece of a script. It changes `state`, and returns the one that is innermost afterwards. */
export function readScript(state: ShellState, text: string): ShellState {
  for (let index = 0; index < text.length; index++) state = readCharacter(state, text.charAt(index));
  return state;
}

function readCharacter(state: ShellState, char: string): ShellState {
  if (state.kind === '))') {
    if (char !== ')') state.doubt = 'a (( that does not end with ))';
    return closeState(state);
  }
  const { quote } = state;
  if (quote === '<<') return readHereDocument(state, char);
  if (quote === '#') {
    if (char !== '\n') return state;
    state.quote = '';
  } else if (quote) {
    state.quoted += char;
  }

  if (state.isEscaped) return readEscaped(state, char);
  // Most characters are letters of a word among commands, and need none of the checks below.
  if (char >= 'a' && char <= 'z' && state.kind === 'script' && quote === '' && state.previous[0] !== '$') {
    extendWord(state, (state.previous = char));
    return state;
  }
  if (char === '\\' && quote !== "'") {
    state.isEscaped = true;
    return state;
  }
  if (quote === "'" || quote === "$'") return readSingleQuoted(state, char);
  if (state.kind !== '`') return readActive(state, char);
  state.quoted += char;
  if (char !== '`') return state;
  if (state.findings) noteUnread(state.findings, state.quoted);
  return closeState(state);
}

/** Reads a character of a place where expansions work: bare, or in double quotes. */
function readActive(state: ShellState, char: string): ShellState {
  const { previous, quote, kind } = state;
  const isAfterDollar = previous === '$';
  const isName = (isAfterDollar || previous === '$name') && /\w/.test(char);
  state.previous = isName ? '$name' : isAfterDollar && char === '$' ? '' : char;

  if (state.findings) noteCharacter(state, state.findings, char);
  if (char === '`') return openPart(state, '`', IN_BACKTICKS);
  if (isAfterDollar) {
    if (char === '(') return openPart(state, '$(');
    if (char === '{') return openPart(state, '}', IN_PARAMETER);
    if (char === '[') return openPart(state, ']', IN_ARITHMETIC);
  }
  if (char === '"' || (char === "'" && !quote)) {
    if (isAfterDollar && !quote) {
      if (awaitsDelimiter(state)) state.doubt = 'a delimiter with a $ before a quote';
      // `$'let'` names the same command as `let`.
      else if (!state.command) state.word = state.word.slice(0, -1);
    }
    state.quote = quote ? '' : isAfterDollar && char === "'" ? "$'" : char;
    state.quoted = '';
    state.isWordQuoted = true;
  } else if (quote) {
    extendWord(state, char);
  } else if (OPENERS[kind] === undefined) {
    return readCode(state, char, previous);
  } else if (kind === '}') {
    return readParameter(state, char);
  } else if (char === kind) {
    return closeState(state);
  } else if (char === OPENERS[kind]) {
    return openPart(state, kind);
  }
  return state;
}

/** bash's parser ends a `${` at the first `}`, but when it expands the word it reads on to the end of the subscript. */
function readParameter(state: ShellState, char: string): ShellState {
  // From bash 5.3 on, this form holds commands, and not every `}` ends it.
  if (!isInWord(state) && /[\s|]/.test(char)) state.doubt = 'a ${ with commands in it';
  if (char === '}') {
    if (state.openBrackets > 0) state.doubt = 'a } inside the subscript of ${name[…]}';
    return closeState(state);
  }
  if (char === '[' && (state.openBrackets > 0 || /^[#!]?\w+$/.test(state.word))) state.openBrackets++;
  else if (char === ']' && state.openBrackets > 0) state.openBrackets--;
  extendWord(state, char);
  return state;
}

function readEscaped(state: ShellState, char: string): ShellState {
  state.isEscaped = false;
  // The shell removes a backslash and a newline before it looks at anything else.
  if (char === '\n') return state;
  if (state.quote === "$'" && char === "'") state.doubt = "\\' inside $'…'";
  extendWord(state, state.quote === '"' && !'$`"\\'.includes(char) ? `\\${char}` : char);
  state.isWordQuoted = true;
  state.previous = '';
  return state;
}

function readSingleQuoted(state: ShellState, char: string): ShellState {
  if (char === "'") state.quote = '';
  else extendWord(state, char);
  if (state.kind === '}' && state.isInQuotes && '}"`'.includes(char))
    state.doubt = 'a single quote inside "${…}"';
  return state;
}

function readHereDocument(state: ShellState, char: string): ShellState {
  const [open] = state.hereDocuments;
  const { isEscaped, quoted: line } = state;
  state.isEscaped = char === '\\' && !isEscaped && !open?.isQuoted;
  if (state.findings && char === '\n' && !open?.isQuoted) noteUnread(state.findings, line);
  if (char !== '\n' || isEscaped) {
    if (char !== '\t' || line || !open?.stripsTabs) state.quoted += char;
    return state;
  }
  state.quoted = '';
  if (line === open?.delimiter) {
    if (!state.doubt && leavesExpansionOpen(state.body)) state.doubt = OPEN_EXPANSION;
    state.body = '';
    state.hereDocuments = state.hereDocuments.slice(1);
    if (state.hereDocuments.length === 0) state.quote = '';
  } else if (line.replaceAll('\\\n', '') === open?.delimiter) {
    state.doubt = 'a delimiter that is continued over two lines';
  } else if (
    open &&
    line.startsWith(open.delimiter) &&
    line.includes(')', open.delimiter.length) &&
    state.isSubstituted
  ) {
    // bash takes this line for the end of the body, and reads the rest of it as commands.
    state.doubt = 'a line of a here-document inside $(…) that starts with its delimiter and has a )';
  } else if (!open?.isQuoted) {
    state.body += `${line}\n`;
  }
  return state;
}

/** bash ends a here-document at its delimiter, but dash first reads on to the end of an open `$(`, `${` or backtick. */
function leavesExpansionOpen(body: string): boolean {
  let state = createState('script');
  state.quote = '"';
  // With a doubt from the start, the bodies that are nested in this one are not read yet again.
  state.doubt = OPEN_EXPANSION;
  // A body is read as the inside of double quotes is, except that a double quote is plain text.
  for (const char of body) state = readCharacter(state, char === '"' && !state.parent ? ' ' : char);
  return state.parent !== undefined;
}
