import type { Escaper, Slot } from '../types.ts';
import { Fault } from '../../utils/fault.ts';
import { createFrame, type Frame, isInWord, LONG_WORD } from './state.ts';
import { readScript } from './lexer.ts';
import { COMPARISON, IN_ARITHMETIC, refusePlace } from './unsafe-contexts.ts';

const SAFE = /^[\w@%+=:,./-]+$/;
const RESERVED = /^(case|coproc|do|done|elif|else|esac|fi|for|function|if|in|select|then|time|until|while)$/;
const ASSIGNMENT = /^\w*\+?=/;
/** The start of a word that would take what follows into a brace expansion, a glob or a user's name. */
const UNFINISHED = /[{[]|~[^/]*$/;
/** A word that runs into the text after it: a descriptor, a continued line, a home folder, a glob. */
const RUNS_ON = /^\d+[<>]|\\$|:~$|[@+]\($/;
const REST_OF_WORD = /(\w*)[^]?/y;

/** `text` as one word, with nothing around it. */
export function escapeWord(text: string): string {
  refuseNul(text);
  return SAFE.test(text) && !RESERVED.test(text) && !ASSIGNMENT.test(text) ? text : quote(text);
}

/** Follows a script for POSIX sh or bash. */
export class ShellEscaper implements Escaper {
  #frame = createFrame('script');
  #length = 0;

  read(text: string): void {
    this.#frame = readScript(this.#frame, text);
    this.#length += text.length;
  }

  escape(text: string, _isNumber: boolean, slot: Slot): string {
    refuseNul(text);
    if (slot.isLone) this.#frame = dropProseQuotes(this.#frame, slot);
    const frame = this.#frame;
    const refusal = refusePlace(frame, text) || (isCompared(frame, slot) ? IN_ARITHMETIC : '');
    if (refusal) refuse(refusal);

    switch (frame.quote) {
      case "'":
        return quote(text).slice(1, -1);
      case '"':
        return (frame.previous === '$name' ? '""' : '') + text.replace(/[$`"\\]/g, '\\$&');
      case '#': {
        // A `!` right after a script's first `#` would choose the program that runs it.
        const gap = this.#length === 1 && /^(!|$)/.test(text) ? ' ' : '';
        return gap + text.replaceAll('\n', frame.hereDocuments.length > 0 ? ' ' : '\n# ');
      }
      default:
        return canStandBare(frame, text, slot) ? text : quote(text);
    }
  }

  /** Gives nothing where the text would be no code, as in a here-document. */
  findFreeBreaks(text: string): boolean[] | undefined {
    let frame = { ...this.#frame };
    if (frame.quote) return undefined;
    return text.split('\n').map((line) => {
      frame = readScript(frame, `${line}\n`);
      return !(frame.quote || frame.refusal || frame.doubt || isInWord(frame));
    });
  }

  copy(): Escaper {
    const copy = new ShellEscaper();
    copy.#frame = { ...this.#frame };
    copy.#length = this.#length;
    return copy;
  }
}

function canStandBare(frame: Frame, text: string, slot: Slot): boolean {
  const { word } = frame;
  // In `[[ … ]]` and in a glob's group, even a plain word can be an operator or a pattern.
  if (!SAFE.test(text) || frame.command === '[[' || frame.kind === ')') return false;
  if (frame.previous === '$name' || word.length >= LONG_WORD || UNFINISHED.test(word)) return false;
  REST_OF_WORD.lastIndex = slot.offset;
  const [ahead = '', rest = ''] = REST_OF_WORD.exec(slot.skeleton) ?? [];
  const joined = word + text;
  if (RESERVED.test(joined + rest) || RUNS_ON.test(joined + ahead)) return false;
  return ASSIGNMENT.test(word) || !ASSIGNMENT.test(joined);
}

/** Whether the value is, or may prove to be, on the left of an `-eq` or the like, in any `[[ … ]]` around it. */
function isCompared(frame: Frame, slot: Slot): boolean {
  if (frame.quote === '#') return false;
  for (let test = frame.command === '[[' ? frame : frame.test; test; test = test.test) {
    const { depth, wordCount } = test;
    const ahead = readAhead(frame, slot, (next) => next.depth === depth && next.wordCount > wordCount + 1);
    if (!ahead || COMPARISON.test(ahead.lastWord)) return true;
  }
  return false;
}

/** Reads again, as if they were letters, the open quotes that the template never closes. */
function dropProseQuotes(frame: Frame, slot: Slot): Frame {
  const { quote, quoted, depth } = frame;
  if (quote !== "'" && quote !== '"') return frame;
  if (readAhead(frame, slot, (next) => next.depth === depth && !next.quote)) return frame;
  const readOwnText = (): Frame => readScript(createFrame('script'), slot.skeleton.slice(0, slot.offset));
  if (quoted.includes('\n') && readOwnText().quote !== quote) {
    refuse(`after a ${quote} that an earlier line left open. Close it, or set the option escape: 'sh'.`);
  }
  return dropProseQuotes(readScript({ ...frame, quote: '', isEscaped: false, word: '' }, quoted), slot);
}

/** The first state that `isFound` accepts, as the rest of the template and a final newline are read. */
function readAhead(frame: Frame, slot: Slot, isFound: (frame: Frame) => boolean): Frame | undefined {
  let ahead = { ...frame };
  // From the value's own mark, which keeps its word from being empty.
  for (let index = slot.offset - 1; index <= slot.skeleton.length; index++) {
    ahead = readScript(ahead, slot.skeleton[index] ?? '\n');
    if (isFound(ahead)) return ahead;
  }
  return undefined;
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function refuseNul(text: string): void {
  if (text.includes('\0')) refuse('when it holds a NUL, which ends a string there. Remove or encode it.');
}

function refuse(reason: string): never {
  throw new Fault('format', `A value cannot be quoted for the shell ${reason}`);
}
