import type { Rule } from 'eslint';
import { TemplateError } from '../../template/error.ts';
import { type CallNode, findCallee, findParent } from '../../transform/ast.ts';
import { followValue } from '../../transform/identify-callee.ts';
import { findNames, listVariableNames, readLiterals, readTag } from '../../transform/literals.ts';
import { asRuleNode, type LintedFile } from '../linted-file.ts';
import { listUseLiterals } from '../../calls/literal.ts';
import type { TemplateUse } from '../../calls/template-uses.ts';
import { analyse } from '../analysis.ts';

/** A relative path, or one of the usual aliases for a project's own files. */
const OWN_MODULE = /^(?:[./#~$]|@\/)/;

export const usesVars: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Count a variable that a placeholder reads as used' },
    schema: [],
  },
  create: (context) => ({
    Program() {
      const { file, uses } = analyse(context);
      const mark = (names: readonly string[], call: CallNode): void => {
        for (const name of names)
          if (file.find(name, call)) file.sourceCode.markVariableAsUsed(name, asRuleNode(call));
      };
      for (const use of uses) mark(listReadVariables(use, file), use.call);
      const known = new Set(uses.map(({ call }) => call));
      for (const call of file.calls) if (!known.has(call)) mark(listPossibleVariables(call, file), call);
    },
  }),
};

function listReadVariables(use: TemplateUse, file: LintedFile): string[] {
  const { options, seesVariables } = use;
  if (!seesVariables) return [];
  const templates = listUseLiterals(use, file).flatMap((literal) =>
    options.brackets.map((brackets) => literal.compile(brackets)),
  );
  const names = templates.flatMap((template) =>
    template instanceof TemplateError ? [] : listVariableNames(template),
  );
  return names.filter((name) => !options.isSureToHave(name));
}

/** A function from elsewhere in the project may be a clone of `say`, to which the transform passes variables. */
function listPossibleVariables(call: CallNode, file: LintedFile): string[] {
  const templates =
    call.type === 'TaggedTemplateExpression' ? [readTag(call.quasi)] : readLiterals(call.arguments[0]);
  const names = [...findNames(templates ?? [])].flatMap(([name, brackets]) =>
    brackets === '$<>' ? name : [],
  );
  if (names.length === 0) return [];
  const [origin] = followValue(findCallee(call), file);
  if (origin?.type === 'module') return OWN_MODULE.test(String(origin.specifier)) ? names : [];
  if (origin?.type !== 'variable') return names;
  const parent = origin.declared && findParent(origin.declared);
  const isForeign = parent
    ? 'id' in parent && parent.id === origin.declared && parent.type === 'FunctionDeclaration'
    : origin.name in globalThis;
  return isForeign ? [] : names;
}
