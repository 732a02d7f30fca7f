import { awaitsDelimiter, closeState, createState, extendWord, type ShellState, isInWord } from './state.ts';
import { IN_ARITHMETIC, findWordRefusal } from './unsafe-contexts.ts';
import { countWord, endWord } from './words.ts';

/** Reads an unquoted character among commands. `previous` is the one before it. */
export function readCode(state: ShellState, char: string, previous: string): ShellState {
  // After this syntax error, bash goes on with the next line, though that may be the middle of a value.
  if (state.kind === 'array' && isStrayInArray(state, char, previous))
    state.doubt = 'an operator inside name=(…)';
  switch (char) {
    case ' ':
    case '\t':
      return endWord(state);
    case '\n':
    case ';':
    case '&':
    case '|':
    case '<':
    case '>':
    case ')':
      if (char === '|' && isInRegExp(state)) break;
      // The number or the `{name}` of a descriptor belongs to its redirection.
      if ('<>'.includes(char) && !state.redirection && /^(\d+|\{\w+\})$/.test(state.word)) state.word = '';
      state.followsDelimiter = awaitsDelimiter(state);
      return readOperator(endWord(state), char, previous);
    case '(':
      return readParenthesis(state, previous);
    case '[':
      if (startsSubscript(state)) return openPart(state, ']', IN_ARITHMETIC);
      break;
    case '#':
      if (isInWord(state)) break;
      state.quote = '#';
      return state;
    case '-':
      if (previous !== '<' || state.redirection !== '<<') break;
      state.redirection = '<<-';
      return state;
  }
  extendWord(state, char);
  return state;
}

/** Opens a construct within the current word. */
export function openPart(state: ShellState, kind: ShellState['kind'], refusal = ''): ShellState {
  if (awaitsDelimiter(state)) state.doubt = 'a delimiter with an expansion in it';
  // The word gets `…` in place of the construct, or `_` for a subscript, so that `name[i]=` still looks like an assignment.
  extendWord(state, kind === ']' ? '_' : '…');
  const part = createState(kind, state, refusal || findWordRefusal(state));
  if (kind === '$(') part.previous = '(';
  return part;
}

function readOperator(state: ShellState, char: string, previous: string): ShellState {
  const { kind } = state;
  if (char === '\n' && state.hereDocuments.length > 0) {
    state.quote = '<<';
    state.quoted = '';
  }
  if (state.command === '[[') {
    // bash reads on after this syntax error, by other rules.
    if (char === ';') state.doubt = 'a ; inside [[ … ]]';
    if (char !== '\n') countWord(state, char);
  } else if (char === '<' || char === '>' || (state.redirection && '&|'.includes(char))) {
    if (previous === '&' && char === '>') state.command = state.endedCommand;
    if (state.position !== 'later') state.position = state.command ? 'later' : 'redirected';
    state.redirection = (previous === '<' || previous === '>' ? state.redirection.slice(-2) : '') + char;
  } else if (char === ')' && (kind === '$(' || kind === 'subshell' || kind === 'array')) {
    return closeState(state);
  } else {
    if (kind === 'pattern' && char === ')') state.kind = 'branch';
    if (kind === 'branch' && previous === ';' && ';&'.includes(char)) state.kind = 'pattern';
    state.endedCommand = state.command;
    // After a `|`, even `esac` is a pattern.
    state.command = kind === 'pattern' && char === '|' ? char : '';
    const isPiped = char === '|' ? previous !== '|' : state.position === 'piped';
    state.position = isPiped ? 'piped' : 'start';
    state.redirection = state.lastWord = '';
  }
  return state;
}

function readParenthesis(state: ShellState, previous: string): ShellState {
  const isNegation = state.word === '!' && state.kind !== 'pattern' && state.lastWord !== '==';
  const isGlob = /^[?*+@!]$/.test(previous) && !(isNegation && (!state.command || state.command === '[['));
  if (isGlob || isInRegExp(state)) return openPart(state, ')');
  if (previous === '<' || previous === '>') {
    // bash takes this `<(…)` for the delimiter, or for a part of it.
    if (state.followsDelimiter) state.doubt = 'a delimiter with an expansion in it';
    return openPart(state, '$(');
  }
  if (previous === '=' && state.command !== '[[') return openPart(state, 'array');
  if (previous === '(' && (state.kind === '$(' || state.kind === 'subshell') && !state.command) {
    return createState(')', createState('))', closeState(state), IN_ARITHMETIC), IN_ARITHMETIC);
  }

  const outer = endWord(state);
  if (outer.command === '[[') return outer;
  // A `(` after a name defines a function.
  if (outer.command && outer.findings) outer.findings.captures = true;
  outer.position = 'start';
  outer.command = outer.kind === 'pattern' ? '(' : '';
  return outer.command ? outer : { ...createState('subshell', outer, outer.refusal), previous: '(' };
}

/** Only in an assignment does bash read on to the `]`, past spaces and operators. */
function startsSubscript(state: ShellState): boolean {
  const { kind, command, redirection, word } = state;
  if (kind === 'array') return !isInWord(state);
  return !command && !redirection && kind !== 'pattern' && /^[a-z_]\w*$/i.test(word);
}

function isStrayInArray({ word }: ShellState, char: string, previous: string): boolean {
  if (previous === '<' || previous === '>') return char !== '(';
  return char === '(' ? !(word && /^[?*+@!]$/.test(previous)) : ';&|'.includes(char);
}

function isInRegExp(state: ShellState): boolean {
  return state.command === '[[' && state.lastWord === '=~';
}
