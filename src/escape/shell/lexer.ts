import { openPart, readCode } from './commands.ts';
import { awaitsDelimiter, closeFrame, extendWord, type Frame } from './state.ts';
import { IN_ARITHMETIC, IN_BACKTICKS, IN_PARAMETER } from './unsafe-contexts.ts';

const OPENERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '', '`': '' };

/** Takes in a piece of a script. It changes `frame`, and returns the one that is innermost afterwards. */
export function readScript(frame: Frame, text: string): Frame {
  for (let index = 0; index < text.length; index++) frame = readCharacter(frame, text.charAt(index));
  return frame;
}

function readCharacter(frame: Frame, char: string): Frame {
  if (frame.kind === '))') {
    if (char !== ')') frame.doubt = 'a (( that does not end with ))';
    return closeFrame(frame);
  }
  const { quote } = frame;
  if (quote === '<<') return readHereDocument(frame, char);
  if (quote === '#') {
    if (char !== '\n') return frame;
    frame.quote = '';
  } else if (quote) {
    frame.quoted += char;
  }

  if (frame.isEscaped) return readEscaped(frame, char);
  if (char === '\\' && quote !== "'") {
    frame.isEscaped = true;
    return frame;
  }
  if (quote === "'" || quote === "$'") return readSingleQuoted(frame, char);
  if (frame.kind === '`') return char === '`' ? closeFrame(frame) : frame;
  return readActive(frame, char);
}

/** Reads a character of a place where expansions work: bare, or in double quotes. */
function readActive(frame: Frame, char: string): Frame {
  const { previous, quote, kind } = frame;
  const isAfterDollar = previous === '$';
  const isName = (isAfterDollar || previous === '$name') && /\w/.test(char);
  frame.previous = isName ? '$name' : isAfterDollar && char === '$' ? '' : char;

  if (char === '`') return openPart(frame, '`', IN_BACKTICKS);
  if (isAfterDollar) {
    if (char === '(') return openPart(frame, '$(');
    if (char === '{') return openPart(frame, '}', IN_PARAMETER);
    if (char === '[') return openPart(frame, ']', IN_ARITHMETIC);
  }
  if (char === '"' || (char === "'" && !quote)) {
    if (isAfterDollar && !quote && awaitsDelimiter(frame))
      frame.doubt = 'a delimiter with a $ before a quote';
    frame.quote = quote ? '' : isAfterDollar && char === "'" ? "$'" : char;
    frame.quoted = '';
    frame.isWordQuoted = true;
  } else if (quote) {
    extendWord(frame, char);
  } else if (OPENERS[kind] === undefined) {
    return readCode(frame, char, previous);
  } else if (char === kind) {
    return closeFrame(frame);
  } else if (char === OPENERS[kind]) {
    return openPart(frame, kind);
  }
  return frame;
}

function readEscaped(frame: Frame, char: string): Frame {
  frame.isEscaped = false;
  // The shell removes a backslash and a newline before it looks at anything else.
  if (char === '\n') return frame;
  if (frame.quote === "$'" && char === "'") frame.doubt = "\\' inside $'…'";
  extendWord(frame, frame.quote === '"' && !'$`"\\'.includes(char) ? `\\${char}` : char);
  frame.isWordQuoted = true;
  frame.previous = '';
  return frame;
}

function readSingleQuoted(frame: Frame, char: string): Frame {
  if (char === "'") frame.quote = '';
  else extendWord(frame, char);
  if (frame.kind === '}' && '}"`'.includes(char)) {
    let outer = frame.parent;
    while (outer?.kind === '}' && !outer.quote) outer = outer.parent;
    if (outer?.quote) frame.doubt = 'a single quote inside "${…}"';
  }
  return frame;
}

function readHereDocument(frame: Frame, char: string): Frame {
  const [open] = frame.hereDocuments;
  const { isEscaped, quoted: line } = frame;
  frame.isEscaped = char === '\\' && !isEscaped && !open?.isQuoted;
  if (char !== '\n' || isEscaped) {
    if (char !== '\t' || line || !open?.stripsTabs) frame.quoted += char;
    return frame;
  }
  frame.quoted = '';
  if (line === open?.delimiter) {
    frame.hereDocuments = frame.hereDocuments.slice(1);
    if (frame.hereDocuments.length === 0) frame.quote = '';
  } else if (line.replaceAll('\\\n', '') === open?.delimiter) {
    frame.doubt = 'a delimiter that is continued over two lines';
  }
  return frame;
}
