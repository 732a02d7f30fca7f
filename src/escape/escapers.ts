import { CsvEscaper, escapeCell } from './csv.ts';
import type { EscapeName, Escaper } from './types.ts';
import { escapeWord, ShellEscaper } from './shell/escaper.ts';

const ESCAPES: Readonly<Record<EscapeName, (text: string, value: unknown) => string>> = {
  sh: escapeWord,
  html: escapeHtml,
  url: escapeUrl,
  csv: escapeCell,
};

export const ESCAPE_NAMES = /* @__PURE__ */ Object.keys(ESCAPES) as EscapeName[];

const MARKUP = /[&<>"']/;
const ENTITIES: Readonly<Record<number, string>> = {
  34: '&quot;',
  38: '&amp;',
  39: '&#39;',
  60: '&lt;',
  62: '&gt;',
};

/** An escaper that stands at the start of a text. */
export function createEscaper(name: EscapeName): Escaper {
  if (name === 'sh') return new ShellEscaper();
  if (name === 'csv') return new CsvEscaper();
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
export function needsContext(name: EscapeName): boolean {
  return name === 'sh' || name === 'csv';
}

// A loop, because `replace` with a callback is several times slower on short values.
function escapeHtml(text: string): string {
  const first = text.search(MARKUP);
  if (first < 0) return text;
  let result = '';
  let done = 0;
  for (let index = first; index < text.length; index++) {
    const entity = ENTITIES[text.charCodeAt(index)];
    if (entity === undefined) continue;
    result += text.slice(done, index) + entity;
    done = index + 1;
  }
  return result + text.slice(done);
}

function escapeUrl(text: string): string {
  if (!/[^\w.~-]/.test(text)) return text;
  // `encodeURIComponent` throws on a lone surrogate, and spares five characters that RFC 3986 reserves.
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
