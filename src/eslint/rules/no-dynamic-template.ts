import type { AnyNode } from 'acorn';
import type { Rule } from 'eslint';
import { findCallee, findParent, unwrap } from '../../transform/ast.ts';
import { readLiterals } from '../../transform/literals.ts';
import { identify } from '../../calls/callee.ts';
import { asRuleNode, type LintedFile } from '../linted-file.ts';
import type { TemplateUse } from '../../calls/template-uses.ts';
import { analyse } from '../analysis.ts';
import { type Part, writeTagCall } from './tag-fix.ts';

export const noDynamicTemplate: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Disallow joining values into the text of a template' },
    fixable: 'code',
    schema: [],
    messages: {
      dynamic:
        'This value becomes part of the template, so a placeholder in it would be filled. Pass it in the scope, or as ${} in a tag.',
    },
  },
  create: (context) => ({
    Program() {
      const { file, uses } = analyse(context);
      const reported = new Set<AnyNode>();
      for (const use of uses) {
        if (findParent(use.node)?.type === 'TaggedTemplateExpression') continue;
        for (const text of listTexts(file.resolve(use.node))) {
          const parts = splitText(text) ?? [];
          const value = parts.find((part) => typeof part !== 'string' && !isTemplateText(part, use, file));
          if (typeof value !== 'object' || reported.has(value)) continue;
          reported.add(value);
          const fixed = text === use.node ? writeTagCall(parts, use, file) : undefined;
          context.report({
            node: asRuleNode(value),
            messageId: 'dynamic',
            fix: (fixer) => (fixed === undefined ? null : fixer.replaceText(asRuleNode(use.call), fixed)),
          });
        }
      }
    },
  }),
};

/** The branches of a condition, and the lines of an array. */
function listTexts(written: AnyNode | null): AnyNode[] {
  const node = written && unwrap(written);
  if (node?.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(listTexts);
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(listTexts);
  return node ? [node] : [];
}

/** Gives nothing unless the node is a text, or joins something to one. `a + b` may be a sum. */
function splitText(written: AnyNode): Part[] | undefined {
  const node = unwrap(written);
  if (node.type === 'Literal')
    return typeof node.value === 'string'
      ? [String(node.raw).slice(1, -1).replace(/\\[^]/g, unquote)]
      : undefined;
  if (node.type === 'TemplateLiteral')
    return node.quasis.flatMap(({ value }, index) => [
      value.raw,
      ...node.expressions.slice(index, index + 1),
    ]);
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  const [left, right] = [splitText(node.left), splitText(node.right)];
  return (left ?? right) && [...(left ?? [node.left]), ...(right ?? [node.right])];
}

function unquote(escape: string): string {
  return escape.replace(/^\\(?=['"])/, '');
}

/** Whether a part is sure to be meant as template: literal text, a constant with a placeholder, or escaped text. */
function isTemplateText(node: AnyNode, { options }: TemplateUse, file: LintedFile): boolean {
  if (readLiterals(node)) return true;
  const held = file.resolve(node);
  if (held.type === 'CallExpression') return identify(findCallee(held), file)?.path === 'escapeTemplate';
  const hasPlaceholder = (text: string): boolean =>
    options.brackets.some((brackets) => text.includes(brackets.slice(0, -1)));
  return readLiterals(held)?.some(hasPlaceholder) ?? false;
}
