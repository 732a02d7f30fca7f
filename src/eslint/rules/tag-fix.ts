// Rewrites a call whose template has values joined in as a tagged template.
import type { AnyNode } from 'acorn';
import { compile } from '../../template/compile.ts';
import type { Placeholders } from '../../template/syntax/delimiters.ts';
import { Source } from '../../template/source.ts';
import { listLinks } from '../../transform/ast.ts';
import { findRange } from '../../calls/script-file.ts';
import { asRuleNode, type LintedFile } from '../linted-file.ts';
import { createTag } from '../../calls/literal.ts';
import { findBackslashes, type TemplateUse } from '../../calls/template-uses.ts';

/** Text as it is written, with its backslash escapes, or a value. */
export type Part = string | AnyNode;

const TAGS =
  /^(?:sayer:(?:status)?|(?:sayer|show):(?:title|sep|box)|text:(?:add|append)|module:Text\.script)$/;

/** Gives nothing if no tag would do the same. */
export function writeTagCall(
  parts: readonly Part[],
  use: TemplateUse,
  { sourceCode }: LintedFile,
): string | undefined {
  const { call, callee, options } = use;
  if (call.type !== 'CallExpression' || !TAGS.test(`${callee.kind}:${callee.path}`)) return undefined;
  const [, scope, more] = call.arguments;
  const takesScope = callee.path === '' && scope?.type === 'ObjectExpression' && !more;
  // A tag cannot follow `?.`.
  const isOptional = listLinks(call).some((link) => 'optional' in link && link.optional);
  const hasComments = sourceCode.getCommentsInside(asRuleNode(call)).length > 0;
  if ((scope && !takesScope) || isOptional || hasComments) return undefined;

  const texts = [''];
  const values: AnyNode[] = [];
  for (const part of parts) {
    if (typeof part === 'string') texts.push(`${texts.pop() ?? ''}${part}`);
    else texts[values.push(part)] = '';
  }
  const raw = texts.map((text) =>
    text.replace(/\\[^]|`|\$\{/g, (found) => (found.startsWith('\\') ? found : `\\${found}`)),
  );
  // `add` removes the margin of a string's lines, but in a tag only that of the source's lines.
  if (callee.path === 'add' && raw.some((text) => text.includes('\\n'))) return undefined;
  // A tag that keeps its backslashes would not read a string's escapes.
  if (findBackslashes(use) === 'keep' && raw.some((text) => /\\(?!`|\$\{)/.test(text))) return undefined;
  if (!options.brackets.every((brackets) => keepsMeaning(raw, brackets))) return undefined;

  const read = (node: AnyNode): string => sourceCode.getText(asRuleNode(node));
  const opener = sourceCode.getTokenAfter(asRuleNode(call.callee), ({ value }) => value !== ')');
  const tag = sourceCode.text.slice(findRange(call)[0], opener?.range[0]).trimEnd();
  const body = raw
    .map((text, index) => (values[index] ? `${text}\${${read(values[index])}}` : text))
    .join('');
  return `${tag}${scope ? `.with(${read(scope)})` : ''}\`${body}\``;
}

/** Whether each value prints, or is part of a spec. In `$<${name}>` it was the source of an expression. */
function keepsMeaning(raw: readonly string[], brackets: Placeholders): boolean {
  try {
    const { allFields, source } = compile(new Source(createTag(raw), false), brackets, 'line');
    return allFields.filter(({ start }) => source.holes.has(start)).length === source.holes.size;
  } catch {
    return false;
  }
}
