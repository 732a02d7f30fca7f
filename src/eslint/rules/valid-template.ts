import { describeUse } from '../../calls/knowledge.ts';
import { findMistakes } from '../../template/check.ts';
import { createTemplateRule } from '../create-rule.ts';
import { NameFollower } from '../follow-names.ts';

export const validTemplate = createTemplateRule(
  'Disallow templates with bad syntax, specs, styles or conversions',
  (template, use, file) => {
    const { values } = new NameFollower(template, use, file);
    const knowledge = describeUse(use, file, (field) => values.get(field)?.formatsItself() ?? 'maybe');
    return findMistakes(template, knowledge).map(({ span, fault }) => [span, fault.message]);
  },
  true,
);
