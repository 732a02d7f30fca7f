// The static check: what is wrong with a compiled template, in any branch, whatever it is filled with.
import { ESCAPE_NAMES } from '../escape/rules.ts';
import { CONVERSIONS } from '../format/conversions.ts';
import { assertArgumentCount } from '../format/conversions/arguments.ts';
import { isDatePattern } from '../format/date.ts';
import { DEFAULT_LOCALE } from '../format/locale.ts';
import type { Spec } from '../format/spec.ts';
import { formatValue } from '../format/value.ts';
import { createPainter, suggestStyle } from '../layout/styles.ts';
import { Fault } from '../utils/fault.ts';
import { suggest } from '../utils/suggest.ts';
import { messageOf } from '../utils/validate.ts';
import { createFinder, type FindIncluded, findMisfits } from './check-layouts.ts';
import type { Compiled, Field } from './compiled.ts';
import { adaptPlan, assertEscapeHolds, type ConversionCall } from './conversion-plan.ts';
import { locate, type TemplateError } from './error.ts';
import { checkConversion } from './field-renderer.ts';
import { LIBRARY } from './library.ts';
import type { Context } from './options.ts';
import type { SandboxPolicy } from './sandbox-interface.ts';
import type { Source } from './source.ts';
import type { Placeholders } from './syntax/delimiters.ts';
import type { Span, WrittenConversion } from './syntax/tokens.ts';
import { findTraps } from './traps.ts';

export interface Mistake {
  /** A `'trap'` is valid, but probably not what was meant. Each of the others fails when it is filled. */
  readonly kind: 'conversion' | 'arguments' | 'spec' | 'style' | 'layout' | 'sandbox' | 'trap';
  readonly fault: Fault;
  /** The text that is wrong. */
  readonly span: Span;
  /** Where an error places it, as filling would. */
  readonly offset: number;
}

/** What a caller knows of the options and the values that a template will be filled with. */
export interface Knowledge {
  readonly placeholders: Placeholders;
  readonly conversions: Additions;
  readonly styles: Additions;
  /** Names that are in scope, beside those that the template reads. */
  readonly names: readonly string[];
  /** Whether a placeholder's value has a format method of its own, and so takes any spec. */
  formatsItself(field: Field): 'yes' | 'maybe' | 'no';
  /** Without it, only the embeds of components are checked. */
  readonly findIncluded?: FindIncluded;
  /** The sandbox that it will be filled in, if any. */
  readonly sandbox?: SandboxPolicy | undefined;
}

/** The conversions or the styles that a program adds. */
interface Additions {
  readonly names: readonly string[];
  /** Whether code that is out of sight may add more. Then only a name that is near a known one counts as misspelt. */
  readonly isOpen: boolean;
  mayHave(name: string): boolean;
}

const SAMPLE_SETTINGS = { locale: DEFAULT_LOCALE, timeZone: 'UTC', styles: {} };
const SHORTEST_MISSPELLING = 3;

/** Every mistake of one template, without those of its includes, in the order in which they stand. */
export function findMistakes(template: Compiled, knowledge: Knowledge): Mistake[] {
  const traps = findTraps(template, knowledge.placeholders, knowledge.names).map(
    ([span, message]): Mistake => ({
      kind: 'trap',
      fault: new Fault('syntax', message),
      span,
      offset: span.start,
    }),
  );
  const mistakes = template.allFields.flatMap((field) => [
    ...checkConversions(field, knowledge.conversions),
    ...checkArguments(field, knowledge.conversions),
    ...checkSpec(field, knowledge),
    ...checkStyle(field, template.source, knowledge.styles),
  ]);
  const misfits = findMisfits(template, knowledge.findIncluded);
  const refusals =
    knowledge.sandbox?.findRefusals(template, (name) => knowledge.conversions.mayHave(name)) ?? [];
  return [...traps, ...mistakes, ...misfits, ...refusals].sort((a, b) => a.span.start - b.span.start);
}

/** Throws for the first mistake of the kind `'conversion'`, which is all that a constructor may refuse. */
export function assertConversions(template: Compiled, { conversions }: Context): void {
  const own = describeAdditions(conversions);
  for (const field of template.allFields) {
    const [mistake] = checkConversions(field, own);
    if (mistake) throw toError(mistake, template.source);
  }
}

/** What is known at run time, when the options are there and the values are not. */
export function describeContext(context: Context): Knowledge {
  const { placeholders, conversions, styles, sandbox } = context;
  return {
    findIncluded: createFinder(context),
    placeholders,
    conversions: describeAdditions(conversions),
    styles: describeAdditions(styles),
    names: [],
    sandbox,
    formatsItself: ({ plan }) =>
      plan.all.some(({ name }) => Object.hasOwn(conversions, name)) ? 'yes' : 'maybe',
  };
}

export function toError({ fault, offset }: Mistake, source: Source): TemplateError {
  return locate(fault, source, offset);
}

function describeAdditions(additions: object): Additions {
  return { names: Object.keys(additions), isOpen: false, mayHave: (name) => Object.hasOwn(additions, name) };
}

function checkConversions(field: Field, own: Additions): Mistake[] {
  const { plan, placeholder } = field;
  if (placeholder.conversions.length === 0) return [];
  const names = [...own.names, ...plan.all.map(({ name }) => name).filter((name) => own.mayHave(name))];
  const conversions = Object.fromEntries(names.map((name) => [name, String]));
  const builtIn = [...CONVERSIONS.keys(), ...ESCAPE_NAMES];
  const isNear = (name: string): boolean =>
    name.length >= SHORTEST_MISSPELLING && suggest(name, [...builtIn, ...own.names]) !== '';
  const isUnsure = ({ name }: WrittenConversion, index: number): boolean =>
    builtIn.includes(name) ? countArguments(field, index) === undefined : !isNear(name);
  const unknown = placeholder.conversions.flatMap((written, index) =>
    own.isOpen && isUnsure(written, index)
      ? []
      : attempt('conversion', field, findName(written), () =>
          checkConversion(plan.all[index] as ConversionCall, { conversions, library: LIBRARY }),
        ),
  );
  const adapted = adaptPlan(plan, conversions);
  const undoing = placeholder.conversions.findLast(({ name }) => name === adapted.undoing);
  if (!undoing) return unknown;
  return [...unknown, ...attempt('conversion', field, findName(undoing), () => assertEscapeHolds(adapted))];
}

function checkArguments(field: Field, own: Additions): Mistake[] {
  return field.placeholder.conversions.flatMap((conversion, index) => {
    const { name } = conversion;
    const count = countArguments(field, index);
    if (!CONVERSIONS.has(name) || own.mayHave(name) || count === undefined) return [];
    return attempt('arguments', field, findName(conversion), () => assertArgumentCount(name, count));
  });
}

/** Gives nothing if one of them is a spread. */
function countArguments({ args }: Field, index: number): number | undefined {
  const list = args[index]?.node;
  const given = list?.type === 'Group' ? list.elements : [];
  return given.some(({ type }) => type === 'SpreadElement') ? undefined : given.length;
}

/** A spec is bad if no kind of value takes it. */
function checkSpec(field: Field, knowledge: Knowledge): Mistake[] {
  const fixed = findFixedSpec(field);
  if (!fixed?.spec.text) return [];
  const { spec, start } = fixed;
  const { text } = spec;
  const span = { start, end: start + text.length };
  // A value that formats itself takes any spec. A word such as "km" is likely to be meant for one.
  const isStyle = (): boolean => attempt('style', field, span, () => createPainter(text, {})).length === 0;
  const isWord = /^\p{L}/u.test(text) && !isDatePattern(text) && !isStyle();
  const formatsItself = knowledge.formatsItself(field);
  if (formatsItself === 'yes' || (formatsItself === 'maybe' && isWord)) return [];
  const samples = isDatePattern(text) ? [new Date(0), 1] : [1, 'text'];
  const mistakes = samples.flatMap((sample) =>
    attempt('spec', field, span, () => formatValue(sample, { ...spec, style: undefined }, SAMPLE_SETTINGS)),
  );
  return mistakes.length === samples.length ? mistakes.slice(0, 1) : [];
}

function checkStyle(field: Field, source: Source, own: Additions): Mistake[] {
  const style = findFixedSpec(field)?.spec.style;
  if (!style) return [];
  const start = source.text.lastIndexOf(style, field.placeholder.end - 1 - style.length);
  const named = Object.fromEntries(own.names.map((name) => [name, String]));
  let offset = start;
  for (const part of style.split('+')) {
    const name = part.trim();
    const span = { start: offset + part.indexOf(name), end: offset + part.trimEnd().length };
    offset += part.length + 1;
    const mistakes = attempt('style', field, span, () => createPainter(name, named));
    if (mistakes.length === 0) continue;
    const mayBeOwn = own.mayHave(name) || (own.isOpen && /^[\w-]+$/.test(name) && !suggestStyle(name, named));
    return mayBeOwn ? [] : mistakes;
  }
  return attempt('style', field, { start, end: start + style.length }, () => createPainter(style, named));
}

function findName({ name, start }: WrittenConversion): Span {
  return { start: start + 1, end: start + 1 + name.length };
}

/** A spec with no computed part, and where it starts. */
function findFixedSpec({ spec, placeholder }: Field): { spec: Spec; start: number } | undefined {
  const [written, computed] = placeholder.spec ?? [];
  if (!spec || computed) return undefined;
  return { spec: spec as Spec, start: placeholder.end - 1 - (written as string).length };
}

/** What `action` throws, as a mistake. */
function attempt(kind: Mistake['kind'], { start }: Field, span: Span, action: () => unknown): [] | [Mistake] {
  try {
    action();
    return [];
  } catch (thrown) {
    const fault = thrown instanceof Fault ? thrown : new Fault('format', messageOf(thrown));
    return [{ kind, fault, span, offset: start }];
  }
}
