import { Header } from '../../data/header.ts';
import { suggest } from '../../utils/suggest.ts';
import type { Flags } from '../flags.ts';
import type { DataTemplate } from './data-template.ts';

/** Warnings about what has no effect, and so is probably misspelt. */
export function listIdleParts(templates: readonly DataTemplate[], { data, set = [] }: Flags): string[] {
  const unfilled = templates.filter(
    ({ hasPlaceholders, compiled }, index) =>
      data !== undefined && !hasPlaceholders && (index === 0 || /[{<].+[>}]/.test(compiled.source.text)),
  );
  const used = templates.flatMap(({ names }) => names);
  const unused = set
    .map(toAssignedName)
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

export function toAssignedName(assignment: string): string {
  return assignment.replace(/=[^]*/, '');
}
