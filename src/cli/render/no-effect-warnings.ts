import { Header } from '../../data/header.ts';
import { suggest } from '../../utils/suggest.ts';
import { type Flags, splitAssignment } from '../flags.ts';
import type { DataTemplate } from './data-template.ts';

/** Warnings about what has no effect, and so is probably misspelt. */
export function listNoEffectWarnings(
  templates: readonly DataTemplate[],
  { data, set = [] }: Flags,
): string[] {
  // After the template comes `--out`. It may well have no placeholders, so it counts only if it has brackets.
  const unfilled = templates.filter(
    ({ hasPlaceholders, compiled }, index) =>
      data !== undefined && !hasPlaceholders && (index === 0 || /[{<].+[>}]/.test(compiled.source.text)),
  );
  const used = templates.flatMap(({ names }) => names);
  const unused = set
    .map((assignment) => splitAssignment(assignment)[0])
    .filter((name) => !used.some((each) => new Header([name]).findAll(each).length > 0));
  return [
    ...unfilled.map(
      ({ compiled }) =>
        `${compiled.source.file ?? ''} has no placeholders, so no data goes into it. See --placeholders for other brackets.`,
    ),
    ...unused.map(
      (name) =>
        `--set ${name} has no effect, since the template does not use that name.${suggest(name, used)}`,
    ),
  ];
}
