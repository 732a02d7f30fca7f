// Includes, embeds, slots and components.
import type { Printing } from '../template/blocks/enter.ts';
import { fillSkeleton } from '../template/blocks/fill-skeleton.ts';
import type { Includable } from '../template/blocks/include.ts';
import { defer, runPrinting } from '../template/blocks/statements.ts';
import type { Content, Embed, Include, Outlets } from '../template/compiled.ts';
import { restoreDirective, runBody, type Runnable, toBody } from './directives.ts';
import { restoreExpression } from './expressions.ts';
import type * as stored from './format.ts';

/** An include whose template is imported. */
export interface ModuleInclude extends Include {
  readonly part: () => Includable;
}

/** The second pass, which here only keeps the indent of an include out of the lines of an escaped value. */
export const layouts = { defer, fillSkeleton };

export function printing(data: stored.Printing): Runnable {
  const statement = {
    ...restoreTarget(data),
    ...restoreDirective(data),
    placement: data.placement,
  } as Printing;
  return { start: data.start, run: (text, state) => runPrinting(statement, text, state, runBody) };
}

export function restoreOutlets({ slots, printsBody, isExtension }: stored.Outlets): Outlets {
  // Filling asks only whether there is an extension.
  return { slots: new Set(slots), printsBody, extensions: isExtension ? [{} as Include] : [] };
}

function restoreTarget(target: stored.Target): object {
  const { type } = target;
  if (type === 'include') {
    const { path, part, scope, isOnly, locals, embed } = target;
    const given = scope && restoreExpression(scope);
    return {
      type,
      path,
      part,
      scope: given,
      isOnly,
      compiler: { locals },
      embed: embed && restoreEmbed(embed),
    };
  }
  if (type !== 'call' && type !== 'slot') return { type };
  const args = target.args && restoreExpression(target.args);
  if (type === 'slot') return { type, name: target.name, args, content: restoreContent(target.content) };
  const { name, outlets, content } = target.component;
  const component = { name, outlets: restoreOutlets(outlets), content: restoreContent(content) };
  return { type, component, args, embed: target.embed && restoreEmbed(target.embed) };
}

function restoreEmbed({ span, body, overrides, extender }: stored.Embed): Embed {
  return {
    start: span[0],
    end: span[1],
    body: body && restoreContent(body),
    overrides: new Map(
      overrides.map(({ name, span: [start, end], content, commonIndent }) => [
        name,
        { name, start, end, content: restoreContent(content), commonIndent },
      ]),
    ),
    extender: extender && restoreOutlets(extender),
  };
}

function restoreContent({ body, firstSlot, parameters: bind, dropsLineEnd }: stored.Content): Content {
  const parameters = bind && { start: 0, end: 0, bind };
  return { body: toBody(body), firstSlot, parameters: parameters as Content['parameters'], dropsLineEnd };
}
