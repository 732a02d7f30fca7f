// Templates that compile, but are not read as their author meant.
import { VALUE_MARK } from '../escape/types.ts';
import type { Node } from '../expression/nodes.ts';
import { parseExpression } from '../expression/parse.ts';
import type { Compiled } from './compiled.ts';
import type { Source } from './source.ts';
import type { Placeholders } from './syntax/delimiters.ts';
import type { Directive, Placeholder, Span } from './syntax/tokens.ts';

type Trap = readonly [span: Span, message: string];

const SPACED = /\$<[ \t]+([^\s<>][^<>\n]*?)[ \t]*>/g;
/** What follows a `>`, up to the next one that could end a placeholder. */
const REST = /(?:[^<>\n]|(?<= )[<>](?==? ))*[^\s<>](?=>)/y;
const WORD = /^\s*\p{L}[\p{L}\d-]*$/u;

/** `known` has names that are in scope, beside those that the template reads. */
export function findTraps(template: Compiled, brackets: Placeholders, known: readonly string[]): Trap[] {
  if (brackets === '{}') return [];
  const { source, tokens } = template;
  const names = [...known, ...template.names, ...template.locals];
  const traps = tokens.flatMap((token) => findEarlyEnd(token, source, names));
  // With bare brackets, `a < b > c` is ordinary text.
  if (brackets === '<>') return traps;
  const skipped = tokens.flatMap((token): Span[] => (token.type === 'raw' ? [...token.operands] : [token]));
  const spaced = findSpaced(source.text).filter(
    ([{ start }]) => !skipped.some((span) => span.start <= start && start < span.end),
  );
  return [...traps, ...spaced];
}

/** `$< name >`. In a makefile, which has `$@` too, `$<` is a variable. */
function findSpaced(text: string): Trap[] {
  return [...text.matchAll(SPACED)].flatMap(({ 0: found, 1: inside = '', index }): Trap[] => {
    const isPlaceholder =
      /^#[a-z]/.test(inside) || (/^[^-+]/.test(inside) && parse(inside.replace(/[!:].*/, '')));
    if (!isPlaceholder || text.includes('$@')) return [];
    const message =
      '"$<" before a space is plain text. Remove the spaces for a placeholder, or write "$<<" for text.';
    return [[{ start: index, end: index + found.length }, message]];
  });
}

/** `$<n>1 ? a : b>` and `$<#if n>1>`. */
function findEarlyEnd(token: Placeholder | Directive, { text }: Source, names: readonly string[]): Trap[] {
  const last = token.type === 'placeholder' ? token.expression : token.operands.at(-1);
  if (last?.end !== token.end - 1 || !/^(?:placeholder|if|else if|let)$/.test(token.type)) return [];
  REST.lastIndex = token.end;
  const rest = REST.exec(text)?.[0];
  const whole = rest && parse(`${text.slice(last.start, last.end)} >${rest}`);
  if (!whole) return [];
  // After a condition, a lone word and a `>` may be a prompt (`db> `), or the end of a tag (` checked>`).
  const endsLine = text[token.end + rest.length + 1] === '\n';
  const isText = WORD.test(rest) && (/^\s/.test(rest) || !(endsLine || names.includes(rest)));
  if (token.type === 'placeholder' ? whole.type !== 'ConditionalExpression' : isText) return [];
  const message = `This ">" ends the ${token.type === 'placeholder' ? token.type : 'directive'}. To compare, put a space before it.`;
  return [[{ start: last.end, end: token.end }, message]];
}

function parse(expression: string): Node | undefined {
  try {
    return parseExpression(expression.replaceAll(VALUE_MARK, '_'));
  } catch {
    return undefined;
  }
}
