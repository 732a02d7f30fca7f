// JavaScript reads `\;` as `;`, with no error. In a pasted script or pattern, that changes the meaning.
import type { Finding, Literal } from '../calls/literal.ts';
import type { TemplateUse } from '../calls/template-uses.ts';

/** A backslash with what it escapes. */
const ESCAPE = /\\(?:\$\{|[^])/gu;
/** Those that stand for another character, or that a literal needs. */
const MEANINGFUL = /^\\(?:[\\`bfnrtuvx\d]|\$\{)/;

export function findDroppedBackslashes(literal: Literal, { callee, options }: TemplateUse): Finding[] {
  const source = literal.read();
  if (!source.hasReadBackslashes) return [];
  const { written } = source;
  const isText = callee.kind === 'text';
  // Elsewhere, a backslash before a line break is the usual way to split a long line of the program.
  const mayBeScript = isText && (options.isGiven('escape') || /^\s*#!/.test(written));
  const fix = isText ? `, or use Text.script or the option backslashes: 'keep'` : '';
  return [...written.matchAll(ESCAPE)].flatMap(({ 0: found, index }): Finding[] => {
    const isBreak = found === '\\\n';
    if (MEANINGFUL.test(found) || written.startsWith('$\\{', index - 1) || (isBreak && !mayBeScript))
      return [];
    const what = isBreak ? 'this backslash and its line break' : `the backslash in "${found}"`;
    const message = `A tagged template drops ${what}. To keep it, write \\\\${fix}.`;
    return [{ ...literal.locateWritten(index, index + 1), message }];
  });
}
