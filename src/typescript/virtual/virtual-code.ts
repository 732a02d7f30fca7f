// The virtual code of a file: its text with each placeholder's expression put where TypeScript can check it.
import type { Span } from '../../template/syntax/tokens.ts';
import type { Exemption, SayerFacts, TemplateInfo } from './template-info.ts';

/** What a mapping serves. `navigation` is hover, definition, references and the completion of members. */
export type Feature = 'diagnostics' | 'navigation' | 'rename';

export const ALL_FEATURES: readonly Feature[] = ['diagnostics', 'navigation', 'rename'];

/**
 * A question about types, which the generator cannot answer. It is asked as a read of a property, at `offset` in the
 * virtual code. It holds if the property's existence is as `exists` says.
 */
export interface Guard {
  readonly offset: number;
  readonly exists: boolean;
}

/** A stretch of the file, and the stretch of the virtual code that stands for it. */
export interface Mapping {
  readonly source: Span;
  readonly virtual: Span;
  readonly features: readonly Feature[];
  /** It counts only if all of these hold. */
  readonly guards: readonly Guard[];
  /** The template that it was generated for. The file's own code has none. */
  readonly template?: TemplateInfo | undefined;
  /** Whether it is a name that is read as a member. If that is absent, a probe decides whether to report it. */
  readonly isScopeName?: boolean;
  /** What a rename must put before the new name, as the key of a shorthand property. */
  readonly prefix?: string | undefined;
}

/** A mistake to report in the place of the error that TypeScript gives at `offset` in the virtual code. */
export interface Probe extends Span {
  readonly offset: number;
  readonly code: number;
  readonly message: string;
  readonly guards: readonly Guard[];
  readonly template: TemplateInfo;
  readonly exemption?: Exemption | undefined;
  /** Whether the error may be of any kind, and its message follows this one. */
  readonly quotesError?: boolean;
  /** For a name that is not in scope, where the virtual code reads it as a variable. */
  readonly variable?: number | undefined;
}

/** A stretch of the file, with the mapping that led to it. */
export interface SourceSpan extends Span {
  readonly mapping: Mapping;
}

/** An offset in the virtual code, with the mapping that led to it. */
export interface VirtualOffset {
  readonly offset: number;
  readonly mapping: Mapping;
}

export interface VirtualParts {
  readonly file: string;
  /** For a template file, the name under which TypeScript gets the code. A script keeps its own. */
  readonly virtualFile?: string;
  /** For a template file, the others whose virtual code its own imports. */
  readonly included?: readonly string[];
  readonly source: string;
  readonly text: string;
  /** In the order of the virtual code, where they do not overlap. */
  readonly mappings: readonly Mapping[];
  readonly probes: readonly Probe[];
  readonly templates: readonly TemplateInfo[];
  readonly sayers: SayerFacts;
}

export class VirtualCode {
  readonly file: string;
  readonly virtualFile: string;
  readonly included: readonly string[];
  readonly source: string;
  readonly text: string;
  readonly templates: readonly TemplateInfo[];
  readonly sayers: SayerFacts;
  readonly #mappings: readonly Mapping[];
  readonly #probes: ReadonlyMap<number, Probe>;

  constructor({
    file,
    virtualFile = file,
    included = [],
    source,
    text,
    mappings,
    probes,
    templates,
    sayers,
  }: VirtualParts) {
    this.file = file;
    this.virtualFile = virtualFile;
    this.included = included;
    this.source = source;
    this.text = text;
    this.templates = templates;
    this.sayers = sayers;
    this.#mappings = mappings;
    this.#probes = new Map(probes.map((probe) => [probe.offset, probe]));
  }

  findProbe(offset: number): Probe | undefined {
    return this.#probes.get(offset);
  }

  /** Where the virtual code reads, as a variable, the name that is not in scope at `offset` of the file. */
  findVariable(offset: number): number | undefined {
    return [...this.#probes.values()].find(
      ({ start, variable }) => start === offset && variable !== undefined,
    )?.variable;
  }

  /** Each place that stands for `offset` of the file. A scope has two: itself, and its copy beside a template. */
  toVirtual(offset: number, feature: Feature): VirtualOffset[] {
    const touches = ({ start, end }: Span): boolean => start <= offset && offset <= end;
    const all = this.#mappings.filter(
      ({ source, features }) => touches(source) && features.includes(feature),
    );
    const inTemplate = all.filter(({ template }) => template && touches(template.span));
    const own = all.filter(({ template }) => !template).slice(-1);
    const mappings = inTemplate.length > 0 ? inTemplate : [...own, ...all.filter(({ template }) => template)];
    return mappings.map((mapping) => ({
      offset: project(offset, mapping.source, mapping.virtual, 'start'),
      mapping,
    }));
  }

  /** Gives nothing for a span that is all generated. One that is partly generated shrinks to the rest. */
  toSource(span: Span, feature: Feature): SourceSpan | undefined {
    const all = this.#listOverlapping(span).filter(({ features }) => features.includes(feature));
    const own = all.filter(({ template }) => !template);
    const mappings = own.length > 0 ? own : all;
    const [first, last] = [mappings[0], mappings.at(-1)];
    if (!first || !last) return undefined;
    const start = project(span.start, first.virtual, first.source, 'start');
    const end = span.start === span.end ? start : project(span.end, last.virtual, last.source, 'end');
    return { start, end: Math.max(start, end), mapping: first };
  }

  /** An empty span overlaps the mappings that it touches. */
  #listOverlapping({ start, end }: Span): Mapping[] {
    const mappings = this.#mappings;
    const reach = start === end ? 1 : 0;
    let [low, high] = [0, mappings.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((mappings[middle] as Mapping).virtual.end + reach > start) high = middle;
      else low = middle + 1;
    }
    while ((mappings[high]?.virtual.start ?? Infinity) < end + reach) high++;
    return mappings.slice(low, high);
  }
}

/** Stretches of different lengths, such as an escape and its character, agree only at their ends. */
function project(offset: number, from: Span, to: Span, side: keyof Span): number {
  if (offset <= from.start) return to.start;
  if (offset >= from.end) return to.end;
  return from.end - from.start === to.end - to.start ? to.start + offset - from.start : to[side];
}
