// The rules by which each built-in escape combines with conversions, specs and layout. They are apart from the
// escapes themselves, so that a compiled module can follow them without the lexers.
import type { EscapeName } from './types.ts';

interface EscapeRules {
  /** It depends on where a value stands, and so follows the text. */
  readonly follows?: true;
  /** The place matters only for text that this matches, so other text need not wait for it. */
  readonly followsFor?: RegExp;
  /** Matches what it writes for one character, which layout must not split. */
  readonly unit?: RegExp;
  /** A line break or an indent can change what the text means, so layout must leave it alone. */
  readonly isCode?: true;
  /** As the option, it applies on top of any other escape, whose result could still end a string. */
  readonly isStrict?: true;
  /** As the option, it takes the place of the conversion of this name, which does less. */
  readonly supersedes?: EscapeName;
  /** The conversion of its name is another thing, and no escape. */
  readonly isOptionOnly?: true;
  /** A user's own conversion of its name counts as this escape. For the other names, it is an ordinary conversion. */
  readonly isReplaceable?: true;
  /** A spec applies before it, since padding outside its quotes would break them. */
  readonly padsFirst?: true;
}

const ENTITY = /&#?\w+;/g;

const RULES: Readonly<Record<EscapeName, EscapeRules>> = {
  sh: { follows: true, isCode: true, isStrict: true, isReplaceable: true },
  html: { unit: ENTITY, isReplaceable: true },
  url: { unit: /%[C-F].(?:%[89AB].)+|%../g, isReplaceable: true },
  csv: { follows: true, isCode: true, isReplaceable: true, padsFirst: true },
  xml: { follows: true, followsFor: /[\0-\x1f]|--/, unit: ENTITY, supersedes: 'html' },
  tex: { follows: true, unit: /\\[a-z]+(?:\{[\w\\]*\})*|\\./gi },
  sql: { follows: true, isCode: true, isStrict: true },
  json: { follows: true, isCode: true, isStrict: true, isOptionOnly: true },
  markdown: { follows: true, unit: /&#?\w+;|\\./g },
};

export const ESCAPE_NAMES = /* @__PURE__ */ Object.keys(RULES) as EscapeName[];

const RULES_BY_NAME = /* @__PURE__ */ new Map<string, EscapeRules>(/* @__PURE__ */ Object.entries(RULES));

export function isEscapeName(name: string): name is EscapeName {
  return RULES_BY_NAME.has(name);
}

/** The rules for a value of the option `escape`, or for a conversion's name, if that is a built-in escape. */
export function findRules(name: unknown): EscapeRules | undefined {
  return typeof name === 'string' ? RULES_BY_NAME.get(name) : undefined;
}

/** Whether the escape depends on the text around the value. */
export function needsContext(name: unknown): name is Exclude<EscapeName, 'html' | 'url'> {
  // Every rendering asks this, and most have no escape or `html`.
  return name !== false && name !== 'html' && findRules(name)?.follows === true;
}

/** Whether the escape is for a language in which layout could change the meaning. */
export function isCode(name: unknown): name is EscapeName {
  return needsContext(name) && findRules(name)?.isCode === true;
}
