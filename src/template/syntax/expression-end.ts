// Finds where a placeholder's expression ends. It tells tokens apart, and leaves their meaning to the parser.
import { Fault } from '../../utils/fault.ts';
import { VALUE_MARK } from '../../escape/types.ts';
import { matchAt, QUOTED } from '../../expression/lexer.ts';
import type { Source } from '../source.ts';

const TOKEN = /\s+|(?:[\w$]|[^\s\0-\x7f])+|[=!]==?|<<?=?|>>?>?=?|\.\.\.|\?\?|\?\.(?!\d)|[^]/y;
const PATH = /[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*/y;
const WORD = /^(?:[\w$]|[^\s\0-\x7f])/;
const OPERATOR_WORD = /^(?:typeof|void|in|instanceof)$/;
const MEMBER_DOT = /^\??\.$/;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const LABEL_END: Readonly<Record<string, RegExp>> = {
  '>': /=\s*(?:[>:]|![^=])/y,
  '}': /=\s*(?:[}:]|![^=])/y,
};

/**
 * The offset of the `=`, `!`, `:` or `close` that ends the expression at `start`, or -1 if none does. In a
 * directive, which has no label, `=>` is an arrow, and each token in `stops` ends the expression too.
 */
export function findExpressionEnd(
  source: Source,
  start: number,
  close: string,
  stops?: readonly string[],
): number {
  const { text } = source;
  // Most expressions are a name, or members of one, and need no tokens.
  const pathEnd = start + (matchAt(PATH, text, start)?.length ?? 0);
  if (pathEnd > start && (text[pathEnd] === close || text[pathEnd] === ':')) return pathEnd;

  const awaited: string[] = [];
  let questions = 0;
  let isAfterValue = false;
  let previous = '';

  for (let at = start; at < text.length;) {
    const char = text.charAt(at);
    if (awaited.length === 0) {
      if (char === close && (close === '}' || previous.trim() !== '' || at === start)) return at;
      if (char === ':' && questions-- === 0) return at;
      if (char === '!' && text[at + 1] !== '=' && isAfterValue) return at;
      if (stops === undefined && char === '=' && matchAt(LABEL_END[close] as RegExp, text, at)) return at;
      if (isAfterValue && !MEMBER_DOT.test(previous) && stops?.includes(matchAt(TOKEN, text, at) ?? ''))
        return at;
    }
    if (char === '/' && /[*/]/.test(text.charAt(at + 1)))
      throw new Fault(
        'syntax',
        'An expression cannot have a comment. Write the comment as a directive: #-- text --.',
        at,
      );

    const resumesLiteral = char === '}' && awaited.at(-1) === '`';
    if (resumesLiteral) awaited.pop();
    const quoted: RegExp | undefined =
      char === '/' && isAfterValue ? undefined : QUOTED[resumesLiteral ? '`' : char];
    const isArrow = stops !== undefined && text.startsWith('=>', at);
    const token: string = quoted
      ? readQuoted(source, at, quoted)
      : isArrow
        ? '=>'
        : (matchAt(TOKEN, text, at) as string);
    if (quoted) {
      isAfterValue = !token.endsWith('${');
      if (!isAfterValue) awaited.push('`');
    } else if (')]}'.includes(char)) {
      if (awaited.pop() !== char)
        throw new Fault('syntax', `This "${char}" closes nothing. Check the brackets before it.`, at);
      isAfterValue = true;
    } else if (token.trim() !== '') {
      const closer = CLOSERS[char];
      if (closer) awaited.push(closer);
      if (token === '?' && awaited.length === 0) questions++;
      // The dot of `1./2` is the number's, and a word after any other dot is a member.
      isAfterValue = WORD.test(token)
        ? !OPERATOR_WORD.test(token) || MEMBER_DOT.test(previous)
        : token === '.';
    }
    previous = token;
    at += token.length;
  }
  return -1;
}

export function createUnclosedFault(token: string, close: string, start: number): Fault {
  const fix = close === '>' ? 'End it with a ">" that has no space before it.' : `End it with "${close}".`;
  return new Fault('syntax', `This ${token} is never closed. ${fix}`, start);
}

function readQuoted(source: Source, at: number, pattern: RegExp): string {
  const token = matchAt(pattern, source.text, at);
  const isRegex = source.text[at] === '/';
  if (token === undefined) {
    throw new Fault('syntax', `This ${isRegex ? 'regular expression' : 'quote'} is never closed.`, at);
  }
  if (source.holes.size > 0 && token.includes(VALUE_MARK)) {
    throw new Fault(
      'syntax',
      'A ${} value cannot stand inside quotes in a placeholder. Join it on with +.',
      at,
    );
  }
  if (isRegex && source.hasReadBackslashes) {
    const written = source.written.slice(source.toWritten(at), source.toWritten(at + token.length));
    const lost = /\\[^`nrtux]/.exec(written.replaceAll('\\\\', ''))?.[0];
    if (lost)
      throw new Fault('syntax', `A tagged template drops the backslash of ${lost}. Write \\${lost}.`, at);
  }
  return token;
}
