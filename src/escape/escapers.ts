// The built-in escapes. `rules.ts` says how each combines with conversions, specs and layout.
import { CsvEscaper, escapeCell } from './csv.ts';
import { escapeJsonValue, JsonEscaper } from './json.ts';
import { escapeMarkdown, MarkdownEscaper } from './markdown/escaper.ts';
import { escapeHtml } from './markup.ts';
import { isCode } from './rules.ts';
import { ScriptEscaper } from './script.ts';
import { SequenceGuard } from './sequence-guard.ts';
import { SqlEscaper } from './sql/escaper.ts';
import { escapeSqlLiteral } from './sql/literal.ts';
import type { EscapeName, Escaper, EscaperName } from './types.ts';
import { escapeWord, ShellEscaper } from './shell/escaper.ts';
import { escapeTex, TexEscaper } from './tex.ts';
import { escapeUrl } from './url.ts';
import { escapeXml, XmlEscaper } from './xml.ts';
import { YamlEscaper } from './yaml/escaper.ts';

export { ESCAPE_NAMES, findRules, isCode, isEscapeName, needsContext } from './rules.ts';

interface Escape {
  /** Escapes a value that has nothing around it: a bare word, or a whole cell. */
  readonly escape: (text: string, value: unknown) => string;
  /** Follows the text, for an escape that depends on where a value stands. */
  readonly follow?: () => Escaper;
}

const ESCAPES: Readonly<Record<EscapeName, Escape>> = {
  sh: { escape: escapeWord, follow: () => new ShellEscaper() },
  html: { escape: escapeHtml },
  url: { escape: escapeUrl },
  csv: { escape: escapeCell, follow: () => new CsvEscaper() },
  xml: { escape: escapeXml, follow: () => new XmlEscaper() },
  tex: { escape: escapeTex, follow: () => new TexEscaper() },
  sql: { escape: escapeSqlLiteral, follow: () => new SqlEscaper() },
  json: { escape: escapeJsonValue, follow: () => new JsonEscaper() },
  markdown: { escape: escapeMarkdown, follow: () => new MarkdownEscaper() },
};

/** An escaper that stands at the start of a text. */
export function createEscaper(name: EscaperName): Escaper {
  if (name === 'yaml') return new YamlEscaper();
  if (name === 'scriptJson') return new ScriptEscaper();
  const { escape, follow } = ESCAPES[name];
  if (follow) return isCode(name) ? new SequenceGuard(follow()) : follow();
  const escaper: Escaper = { read: () => undefined, escape, copy: () => escaper };
  return escaper;
}

/** Escapes a value that has nothing around it: a bare word, or a whole cell. */
export function escapeAlone(name: EscapeName, text: string, value: unknown): string {
  return ESCAPES[name].escape(text, value);
}
