import { Fault } from '../utils/fault.ts';
import { ESC_SYMBOL, escapeWithSequences } from './sequences.ts';

const MARKUP = /[&<>"']/;
const MARKUP_OR_ESC = /[&<>"'\x1b]/;
const ENTITIES: Readonly<Record<number, string>> = {
  34: '&quot;',
  38: '&amp;',
  39: '&#39;',
  60: '&lt;',
  62: '&gt;',
};

/** What the production `Char` of XML 1.0 leaves out. Not even a character reference may stand for one. */
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\p{Cs}\ufffe\uffff]/u;
const STYLE_OR_LINK = /\x1b(?:\[[\d;:]*m|\]8;[^\x07\x1b\n]*(?:\x07|\x1b\\))/g;

const TEX_COMMANDS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

export function escapeHtml(text: string): string {
  return MARKUP_OR_ESC.test(text) ? escapeWithSequences(text, writeEntities, '&#27;') : text;
}

/** XML cannot hold a terminal's styles, so they are left out. */
export function escapeXml(text: string): string {
  if (!NOT_XML.test(text)) return writeEntities(text);
  const unstyled = text.replace(STYLE_OR_LINK, '');
  const code = NOT_XML.exec(unstyled)?.[0].charCodeAt(0);
  if (code === undefined) return writeEntities(unstyled);
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  throw new Fault('format', `This value holds ${name}, which XML forbids. Remove or replace that character.`);
}

export function escapeTex(text: string): string {
  return escapeWithSequences(text, writeTexCommands, ESC_SYMBOL);
}

// A loop, because `replace` with a callback is several times slower on short values.
function writeEntities(text: string): string {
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

function writeTexCommands(text: string): string {
  return text.replace(/[\\^~#$%&_{}]/g, (char) => TEX_COMMANDS[char] ?? `\\${char}`);
}
