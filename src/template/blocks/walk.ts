// For the tools that go through a compiled template without filling it.
import type { Call, Component, Content, Expression, Include, Outlet, Slot } from '../compiled.ts';

/** A directive that prints text from another place, or that has such text. */
export type LayoutStatement = Include | Call | Slot | Outlet | Component;

/** The expressions in the directive itself. */
export function listOperands(statement: LayoutStatement): Expression[] {
  if (statement.type === 'include') return [statement.expression, statement.scope ?? []].flat();
  return 'args' in statement && statement.args ? [statement.args] : [];
}

/** What stands between the directive and its `#end`. Each sees the names in sight at the directive. */
export function listContents(statement: LayoutStatement): Content[] {
  if ('content' in statement) return [statement.content];
  const embed = 'embed' in statement ? statement.embed : undefined;
  const overrides = Array.from(embed?.overrides.values() ?? [], ({ content }) => content);
  return embed?.body ? [embed.body, ...overrides] : overrides;
}
