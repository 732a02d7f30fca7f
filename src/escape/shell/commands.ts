import {
  awaitsDelimiter,
  closeFrame,
  createFrame,
  extendWord,
  findVariable,
  type Frame,
  isInWord,
} from './state.ts';
import { DECLARATION, IN_ARITHMETIC, refuseWord } from './unsafe-contexts.ts';

/** The words after which the name of a command is still to come. */
const PRELUDE = /^(if|then|el(se|if)|fi|while|until|do|done|time|coproc|command|builtin|[!{}]|-.*)$|^\w+\+?=/;

/** Each assignment searches the names, so they must not grow with the script. */
const MAX_INTEGERS_LENGTH = 10_000;

/** Reads an unquoted character among commands. `previous` is the one before it. */
export function readCode(frame: Frame, char: string, previous: string): Frame {
  // After this syntax error, bash goes on with the next line, though that may be the middle of a value.
  if (frame.kind === 'array' && isStrayInArray(frame, char, previous))
    frame.doubt = 'an operator inside name=(…)';
  switch (char) {
    case ' ':
    case '\t':
      return endWord(frame);
    case '\n':
    case ';':
    case '&':
    case '|':
    case '<':
    case '>':
    case ')':
      if (char === '|' && isInRegExp(frame)) break;
      // The number of a descriptor belongs to its redirection.
      if ('<>'.includes(char) && !frame.redirection && /^\d+$/.test(frame.word)) frame.word = '';
      return readOperator(endWord(frame), char, previous);
    case '(':
      return readParenthesis(frame, previous);
    case '[':
      if (startsSubscript(frame)) return openPart(frame, ']', IN_ARITHMETIC);
      break;
    case '#':
      if (isInWord(frame)) break;
      frame.quote = '#';
      return frame;
    case '-':
      if (previous !== '<' || frame.redirection !== '<<') break;
      frame.redirection = '<<-';
      return frame;
  }
  extendWord(frame, char);
  return frame;
}

/** Opens a construct within the current word. */
export function openPart(frame: Frame, kind: Frame['kind'], refusal = ''): Frame {
  if (awaitsDelimiter(frame)) frame.doubt = 'a delimiter with an expansion in it';
  // A subscript leaves `name[…]=` an assignment.
  extendWord(frame, kind === ']' ? '_' : '…');
  const part = createFrame(kind, frame, refusal || refuseWord(frame));
  if (kind === '$(') part.previous = '(';
  return part;
}

function readOperator(frame: Frame, char: string, previous: string): Frame {
  const { kind } = frame;
  if (char === '\n' && frame.hereDocuments.length > 0) {
    frame.quote = '<<';
    frame.quoted = '';
  }
  if (frame.command === '[[') {
    if (char !== '\n') countWord(frame, char);
  } else if (char === '<' || char === '>' || (frame.redirection && '&|'.includes(char))) {
    if (previous === '&' && char === '>') frame.command = frame.endedCommand;
    frame.redirection = (previous === '<' || previous === '>' ? frame.redirection.slice(-2) : '') + char;
  } else if (char === ')' && (kind === '$(' || kind === 'subshell' || kind === 'array')) {
    return closeFrame(frame);
  } else {
    if (kind === 'pattern' && char === ')') frame.kind = 'branch';
    if (kind === 'branch' && previous === ';' && ';&'.includes(char)) frame.kind = 'pattern';
    frame.endedCommand = frame.command;
    // After a `|`, even `esac` is a pattern.
    frame.command = kind === 'pattern' && char === '|' ? char : '';
    frame.redirection = frame.lastWord = '';
  }
  return frame;
}

function readParenthesis(frame: Frame, previous: string): Frame {
  const isNegation = frame.word === '!' && frame.kind !== 'pattern' && frame.lastWord !== '==';
  const isGlob = /^[?*+@!]$/.test(previous) && !(isNegation && (!frame.command || frame.command === '[['));
  if (isGlob || isInRegExp(frame)) return openPart(frame, ')');
  if (previous === '<' || previous === '>') return openPart(frame, '$(');
  if (previous === '=' && frame.command !== '[[') return openPart(frame, 'array');
  if (previous === '(' && (frame.kind === '$(' || frame.kind === 'subshell') && !frame.command) {
    return createFrame(')', createFrame('))', closeFrame(frame), IN_ARITHMETIC), IN_ARITHMETIC);
  }

  const outer = endWord(frame);
  if (outer.command === '[[') return outer;
  outer.command = outer.kind === 'pattern' ? '(' : '';
  return outer.command ? outer : { ...createFrame('subshell', outer, outer.refusal), previous: '(' };
}

function endWord(frame: Frame): Frame {
  if (!isInWord(frame)) return frame;
  const { word, isWordQuoted, redirection, kind, command, lastWord } = frame;
  if (awaitsDelimiter(frame)) {
    const opened = { delimiter: word, isQuoted: isWordQuoted, stripsTabs: redirection === '<<-' };
    frame.hereDocuments = [...frame.hereDocuments, opened];
  }
  frame.word = frame.redirection = '';
  frame.isWordQuoted = false;
  if (redirection || kind === 'array') return frame;

  countWord(frame, word);
  if (command === '-i') noteInteger(frame, findVariable(word));
  const keyword = isWordQuoted ? '' : word;
  if (kind === 'case' || kind === 'in') {
    frame.kind = kind === 'case' ? 'in' : 'pattern';
  } else if (command) {
    frame.command = continueCommand(command, word, keyword);
  } else if (keyword === 'esac' && (kind === 'pattern' || kind === 'branch')) {
    return closeFrame(frame);
  } else if (kind === 'pattern') {
    frame.command = '|';
  } else if (keyword === 'case' && !/^(command|builtin)$|=/.test(lastWord)) {
    return createFrame('case', frame, frame.refusal);
  } else if (!PRELUDE.test(word)) {
    frame.command = word || '…';
  }
  return frame;
}

/** What the command counts as after one more word. */
function continueCommand(command: string, word: string, keyword: string): string {
  if (command === '[[') return keyword === ']]' ? '' : command;
  if (keyword === '{' || (keyword === 'do' && (command === 'for' || command === 'select'))) return '';
  if (!word.startsWith('-') || !(command === 'unset' || DECLARATION.test(command))) return command;
  // With these options, a declaration evaluates its arguments as arithmetic, or expands them as `unset` does.
  return word.includes('i') ? '-i' : /[aAn]/.test(word) ? 'unset' : command;
}

function noteInteger(frame: Frame, variable: string): void {
  if (frame.integers.length < MAX_INTEGERS_LENGTH && !frame.integers.includes(variable))
    frame.integers += variable;
}

function countWord(frame: Frame, word: string): void {
  frame.lastWord = word;
  frame.wordCount++;
}

/** Only in an assignment does bash read on to the `]`, past spaces and operators. */
function startsSubscript(frame: Frame): boolean {
  const { kind, command, redirection, word } = frame;
  if (kind === 'array') return !isInWord(frame);
  return !command && !redirection && kind !== 'pattern' && /^[a-z_]\w*$/i.test(word);
}

function isStrayInArray({ word }: Frame, char: string, previous: string): boolean {
  if (previous === '<' || previous === '>') return char !== '(';
  return char === '(' ? !(word && /^[?*+@!]$/.test(previous)) : ';&|'.includes(char);
}

function isInRegExp(frame: Frame): boolean {
  return frame.command === '[[' && frame.lastWord === '=~';
}
