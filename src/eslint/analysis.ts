import type { AnyNode } from 'acorn';
import type { Rule, SourceCode } from 'eslint';
import { type Callee, MARKS } from '../calls/callee.ts';
import { UNKNOWN } from '../calls/shapes/shape.ts';
import { findUses, type TemplateUse } from '../calls/template-uses.ts';
import { findCallee, findCore, readKey } from '../transform/ast.ts';
import { LintedFile } from './linted-file.ts';

export interface Analysis {
  readonly file: LintedFile;
  readonly uses: readonly TemplateUse[];
}

const analyses = new WeakMap<SourceCode, WeakMap<object, Analysis>>();

/** All rules share one analysis of a file. */
export function analyse(context: Rule.RuleContext): Analysis {
  const bySettings = analyses.get(context.sourceCode) ?? new WeakMap<object, Analysis>();
  const analysis = bySettings.get(context.settings) ?? createAnalysis(new LintedFile(context));
  analyses.set(context.sourceCode, bySettings.set(context.settings, analysis));
  return analysis;
}

function createAnalysis(file: LintedFile): Analysis {
  return { file, uses: findUses(file, (call) => identifyByType(findCallee(call), file)).uses };
}

/** For what cannot be followed to an import. Its options are unknown. */
function identifyByType(written: AnyNode, file: LintedFile): Callee | undefined {
  const find = (node: AnyNode, path: string): Callee | undefined => {
    const type = file.findType(node)?.getNonNullableType();
    const [kind] = MARKS.find(([, ...names]) => names.every((name) => type?.getProperty(name))) ?? [];
    return kind && { kind, path, layers: [UNKNOWN], makers: [] };
  };
  const node = findCore(written);
  return (
    find(node, '') ?? (node.type === 'MemberExpression' ? find(node.object, readKey(node) ?? '?') : undefined)
  );
}
