// For each directive that prints text from another place: finds that text, and the state in which it is filled.
import { countSteps } from '../../expression/sandbox-interface.ts';
import { ABSENT, createCallFrame } from '../../expression/scope.ts';
import type { Body, Call, Content, Include, Outlet, Outlets, Slot } from '../compiled.ts';
import { locate, type Trail } from '../error.ts';
import { KEPT, readArguments, requireOperand } from '../missing.ts';
import { adoptEscape, enterInclude, findIncluded } from './include.ts';
import { type Embedding, listMisfits, listOverrides } from './layouts.ts';
import type { Placement } from './lines.ts';
import { createState, noteError, type SlotFilling, type State } from './state.ts';

export type Printing = Include | Call | Slot | Outlet;

/** What a directive prints. */
export interface Entry {
  readonly body: Body;
  readonly state: State;
  readonly dropsLineEnd: boolean;
  readonly placement: Placement;
}

const NO_ARGUMENTS: readonly unknown[] = [];

/** Gives nothing if there is nothing to print. */
export function enter(statement: Printing, state: State): Entry | typeof KEPT | undefined {
  if (statement.type === 'include') return enterTemplate(statement, state);
  if (statement.type === 'call') return enterComponent(statement, state);
  if (statement.type === 'slot') return enterSlot(statement, state);
  if (statement.type === 'super') return enterOverride(state.filling as SlotFilling, statement, state);
  const { embedding } = state;
  return (
    embedding?.embed.body && enterContent(embedding.embed.body, embedding.writer, statement, state, 'printed')
  );
}

function enterTemplate(statement: Include, state: State): Entry | typeof KEPT | undefined {
  const { path, embed, placement } = statement;
  const value = path ?? requireOperand(statement.expression, state);
  const scope = statement.scope && requireOperand(statement.scope, state);
  if (value === KEPT || scope === KEPT) return KEPT;
  if (value === ABSENT) return undefined;
  const trail = extendTrail(statement, state, embed ? 'embedded' : 'included');
  const included =
    path === undefined ? findIncluded(value) : state.rendering.readFile(statement, trail, state);
  const { template } = included;
  const given = scope === ABSENT ? undefined : scope;
  const { context, frame } = enterInclude(included, statement, given, state.context, state.frame);
  const inner = createState(template, context, frame, state.rendering);
  descend(inner, statement, state, placement, trail);
  inner.isolation = statement.isOnly ? 'only' : undefined;
  inner.embedding = startEmbedding(statement, template.outlets, state);
  // An `#embed` that has its lines to itself ends with one line end, which is its own.
  const dropsLineEnd =
    included.dropsLineEnd || (included.keepsLineEnd && embed !== undefined && placement.isAlone);
  return { body: template.body, state: inner, dropsLineEnd, placement };
}

function enterComponent(statement: Call, state: State): Entry | typeof KEPT {
  const { component, embed } = statement;
  const args = statement.args ? readArguments(statement.args, state) : NO_ARGUMENTS;
  if (args === KEPT) return KEPT;
  // A component is in sight only inside the block of its `#define`, so the caller has the same names in the same slots.
  const entry = enterContent(component.content, state, statement, state, embed ? 'embedded' : 'included');
  entry.state.embedding = startEmbedding(statement, component.outlets, state);
  component.content.parameters?.bind(args, entry.state.frame);
  return entry;
}

function enterSlot(slot: Slot, state: State): Entry | typeof KEPT {
  const overrides = listOverrides(slot.name, state.embedding);
  const args = slot.args && overrides.length > 0 ? readArguments(slot.args, state) : NO_ARGUMENTS;
  if (args === KEPT) return KEPT;
  state.sandbox?.charge(countEmbeddings(state.embedding));
  if (overrides.some(({ writer }) => !writer.sandbox)) state.sandbox?.checkArguments(args);
  return enterOverride({ slot, writer: state, args, overrides }, slot, state);
}

/** Enters the last override of a filling, or the slot's own content if none is left. */
function enterOverride(filling: SlotFilling, statement: Slot | Outlet, printer: State): Entry {
  const { slot, overrides } = filling;
  const last = overrides.at(-1);
  if (!last)
    return enterContent(
      slot.content,
      filling.writer,
      statement,
      printer,
      statement === slot ? undefined : 'printed',
    );
  const { content, commonIndent } = last.override;
  const { indent, margin, lineEnd, isAlone } = statement.placement;
  const added = slot.placement.isAlone ? commonIndent : '';
  const placement = { indent: indent + added, margin: margin + added, lineEnd, isAlone };
  const entry = enterContent(content, last.writer, statement, printer, 'printed', placement);
  entry.state.filling = { ...filling, overrides: overrides.slice(0, -1) };
  content.parameters?.bind(filling.args, entry.state.frame);
  return entry;
}

/** Content has the names and the options of its `writer`, and the escape of its `printer`. */
function enterContent(
  { body, firstSlot, parameters, dropsLineEnd }: Content,
  writer: State,
  statement: Printing,
  printer: State,
  verb: Trail['verb'],
  placement = statement.placement,
): Entry {
  const context = adoptEscape(writer.context, printer.context.escape);
  // It gets its own copy of the locals, since it may be entered again before it ends.
  const steps = firstSlot / 4 + (parameters ? countSteps(parameters.end - parameters.start) : 0);
  const own = createCallFrame(writer.frame, writer.frame.locals.slice(0, firstSlot), steps);
  const frame = context === writer.context ? own : { ...own, builtins: context.builtins };
  const state = createState(writer.template, context, frame, writer.rendering);
  if (frame !== own) state.sandbox?.enter(writer.template, frame, false);
  descend(state, statement, printer, placement, verb ? extendTrail(statement, printer, verb) : printer.trail);
  state.isolation = writer.isolation ?? (verb && 'content');
  state.embedding = writer.embedding;
  state.filling = writer.filling;
  return { body, state, dropsLineEnd, placement };
}

function descend(
  inner: State,
  { depth }: Printing,
  outer: State,
  { indent }: Placement,
  trail: Trail | undefined,
): void {
  inner.depth = outer.depth + depth + 1;
  inner.isIndented = outer.isIndented || indent !== '';
  inner.trail = trail;
}

/** Throws for a body or an override that `target` cannot take. A check notes each, and goes on. */
function startEmbedding(
  statement: Include | Call,
  target: Outlets,
  state: State,
): Embedding<State> | undefined {
  const { embed } = statement;
  if (!embed) return undefined;
  const { rendering } = state;
  const embedding = { embed, writer: state, outer: embed.extender && state.embedding };
  state.sandbox?.charge(countEmbeddings(embedding));
  for (const { fault, part, writer } of listMisfits(embedding, target, statement)) {
    const error =
      rendering.errors?.get(part) ?? locate(fault, writer.template.source, part.start, writer.trail);
    if (!rendering.errors) throw (rendering.located = error);
    rendering.errors.set(part, error);
    // The fault is made each time, so it counts each time.
    noteError(error, state.sandbox, state.context, rendering);
    state.sandbox?.charge(0);
  }
  return embedding;
}

/** The work of matching overrides with slots, along a chain of templates that extend one another. */
function countEmbeddings(innermost: Embedding<State> | undefined): number {
  let count = 0;
  for (let embedding = innermost, level = 1; embedding; embedding = embedding.outer, level++)
    count += (1 + embedding.embed.overrides.size * level) / 8;
  return count;
}

function extendTrail({ start }: Printing, { trail, template }: State, verb: Trail['verb']): Trail {
  return { outer: trail, source: template.source, offset: start, turn: 0, verb };
}
