import type { Rule } from 'eslint';
import type { Compiled } from '../template/compile.ts';
import { TemplateError } from '../template/error.ts';
import type { Span } from '../template/syntax/tokens.ts';
import type { LintedFile } from './linted-file.ts';
import { type Finding, listUseLiterals } from '../calls/literal.ts';
import type { TemplateUse } from '../calls/template-uses.ts';
import { analyse } from './analysis.ts';
import { findDroppedBackslashes } from './dropped-backslashes.ts';

/** A message about a stretch of a template's text. */
export type Mistake = readonly [span: Span, message: string];

type Check = (template: Compiled, use: TemplateUse, file: LintedFile) => Mistake[];

/** A rule that checks each template whose brackets are known. */
export function createTemplateRule(
  description: string,
  check: Check,
  reportsSyntax = false,
): Rule.RuleModule {
  return {
    meta: { type: 'problem', docs: { description }, schema: [], messages: { mistake: '{{message}}' } },
    create: (context) => ({
      Program() {
        const { file, uses } = analyse(context);
        const findings = uses.flatMap((use) => {
          const [brackets, other] = use.isPositional ? (['{}'] as const) : use.options.brackets;
          if (!brackets || other) return [];
          return listUseLiterals(use, file).flatMap((literal) => {
            const template = literal.compile(brackets, use.isPositional);
            if (template instanceof TemplateError)
              return reportsSyntax ? [literal.locateError(template)] : [];
            const found = check(template, use, file).map(([span, message]) => ({
              ...literal.locate(template.source, span),
              message,
            }));
            return reportsSyntax ? [...found, ...findDroppedBackslashes(literal, use)] : found;
          });
        });
        report(findings, context);
      },
    }),
  };
}

/** Several calls may fill one literal, and each place is reported once. */
function report(findings: readonly Finding[], context: Rule.RuleContext): void {
  const { sourceCode } = context;
  for (const { start, end, message } of new Map(
    findings.map((finding) => [finding.start, finding]),
  ).values()) {
    const loc = { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) };
    context.report({ loc, messageId: 'mistake', data: { message } });
  }
}
