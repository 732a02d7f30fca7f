// The static check of each `#embed` against what it embeds.
import { type Embedding, listMisfits } from './blocks/layouts.ts';
import type { Mistake } from './check.ts';
import type { Call, Compiled, Embed, Include, Outlets } from './compiled.ts';
import type { Context } from './options.ts';

/** The template that an `#include` or an `#embed` in `includer` names, if that can be known without filling. */
export type FindIncluded = (include: Include, includer: Compiled) => Compiled | undefined;

/** Finds the files of `context`. One that cannot be read is unknown, which is a mistake of its own. */
export function createFinder(context: Context): FindIncluded {
  const failed = new Set<Include>();
  return (include, { source }) => {
    try {
      const { path } = include;
      return path === undefined || failed.has(include)
        ? undefined
        : context.files?.read(path, source, context).template;
    } catch {
      failed.add(include);
      return undefined;
    }
  };
}

/** The bodies and the overrides of one template that have nowhere to go. */
export function findMisfits(template: Compiled, findIncluded: FindIncluded | undefined): Mistake[] {
  const mistakes = new Map<number, Mistake>();
  for (const statement of [...template.includes, ...template.calls]) {
    const { embed } = statement;
    if (embed && (embed.body ?? embed.overrides.size > 0)) follow(statement, template, undefined, new Set());
  }
  return [...mistakes.values()];

  /** Goes on through the layouts that the target extends, and keeps only what is wrong with the first `#embed`. */
  function follow(
    statement: Include | Call,
    owner: Compiled,
    outer: Embedding<boolean> | undefined,
    seen: Set<Outlets>,
  ): void {
    const included = statement.type === 'call' ? owner : findIncluded?.(statement, owner);
    if (!included) return;
    const { outlets } = statement.type === 'call' ? statement.component : included;
    if (seen.has(outlets)) return;
    seen.add(outlets);
    const embedding = { embed: statement.embed as Embed, writer: outer === undefined, outer };
    for (const { fault, part, writer: isFirst } of listMisfits(embedding, outlets, statement)) {
      const { start } = part;
      if (isFirst)
        mistakes.set(start, { kind: 'layout', fault, span: { start, end: part.end }, offset: start });
    }
    for (const extension of outlets.extensions) follow(extension, included, embedding, seen);
  }
}
