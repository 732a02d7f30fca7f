import { CsvEscaper, escapeCell } from './csv.ts';
import { escapeJsonValue, JsonEscaper } from './json.ts';
import { escapeHtml, escapeTex, escapeXml } from './markup.ts';
import { SequenceGuard } from './sequence-guard.ts';
import { escapeSqlLiteral, SqlEscaper } from './sql.ts';
import type { EscapeName, Escaper } from './types.ts';
import { escapeWord, ShellEscaper } from './shell/escaper.ts';

const ESCAPES: Readonly<Record<EscapeName, (text: string, value: unknown) => string>> = {
  sh: escapeWord,
  html: escapeHtml,
  url: escapeUrl,
  csv: escapeCell,
  xml: escapeXml,
  tex: escapeTex,
  sql: escapeSqlLiteral,
  json: escapeJsonValue,
};

export const ESCAPE_NAMES = /* @__PURE__ */ Object.keys(ESCAPES) as EscapeName[];

/** An escaper that stands at the start of a text. */
export function createEscaper(name: EscapeName): Escaper {
  if (name === 'sh') return new SequenceGuard(new ShellEscaper());
  if (name === 'csv') return new SequenceGuard(new CsvEscaper());
  if (name === 'sql') return new SequenceGuard(new SqlEscaper());
  if (name === 'json') return new SequenceGuard(new JsonEscaper());
  const escaper: Escaper = { read: () => undefined, escape: ESCAPES[name], copy: () => escaper };
  return escaper;
}

/** Escapes a value that has nothing around it: a bare word, or a whole cell. */
export function escapeAlone(name: EscapeName, text: string, value: unknown): string {
  return ESCAPES[name](text, value);
}

export function isEscapeName(name: string): name is EscapeName {
  return Object.hasOwn(ESCAPES, name);
}

/** Whether the escape depends on the text around the value. */
export function needsContext(name: unknown): name is 'sh' | 'csv' | 'sql' | 'json' {
  return name === 'sh' || name === 'csv' || name === 'sql' || name === 'json';
}

function escapeUrl(text: string): string {
  if (!/[^\w.~-]/.test(text)) return text;
  // `encodeURIComponent` throws on a lone surrogate, and spares five characters that RFC 3986 reserves.
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
