// The built-in escapes, and the rules by which each combines with conversions, specs and layout.
import { CsvEscaper, escapeCell } from './csv.ts';
import { escapeJsonValue, JsonEscaper } from './json.ts';
import { escapeMarkdown, MarkdownEscaper } from './markdown/escaper.ts';
import { escapeHtml } from './markup.ts';
import { ScriptEscaper } from './script.ts';
import { SequenceGuard } from './sequence-guard.ts';
import { SqlEscaper } from './sql/escaper.ts';
import { escapeSqlLiteral } from './sql/literal.ts';
import type { EscapeName, Escaper, EscaperName } from './types.ts';
import { escapeWord, ShellEscaper } from './shell/escaper.ts';
import { escapeTex, TexEscaper } from './tex.ts';
import { escapeXml, XmlEscaper } from './xml.ts';
import { YamlEscaper } from './yaml/escaper.ts';

interface EscapeRules {
  /** Escapes a value that has nothing around it: a bare word, or a whole cell. */
  readonly escape: (text: string, value: unknown) => string;
  /** Follows the text, for an escape that depends on where a value stands. */
  readonly follow?: () => Escaper;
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

export const ESCAPES: Readonly<Record<EscapeName, EscapeRules>> = {
  sh: {
    escape: escapeWord,
    follow: () => new ShellEscaper(),
    isCode: true,
    isStrict: true,
    isReplaceable: true,
  },
  html: { escape: escapeHtml, unit: ENTITY, isReplaceable: true },
  url: { escape: escapeUrl, unit: /%[C-F].(?:%[89AB].)+|%../g, isReplaceable: true },
  csv: {
    escape: escapeCell,
    follow: () => new CsvEscaper(),
    isCode: true,
    isReplaceable: true,
    padsFirst: true,
  },
  xml: { escape: escapeXml, follow: () => new XmlEscaper(), followsFor: /[\0-\x1f]|--/, unit: ENTITY, supersedes: 'html' },
  tex: { escape: escapeTex, follow: () => new TexEscaper(), unit: /\\[a-z]+(?:\{[\w\\]*\})*|\\./gi },
  sql: { escape: escapeSqlLiteral, follow: () => new SqlEscaper(), isCode: true, isStrict: true },
  json: {
    escape: escapeJsonValue,
    follow: () => new JsonEscaper(),
    isCode: true,
    isStrict: true,
    isOptionOnly: true,
  },
  markdown: { escape: escapeMarkdown, follow: () => new MarkdownEscaper(), unit: /&#?\w+;|\\./g },
};

export const ESCAPE_NAMES = /* @__PURE__ */ Object.keys(ESCAPES) as EscapeName[];

const RULES_BY_NAME = /* @__PURE__ */ new Map<unknown, EscapeRules>(/* @__PURE__ */ Object.entries(ESCAPES));

/** An escaper that stands at the start of a text. */
export function createEscaper(name: EscaperName): Escaper {
  if (name === 'yaml') return new YamlEscaper();
  if (name === 'scriptJson') return new ScriptEscaper();
  const { escape, follow, isCode } = ESCAPES[name];
  if (follow) return isCode ? new SequenceGuard(follow()) : follow();
  const escaper: Escaper = { read: () => undefined, escape, copy: () => escaper };
  return escaper;
}

/** Escapes a value that has nothing around it: a bare word, or a whole cell. */
export function escapeAlone(name: EscapeName, text: string, value: unknown): string {
  return ESCAPES[name].escape(text, value);
}

export function isEscapeName(name: string): name is EscapeName {
  return Object.hasOwn(ESCAPES, name);
}

/** The rules for a value of the option `escape`, or for a conversion's name, if that is a built-in escape. */
export function findRules(name: unknown): EscapeRules | undefined {
  return RULES_BY_NAME.get(name);
}

/** Whether the escape depends on the text around the value. */
export function needsContext(name: unknown): name is Exclude<EscapeName, 'html' | 'url'> {
  // Every rendering asks this, and most have no escape or `html`.
  return name !== false && name !== 'html' && findRules(name)?.follow !== undefined;
}

/** Whether the escape is for a language in which layout could change the meaning. */
export function isCode(name: unknown): name is EscapeName {
  return findRules(name)?.isCode === true;
}

function escapeUrl(text: string): string {
  if (!/[^\w.~-]/.test(text)) return text;
  // `encodeURIComponent` throws on a lone surrogate, and spares five characters that RFC 3986 reserves.
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
