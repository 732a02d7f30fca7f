import { isDatePattern } from '../../format/date.ts';
import type { Spec } from '../../format/spec.ts';
import { wantsNumber } from '../../format/value.ts';
import type { Compiled, Field } from '../../template/compiled.ts';
import { suggest } from '../../utils/suggest.ts';
import { createTemplateRule, type Mistake } from '../create-rule.ts';
import { type Absence, NameFollower } from '../follow-names.ts';
import type { LintedFile } from '../linted-file.ts';
import type { Role } from '../../calls/roles.ts';
import type { Shape } from '../../calls/shapes/shape.ts';
import type { TemplateUse } from '../../calls/template-uses.ts';

export const knownNames = createTemplateRule(
  'Disallow names and members that the scope of a template cannot have',
  (template, use, file) => {
    const follower = new NameFollower(template, use, file);
    const isStrict = use.options.hasDefault('missing', 'throw');
    return [
      ...(isStrict ? follower.absences : []).flatMap((absence) =>
        describeAbsence(absence, follower.listRoles(absence), use, file),
      ),
      ...[...follower.values].flatMap(([field, value]) => checkValue(field, value, template, use)),
    ];
  },
);

function describeAbsence(
  absence: Absence,
  roles: readonly Role[],
  use: TemplateUse,
  file: LintedFile,
): Mistake[] {
  const { name, owner, locals, isInBranch } = absence;
  if (roles.includes('optional')) return [];

  const variables = use.seesVariables ? file.listVariables(use.call) : [];
  const inScope = [...locals, ...use.options.list('scope'), ...(file.settings.transform ? variables : [])];
  const suggestion = suggest(name, owner?.keys() ?? inScope);
  // A test may look for a member of a subtype, and another call may be the one to take a shared template's branch.
  const isShared = use.callee.kind === 'template' || use.node.type === 'Identifier';
  if (!suggestion && ((owner && roles.includes('test')) || (isShared && isInBranch))) return [];
  if (owner) return [[absence, `This value has no member "${name}".${suggestion}`]];

  const advice = variables.includes(name)
    ? ' The variable is in scope only with the transform. Put it in the scope, or add settings: { sayfmt: { transform: true } }.'
    : suggestion;
  return [[absence, `"${name}" is not in scope.${advice}`]];
}

function checkValue(field: Field, value: Shape, { source }: Compiled, use: TemplateUse): Mistake[] {
  const { expression, placeholder, plan } = field;
  if (expression.node.type === 'Hole' && !use.readValue(expression.node.index))
    return [
      [placeholder, `This placeholder needs ${expression.node.index + 1} or more values after the template.`],
    ];
  const { standard, text } = Array.isArray(field.spec) ? {} : ((field.spec ?? {}) as Partial<Spec>);
  if (!standard || !text || !wantsNumber(standard) || isDatePattern(text)) return [];
  if (plan.calls.length > 0 || value.mayBeNumber()) return [];
  const subject = source.show(expression.start, expression.end).trim() || 'this value';
  return [[placeholder, `The spec "${text}" is for numbers, and ${subject} is not one.`]];
}
