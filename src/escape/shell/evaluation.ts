// Where bash evaluates text as arithmetic or as a variable's name, it runs a command inside a subscript: `a[$(…)]`.
// Quotes do not stop that, and a value can get there through any number of variables. So one rule covers them all:
// a value that holds such a subscript may not reach a variable in a script that evaluates variables anywhere.
import type { Findings, ShellState } from './state.ts';
import { COMPARISON, IN_ARITHMETIC, isArithmetic, isExpandedAgain } from './unsafe-contexts.ts';

export const HIDES_COMMAND =
  'when it holds a subscript with a command, as in a[$(…)], and the script has arithmetic or computed names, where bash would run it. Check the value first, or give it to a script that has neither.';

/** The commands that put an argument into a variable, or take it for a name. `-i` is a declaration of integers. */
const STORES = /^(for|select|set|getopts|declare|typeset|local|export|readonly|unset|-i|\[\[|\||)$/;
const CAPTURES = /^(read|mapfile|readarray|select|function)$/;
/** The variables that bash itself declares as integers. */
const INTEGER = /^(-v)?(BASHPID|HISTCMD|MAILCHECK|OPTIND|S?RANDOM|SECONDS)\b(?!=\d+$)/;
/** The start of what is in a `${…}` that has a computed name, subscript or offset. */
const COMPUTED = /^!|^#?\w+\[[^\]]*[a-z_$`]|^[\w@*]+(\[.*\])?:(?![-=+?]).*[a-z_$`]/is;

/** A subscript, unless it surely ends before anything in it could run, as `a[0]` does. */
const OPEN_SUBSCRIPT = /\w\[(?![^[\]'"\\$`(…]*\])/;

export function hidesCommand(text: string): boolean {
  const subscript = text.includes('[') ? text.search(OPEN_SUBSCRIPT) : -1;
  return subscript >= 0 && /\$[({[]|`/.test(text.slice(subscript));
}

/** Whether a value at `state` could be evaluated, in a script with these findings. */
export function mayBeEvaluated(state: Readonly<ShellState>, { evaluates, captures }: Findings): boolean {
  if (!evaluates) return false;
  // An ordinary command stores no argument, but it may print one, and a `$(…)` around it may be stored.
  for (let inner: typeof state | undefined = state; inner; inner = inner.parent) {
    if (captures || STORES.test(inner.command)) return true;
    while (inner.parent && inner.kind !== '$(') inner = inner.parent;
  }
  return false;
}

/** Notes what the word that has just ended makes of the script. */
export function noteWord(state: ShellState, findings: Findings): void {
  const { command, word } = state;
  findings.captures ||= command ? command === 'printf' && word.startsWith('-v') : CAPTURES.test(word);
  findings.evaluates ||=
    isArithmetic(state) ||
    INTEGER.test(word) ||
    (command === '[[' && COMPARISON.test(word)) ||
    // `declare -n` makes a variable whose text is a name.
    (/^-\w*n/.test(word) && /^(declare|typeset|local|unset)$/.test(command)) ||
    (/[$…]/.test(word) && !state.redirection && isExpandedAgain(state, ''));
}

/** The same for a character inside arithmetic or `${…}`. */
export function noteCharacter(state: ShellState, findings: Findings, char: string): void {
  if (state.refusal === IN_ARITHMETIC) {
    findings.evaluates ||= /[a-z_$`]/i.test(char);
  } else if (state.kind === '}') {
    state.lastWord = state.lastWord.slice(0, 200) + char;
    findings.evaluates ||= COMPUTED.test(state.lastWord);
  }
}

/** The same for text that the lexer does not follow: what is in backticks, or a line of a here-document. */
export function noteUnread(findings: Findings, text: string): void {
  findings.evaluates ||= /\(\(|\[\[|[\w$]\[|\$\{(!|\w+:[^-=+?])|\blet\b/.test(text);
}
