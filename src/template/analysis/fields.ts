import { createFinder } from '../check-layouts.ts';
import type { Compiled } from '../compiled.ts';
import type { Context } from '../options.ts';
import { findPlace } from '../error.ts';
import { TemplateFollower } from './follow-template.ts';
import { listLineage } from './origins.ts';
import type { Read } from './site.ts';

/** A value that a template reads from its scope. */
export interface TemplateField {
  /** As in `order.items[].name`, where `[]` is any item of a list. */
  readonly path: string;
  /** Whether each use is a condition, has a default, or stands in a branch that tests it. */
  readonly optional: boolean;
  /** The line of its first use, from 1. */
  readonly line: number;
  /** The column at which that expression starts, from 1. */
  readonly column: number;
  /** The file in which that is, if the template was read from one. */
  readonly file?: string;
}

/** The longest paths that a template reads, once each. An included file that cannot be read adds none. */
export function listFields(template: Compiled, context: Context): TemplateField[] {
  const { reads } = new TemplateFollower(template, createFinder(context));
  const byPath = new Map<string, { readonly first: Read; isOptional: boolean }>();
  const owners = new Set<string>();
  for (const read of reads) {
    const { path, role, tested } = read;
    if (path.home) continue;
    const isOptional =
      role !== 'value' || tested !== undefined || listLineage(path).some(({ hasDefault }) => hasDefault);
    const known = byPath.get(path.text);
    if (known) {
      known.isOptional &&= isOptional;
      continue;
    }
    byPath.set(path.text, { first: read, isOptional });
    for (const { text } of listLineage(path).slice(0, -1)) owners.add(text);
  }
  return Array.from(byPath)
    .filter(([path]) => !owners.has(path))
    .map(([path, { first, isOptional: optional }]) => {
      const { line, column, file } = findPlace(first.source, first.offset);
      return { path, optional, line, column, ...(file !== undefined && { file }) };
    });
}
