import { awaitsDelimiter, findVariable, type ShellState } from './state.ts';

// Each completes the sentence "A value cannot be quoted for the shell …".
const USE_VARIABLE = 'Assign it to a shell variable first, and use the variable here.';
export const IN_BACKTICKS = 'inside backticks, whose text is read twice. Write $(…) instead.';
export const IN_PARAMETER = `inside \${…}, where shells differ over quotes. ${USE_VARIABLE}`;
export const IN_ARITHMETIC =
  'in arithmetic or a subscript, where bash runs even quoted text. For a whole number, write $<n!raw:d>.';
const IN_HERE_DOCUMENT = `in a here-document, where quotes are plain text. ${USE_VARIABLE}`;

export const COMPARISON = /^-(eq|ne|[lg][te])$/;
export const DECLARATION = /^(declare|typeset|local|export|readonly)$/;
/** The commands whose arguments can be more than text to bash. `-i` is a declaration of integers. */
const SPECIAL_COMMANDS = /* @__PURE__ */ new Set(
  /* @__PURE__ */ '[ [[ -i compgen declare export let local mapfile printf read readarray readonly test typeset unset wait'.split(
    ' ',
  ),
);
const TAKES_NAMES = /^(unset|wait|mapfile|readarray|compgen)$/;
const QUOTED_ARRAY = /^\w+\+?=\(.*(\$[({[]|`|[<>]\(|\]=)/s;

/** Why no value may stand in the current word, nor in anything that is nested in it. */
export function findWordRefusal(state: ShellState): string {
  if (awaitsDelimiter(state)) return 'as the delimiter of a here-document. Write a fixed word.';
  return !isPlainWord(state) && isArithmetic(state) ? IN_ARITHMETIC : state.refusal;
}

/** Why `text` may not stand at the very place that was reached. */
export function findRefusal(state: ShellState, text: string): string {
  if (state.doubt) return `after ${state.doubt}, which shells read differently. Write that another way.`;
  if (state.quote === '<<') return IN_HERE_DOCUMENT;
  if (state.quote === '#') return state.refusal;
  if (state.quote === "$'")
    return "inside $'…', which not every shell has. Close the quote before the value.";
  const refusal = findWordRefusal(state);
  if (refusal) return refusal;
  if (state.isEscaped) return 'right after a backslash, which would undo its quoting. Double or remove that.';
  if (state.previous === '$') return 'right after a $, which would expand it. Write \\$ for a dollar sign.';
  const outer = (state.kind === ')' && state.parent) || state;
  return !isPlainWord(outer) && isExpandedAgain(outer, text) && /[[($`]/.test(text)
    ? 'as a name, an array or a descriptor when it holds [, (, $ or `, since bash expands it again. Give a plain name.'
    : '';
}

/** Whether the current word is surely just text. It is a shortcut past the checks below, for most words. */
function isPlainWord({ command, redirection, word }: ShellState): boolean {
  return (
    !redirection && !word.startsWith('{') && (command ? !SPECIAL_COMMANDS.has(command) : !word.includes('='))
  );
}

export function isArithmetic({ command, integers, lastWord, redirection, word }: ShellState): boolean {
  if (redirection) return false;
  if (command === '[[') return COMPARISON.test(lastWord);
  if (command === 'let' || command === '-i') return true;
  // An open subscript, as in `unset a[` or in a descriptor's `{a[`.
  const takesName = word.startsWith('{') || command === 'unset' || DECLARATION.test(command);
  if (takesName && /^\{?\w+\[(?!.*\]\+?=)/s.test(word)) return true;
  return (
    (!command || DECLARATION.test(command)) && /^\w+\+?=/.test(word) && integers.includes(findVariable(word))
  );
}

export function isExpandedAgain({ command, lastWord, redirection, word }: ShellState, text: string): boolean {
  if (redirection) return redirection === '>&';
  if (command === 'printf' && lastWord === command) return (word + text).startsWith('-v');
  if (command === 'read') return !/^-\w*[dip]$/.test(lastWord);
  // If the variable is an array, bash reads `(…)` as its items, even in quotes.
  if (DECLARATION.test(command)) return !/^\w+(\[.*\])?\+?=/.test(word) || QUOTED_ARRAY.test(word + text);
  return TAKES_NAMES.test(command) || (lastWord === '-v' && /^(\[\[?|test|printf)$/.test(command));
}
