// Which override fills which slot, along a chain of templates that extend one another.
import { Fault } from '../../utils/fault.ts';
import { suggest } from '../../utils/suggest.ts';
import type { Call, Embed, Include, Outlets, Override } from '../compiled.ts';

/** An `#embed` that is being printed. `Writer` is the filling of the template in which it is written. */
export interface Embedding<Writer> {
  readonly embed: Embed;
  readonly writer: Writer;
  /** The embedding that is printing that template, if the template extends this one's layout. */
  readonly outer: Embedding<Writer> | undefined;
}

export interface WrittenOverride<Writer> {
  readonly override: Override;
  readonly writer: Writer;
}

/** A body or an override that has nowhere to go. */
export interface Misfit<Writer> {
  readonly fault: Fault;
  /** The `#embed` or the `#override`. */
  readonly part: Embed | Override;
  readonly writer: Writer;
}

/** The overrides of a slot. The last is printed, and the `#super` of each is the one before it. */
export function listOverrides<Writer>(
  name: string,
  innermost: Embedding<Writer> | undefined,
): WrittenOverride<Writer>[] {
  const found: WrittenOverride<Writer>[] = [];
  for (let embedding = innermost; embedding; embedding = embedding.outer) {
    const { embed, writer } = embedding;
    const override = embed.overrides.get(name);
    if (override) found.push({ override, writer });
    // A template's own slot takes the overrides of that name.
    if (embed.extender?.slots.has(name)) break;
  }
  return found;
}

/** What `target`, which `statement` embeds, has no outlet for. If it extends a layout, the overrides are checked when they reach that. */
export function* listMisfits<Writer>(
  innermost: Embedding<Writer>,
  target: Outlets,
  statement: Include | Call,
): Generator<Misfit<Writer>, void> {
  if (innermost.embed.body && !target.printsBody) {
    const fix = `Add #body to it${target.slots.size > 0 ? ', or put the text in an #override' : ''}.`;
    const fault = new Fault(
      'missing',
      `This #embed has a body, and ${describeTarget(statement)} has no #body to print it. ${fix}`,
    );
    yield { fault, part: innermost.embed, writer: innermost.writer };
  }
  if (target.extensions.length > 0) return;
  const chain = [target];
  for (let embedding: Embedding<Writer> | undefined = innermost; embedding; embedding = embedding.outer) {
    const { embed, writer } = embedding;
    for (const override of embed.overrides.values()) {
      if (chain.some(({ slots }) => slots.has(override.name))) continue;
      yield {
        fault: createUnknownSlotFault(override.name, chain, describeTarget(statement)),
        part: override,
        writer,
      };
    }
    if (embed.extender) chain.push(embed.extender);
  }
}

function describeTarget(statement: Include | Call): string {
  if (statement.type === 'call') return `the component "${statement.component.name}"`;
  return statement.path === undefined ? 'the embedded template' : `"${statement.path}"`;
}

function createUnknownSlotFault(slot: string, chain: readonly Outlets[], name: string): Fault {
  const known = [...new Set(chain.flatMap(({ slots }) => [...slots]))];
  const fix =
    suggest(slot, known) ||
    (known.length > 0
      ? ` The slots are ${known.join(', ')}.`
      : ` Add #slot ${slot} to it, or remove this #override.`);
  return new Fault('missing', `There is no slot "${slot}" in ${name}.${fix}`);
}
