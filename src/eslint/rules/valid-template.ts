import { ESCAPE_NAMES } from '../../escape/escapers.ts';
import { CONVERSIONS } from '../../format/conversions.ts';
import { assertArgumentCount } from '../../format/conversions/arguments.ts';
import { isDatePattern } from '../../format/date.ts';
import type { Spec } from '../../format/spec.ts';
import { formatValue } from '../../format/value.ts';
import { createPainter, suggestStyle } from '../../layout/styles.ts';
import type { Compiled, Field } from '../../template/compiled.ts';
import { createContext } from '../../template/options.ts';
import type { WrittenConversion } from '../../template/syntax/tokens.ts';
import { suggest } from '../../utils/suggest.ts';
import { messageOf } from '../../utils/validate.ts';
import { createTemplateRule, type Mistake } from '../create-rule.ts';
import { NameFollower } from '../follow-names.ts';
import type { Shape } from '../shapes/shape.ts';
import type { TemplateUse } from '../template-uses.ts';
import { findTraps } from './traps.ts';

const CONTEXT = createContext({ timeZone: 'UTC' });
const SHORTEST_MISSPELLING = 3;

export const validTemplate = createTemplateRule(
  'Disallow templates with bad syntax, specs, styles or conversions',
  (template, use, file) => {
    const traps = findTraps(template, use, file);
    const mistakes = [...new NameFollower(template, use, file).values].flatMap(([field, value]) => [
      ...field.placeholder.conversions.flatMap((conversion) => checkConversion(conversion, template, use)),
      ...checkSpec(field, value),
      ...checkStyle(field, template, use),
    ]);
    return [...traps, ...mistakes];
  },
  true,
);

function checkConversion(
  { name, start, args }: WrittenConversion,
  template: Compiled,
  { options }: TemplateUse,
): Mistake[] {
  if (options.find('conversions', name)) return [];
  const span = { start: start + 1, end: start + 1 + name.length };
  const builtIn = [...CONVERSIONS.keys(), ...ESCAPE_NAMES];
  if (builtIn.includes(name)) {
    const list = args && template.expressions.find((expression) => expression.start === args.start)?.node;
    const given = list?.type === 'Group' ? list.elements : [];
    if (given.some(({ type }) => type === 'SpreadElement')) return [];
    return catchMessage(() => assertArgumentCount(name, given.length)).map((message) => [span, message]);
  }
  // Another file may add a conversion, so only a name that is near a known one counts as misspelt.
  const suggestion =
    name.length >= SHORTEST_MISSPELLING && suggest(name, [...builtIn, ...options.list('conversions')]);
  return suggestion ? [[span, `Unknown conversion "!${name}".${suggestion}`]] : [];
}

/** A spec is bad if no kind of value takes it. */
function checkSpec(field: Field, value: Shape): Mistake[] {
  const fixed = findFixedSpec(field);
  if (!fixed?.spec.text) return [];
  const { spec, start } = fixed;
  const { text } = spec;
  // A value that formats itself takes any spec. A word such as "km" is likely to be meant for one.
  const isWord =
    /^\p{L}/u.test(text) && !isDatePattern(text) && catchMessage(() => createPainter(text, {})).length > 0;
  if (value.formatsItself() === 'yes' || (value.formatsItself() === 'maybe' && isWord)) return [];
  const samples = isDatePattern(text) ? [new Date(0), 1] : [1, 'text'];
  const messages = samples.flatMap((sample) =>
    catchMessage(() => formatValue(sample, { ...spec, style: undefined }, CONTEXT)),
  );
  return messages.length === samples.length
    ? [[{ start, end: start + text.length }, messages[0] as string]]
    : [];
}

function checkStyle(field: Field, { source }: Compiled, { options, callee }: TemplateUse): Mistake[] {
  const style = findFixedSpec(field)?.spec.style;
  if (!style) return [];
  const start = source.text.lastIndexOf(style, field.placeholder.end - 1 - style.length);
  const named = Object.fromEntries(options.list('styles').map((name) => [name, String]));
  const isPrinter = callee.kind === 'sayer' || callee.kind === 'show';
  let offset = start;
  for (const part of style.split('+')) {
    const name = part.trim();
    const span = { start: offset + part.indexOf(name), end: offset + part.trimEnd().length };
    offset += part.length + 1;
    const [message] = catchMessage(() => createPainter(name, named));
    if (message === undefined) continue;
    // Another file may give a printer a style, so only a name that is near a known one counts as misspelt.
    const mayBeOwn = options.find('styles', name) ?? (/^[\w-]+$/.test(name) && !suggestStyle(name, named));
    return isPrinter && mayBeOwn ? [] : [[span, message]];
  }
  return catchMessage(() => createPainter(style, named)).map((message) => [
    { start, end: start + style.length },
    message,
  ]);
}

/** A spec with no computed part, and where it starts. */
function findFixedSpec({ spec, placeholder }: Field): { spec: Spec; start: number } | undefined {
  const [written, computed] = placeholder.spec ?? [];
  if (!spec || computed) return undefined;
  return { spec: spec as Spec, start: placeholder.end - 1 - (written as string).length };
}

/** The message of what `action` throws, if it throws. */
function catchMessage(action: () => unknown): [] | [string] {
  try {
    action();
    return [];
  } catch (error) {
    return [messageOf(error)];
  }
}
