import { ESC, stripStyles } from '../../layout/ansi.ts';
import { ESC_SYMBOL, escapeWithSequences } from '../sequences.ts';
import type { Escaper, EscapeContext } from '../types.ts';
import { Fault } from '../../utils/fault.ts';
import { createState, type ShellState, isInWord, LONG_WORD } from './state.ts';
import { HIDES_COMMAND, hidesCommand, mayBeEvaluated } from './evaluation.ts';
import { readScript } from './lexer.ts';
import { ScriptSurvey } from './survey.ts';
import { COMPARISON, IN_ARITHMETIC, findRefusal } from './unsafe-contexts.ts';

const SAFE = /^[\w@%+=:,./-]+$/;
const RESERVED = /^(case|coproc|do|done|elif|else|esac|fi|for|function|if|in|select|then|time|until|while)$/;
const ASSIGNMENT = /^\w*\+?=/;
/** The start of a word that would take what follows into a brace expansion, a glob or a user's name. */
const UNFINISHED = /[{[]|~[^/]*$/;
/** A word that runs into the text after it: a descriptor, a continued line, a home folder, a glob. */
const RUNS_ON = /^\d+[<>]|\\$|:~$|[@+]\($/;
const SPECIAL_FILL = /['"\\$`#;&|<>()\n]/;
const REST_OF_WORD = /(\w*)[^]?/y;
/** What ends a word, after any lines that a backslash continues. `<(` and `>(` are a part of one. */
const WORD_END = /$|(?:\\\n)*(?:[ \t\n;&|)]|[<>](?!\())/y;
/** The constructs in which words are arguments or items, and not operands or patterns. */
const TAKES_WORDS = /^(?:script|\$\(|subshell|array|branch)$/;

/** `text` as one word, with nothing around it. */
export function escapeWord(text: string): string {
  assertNoNul(text);
  return SAFE.test(text) && !isSyntax(text) ? text : quote(text);
}

/** Follows a script for POSIX sh or bash. */
export class ShellEscaper implements Escaper {
  #state = createState('script');
  #length = 0;
  #survey = new ScriptSurvey();

  read(text: string): void {
    this.#state = readScript(this.#state, text);
    this.#length += text.length;
    this.#survey.add(text);
  }

  escape(text: string, _value: unknown, context: EscapeContext): string {
    assertNoNul(text);
    if (context.isLone) this.#state = dropProseQuotes(this.#state, context);
    const state = this.#state;
    // Some of the checks go through the constructs around the value.
    context.meter?.noteReading(state.depth);
    const visible = stripStyles(text);
    const refusal =
      this.#findRefusal(text, context) ||
      (visible !== text && this.#findRefusal(visible, context)) ||
      (isCompared(state, context) && IN_ARITHMETIC);
    if (refusal) throwUnquotable(refusal);

    switch (state.quote) {
      case "'":
        return quote(text, state).slice(1, -1);
      case '"':
        return (
          (state.previous === '$name' ? '""' : '') + escapeWithSequences(text, addBackslashes, `${ESC}""`)
        );
      case '#': {
        // A `!` right after a script's first `#` would choose the program that runs it.
        const gap = this.#length === 1 && /^(!|$)/.test(visible) ? ' ' : '';
        const lines = escapeWithSequences(text, String, ESC_SYMBOL);
        return gap + lines.replaceAll('\n', state.hereDocuments.length > 0 ? ' ' : '\n# ');
      }
      default:
        return canStandBare(state, text, context) ? text : quote(text, state);
    }
  }

  /** Gives nothing where the text would be no code, as in a here-document. */
  findFreeBreaks(text: string): boolean[] | undefined {
    let state = { ...this.#state };
    if (state.quote) return undefined;
    return text.split('\n').map((line) => {
      state = readScript(state, `${line}\n`);
      return !(state.quote || state.refusal || state.doubt || isInWord(state));
    });
  }

  canPad(fill: string, align: string, { skeleton, offset }: EscapeContext): boolean {
    const { quote, word } = this.#state;
    if (SPECIAL_FILL.test(fill)) return false;
    if (quote || fill !== ' ') return true;
    // A space would end the word. The rest would be an argument of its own, or after an assignment a command.
    if (/[>^]/.test(align) && (ASSIGNMENT.test(word) || /[\w=/.-]$/.test(word))) return false;
    return !ASSIGNMENT.test(word) || /[\s;]/.test(skeleton[offset] ?? ' ');
  }

  takesWords({ skeleton, offset }: EscapeContext): boolean {
    const state = this.#state;
    if (state.quote || state.isEscaped || state.redirection || isInWord(state)) return false;
    WORD_END.lastIndex = offset;
    return (
      TAKES_WORDS.test(state.kind) &&
      state.command !== '[[' &&
      state.position !== 'name' &&
      WORD_END.test(skeleton)
    );
  }

  copy(): Escaper {
    const copy = new ShellEscaper();
    copy.#state = { ...this.#state };
    copy.#length = this.#length;
    copy.#survey = this.#survey.copy();
    return copy;
  }

  #findRefusal(text: string, context: EscapeContext): string {
    const state = this.#state;
    const refusal = findRefusal(state, text);
    if (refusal || state.quote === '#' || !hidesCommand(state.word + text)) return refusal;
    return mayBeEvaluated(state, this.#survey.findAll(context)) ? HIDES_COMMAND : '';
  }
}

function isSyntax(word: string): boolean {
  return RESERVED.test(word) || ASSIGNMENT.test(word);
}

function canStandBare(state: ShellState, text: string, context: EscapeContext): boolean {
  const { word } = state;
  // In `[[ … ]]` and in a glob's group, even a plain word can be an operator or a pattern.
  if (!SAFE.test(text) || state.command === '[[' || state.kind === ')') return false;
  if (state.previous === '$name' || word.length >= LONG_WORD || UNFINISHED.test(word)) return false;
  const next = context.skeleton[context.offset] ?? ' ';
  if (word === '' && (next === ' ' || next === '\n')) return !isSyntax(text);
  REST_OF_WORD.lastIndex = context.offset;
  const [ahead = '', rest = ''] = REST_OF_WORD.exec(context.skeleton) ?? [];
  const joined = word + text;
  if (RESERVED.test(joined + rest) || RUNS_ON.test(joined + ahead)) return false;
  return ASSIGNMENT.test(word) || !ASSIGNMENT.test(joined);
}

/** Whether the value is, or may prove to be, on the left of an `-eq` or the like, in any `[[ … ]]` around it. */
function isCompared(state: ShellState, context: EscapeContext): boolean {
  if (state.quote === '#') return false;
  for (let test = state.command === '[[' ? state : state.test; test; test = test.test) {
    const { depth, wordCount } = test;
    const ahead = readAhead(state, context, (next) => next.depth === depth && next.wordCount > wordCount + 1);
    if (!ahead || COMPARISON.test(ahead.lastWord)) return true;
  }
  return false;
}

/** Reads again, as if they were letters, the open quotes that the template never closes. */
function dropProseQuotes(state: ShellState, context: EscapeContext): ShellState {
  const { quote, quoted, depth } = state;
  if (quote !== "'" && quote !== '"') return state;
  if (readAhead(state, context, (next) => next.depth === depth && !next.quote)) return state;
  context.meter?.noteReading(quoted.length + (quoted.includes('\n') ? context.offset : 0));
  const readOwnText = (): ShellState =>
    readScript(createState('script'), context.skeleton.slice(0, context.offset));
  if (quoted.includes('\n') && readOwnText().quote !== quote) {
    throwUnquotable(
      `after a ${quote} that an earlier line left open. Close it, or set the option escape: 'sh'.`,
    );
  }
  return dropProseQuotes(readScript({ ...state, quote: '', isEscaped: false, word: '' }, quoted), context);
}

/** The first state that `isFound` accepts, as the rest of the template and a final newline are read. */
function readAhead(
  state: ShellState,
  context: EscapeContext,
  isFound: (state: ShellState) => boolean,
): ShellState | undefined {
  let ahead = { ...state };
  // From the value's own mark, which keeps its word from being empty.
  for (let index = context.offset - 1; index <= context.skeleton.length; index++) {
    context.meter?.noteReading(1);
    ahead = readScript(ahead, context.skeleton[index] ?? '\n');
    if (isFound(ahead)) return ahead;
  }
  return undefined;
}

/** An empty pair of quotes after an ESC keeps it from starting a terminal's sequence, and the shell drops the pair. */
function quote(text: string, state?: ShellState): string {
  const written = text.includes("'") && isInSubstitutedArray(state) ? `'"'"'` : "'\\''";
  const escape = (part: string): string => (part.includes("'") ? part.replaceAll("'", written) : part);
  return `'${escapeWithSequences(text, escape, `${ESC}''`)}'`;
}

/** In `$(name=(…))`, bash 5.2 overlooks a backslash outside quotes, and so takes `\'` for the start of a string. */
function isInSubstitutedArray(state: Readonly<ShellState> | undefined): boolean {
  let isInArray = false;
  for (let outer = state; outer; outer = outer.parent) {
    if (isInArray && outer.kind === '$(') return true;
    isInArray ||= outer.kind === 'array';
  }
  return false;
}

function addBackslashes(text: string): string {
  // A loop, because `replace` is several times slower on short values.
  let result = '';
  let done = 0;
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (char !== '$' && char !== '`' && char !== '"' && char !== '\\') continue;
    result += `${text.slice(done, index)}\\`;
    done = index;
  }
  return result + text.slice(done);
}

function assertNoNul(text: string): void {
  if (text.includes('\0'))
    throwUnquotable('when it holds a NUL, which ends a string there. Remove or encode it.');
}

function throwUnquotable(reason: string): never {
  throw new Fault('format', `A value cannot be quoted for the shell ${reason}`);
}
