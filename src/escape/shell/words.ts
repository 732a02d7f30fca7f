// What a finished word makes of its command: its name, a reserved word, or one more argument.
import { noteWord } from './evaluation.ts';
import {
  awaitsDelimiter,
  closeState,
  createState,
  findVariable,
  isInWord,
  type ShellState,
} from './state.ts';
import { DECLARATION } from './unsafe-contexts.ts';

const RESERVED =
  /^(case|coproc|do|done|elif|else|esac|fi|for|function|if|select|then|time|until|while|\[\[|[!{}])$/;
/** The reserved words that open the body of a function, a coprocess or a `for` with no list. */
const OPENS_BODY = /^(case|do|for|if|select|until|while|\[\[|\{)$/;
/** The other words after which the name of a command is still to come. */
const PRELUDE = /^(time|command|builtin|-.*)$|^\w+\+?=/;
/** An option of the reserved word `time`, with the word before it. A reserved word may still follow. */
const TIME_OPTION = /^(time|-p) -[p-]$/;

/** Each assignment searches the list of integer variables, so the list has a limit. */
const MAX_INTEGERS_LENGTH = 10_000;
/** The list of waiting here-documents is copied for each new one. bash itself takes only 16. */
const MAX_HERE_DOCUMENTS = 100;

export function endWord(state: ShellState): ShellState {
  if (!isInWord(state)) return state;
  const { word, isWordQuoted, redirection, kind, command, lastWord, position } = state;
  if (state.findings) noteWord(state, state.findings);
  if (awaitsDelimiter(state)) {
    const opened = { delimiter: word, isQuoted: isWordQuoted, stripsTabs: redirection === '<<-' };
    if (state.hereDocuments.length < MAX_HERE_DOCUMENTS)
      state.hereDocuments = [...state.hereDocuments, opened];
    else state.doubt = `more than ${MAX_HERE_DOCUMENTS} here-documents on one line`;
  }
  state.word = state.redirection = '';
  state.isWordQuoted = false;
  if (redirection || kind === 'array') return state;

  countWord(state, word);
  if (command === '-i') noteInteger(state, findVariable(word));
  const bare = isWordQuoted ? '' : word;
  if (kind === 'case' || kind === 'in') {
    state.kind = kind === 'case' ? 'in' : 'pattern';
  } else if (kind === 'pattern') {
    if (!command && bare === 'esac') return closeState(state);
    state.command ||= '|';
  } else if (command === '[[') {
    if (bare === ']]') setCommand(state, '', 'start');
  } else if (isReserved(bare, position)) {
    return readReserved(state, bare, lastWord);
  } else if (command) {
    setCommand(state, continueCommand(command, word), position === 'name' ? 'named' : 'later');
  } else if (position !== 'start' || !TIME_OPTION.test(`${lastWord} ${bare}`)) {
    const name = PRELUDE.test(word) ? '' : word === '[[' ? '…' : word || '…';
    setCommand(state, name, position === 'coproc' ? 'named' : 'later');
  }
  return state;
}

export function countWord(state: ShellState, word: string): void {
  state.lastWord = word;
  state.wordCount++;
}

function isReserved(word: string, position: ShellState['position']): boolean {
  if (position === 'later' || position === 'name') return false;
  if (position === 'named') return OPENS_BODY.test(word);
  // After a pipe or `coproc`, `time` is a program.
  return RESERVED.test(word) && (word !== 'time' || position === 'start');
}

function readReserved(state: ShellState, word: string, lastWord: string): ShellState {
  if (state.position === 'redirected') state.doubt = 'a reserved word that follows a redirection';
  setCommand(state, '', word === 'coproc' ? word : 'start');
  if (word === 'esac' && state.kind === 'branch') return closeState(state);
  if (word === 'case') {
    // Where `time` is not reserved, the first pattern's `)` ends the `$(…)`.
    if (/^(time|-[p-])$/.test(lastWord) && state.isSubstituted) state.doubt = 'time case inside $(…)';
    return createState('case', state, state.refusal);
  }
  if (word === '[[') setCommand(state, word, 'later');
  else if (word === 'function' || word === 'for' || word === 'select') setCommand(state, word, 'name');
  return state;
}

function setCommand(state: ShellState, command: string, position: ShellState['position']): void {
  state.command = command;
  state.position = position;
}

/** What the command counts as after one more word. */
function continueCommand(command: string, word: string): string {
  if (!word.startsWith('-') || !(command === 'unset' || DECLARATION.test(command))) return command;
  // With these options, a declaration evaluates its arguments as arithmetic, or expands them as `unset` does.
  return word.includes('i') ? '-i' : /[aAn]/.test(word) ? 'unset' : command;
}

function noteInteger(state: ShellState, variable: string): void {
  if (state.integers.length < MAX_INTEGERS_LENGTH && !state.integers.includes(variable))
    state.integers += variable;
}
