// Decides which quick fixes an error in a template has. TypeScript's other fixes would write TypeScript into it.
import type { Span } from '../template/syntax/tokens.ts';
import type { Reported } from './diagnostics.ts';
import type { VirtualCode } from './virtual/virtual-code.ts';

export interface Fixes {
  /** A word to put in the place of the error. */
  readonly spelling: { readonly title: string; readonly word: string } | undefined;
  /** Where the virtual code reads a name that is not in scope as a variable, for which TypeScript may offer an import. */
  readonly variable: Span | undefined;
}

export const CANNOT_FIND_NAME = 2304;

const WORD = /^[\p{ID_Continue}$]+$/u;
const SUGGESTION = /Did you mean ["']([\p{ID_Continue}$]+)["']\?/u;

export function planFixes({ start, end, message }: Omit<Reported, 'code'>, code: VirtualCode): Fixes {
  const written = code.source.slice(start, end);
  const isInTemplate = code.templates.some(
    ({ span, holes }) => covers(span, start) && !holes.some((hole) => covers(hole, start)),
  );
  // An error may be placed at less than the word that it is about.
  const isWord = isInTemplate && WORD.test(written) && written !== '$' && message.includes(written);
  const word = isWord ? SUGGESTION.exec(message)?.[1] : undefined;
  const offset = code.findVariable(start);
  return {
    spelling: word === undefined ? undefined : { title: `Change spelling to '${word}'`, word },
    variable: offset === undefined ? undefined : { start: offset, end: offset + written.length },
  };
}

function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}
