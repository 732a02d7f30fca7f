import { Fault } from '../utils/fault.ts';
import { ESC_SYMBOL, escapeWithSequences } from './sequences.ts';

const MARKUP_OR_ESC = /[&<>"'\x1b]/g;
const ENTITIES: Readonly<Record<string, string>> = {
  '"': '&quot;',
  '&': '&amp;',
  "'": '&#39;',
  '<': '&lt;',
  '>': '&gt;',
};

/** What the production `Char` of XML 1.0 leaves out. Not even a character reference may stand for one. */
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\p{Cs}\ufffe\uffff]/u;
const STYLE_OR_LINK = /\x1b(?:\[[\d;:]*m|\]8;[^\x07\x1b\n]*(?:\x07|\x1b\\))/g;

const TEX_COMMANDS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

// A loop, because `replace` with a callback is several times slower on short values.
export function escapeHtml(text: string): string {
  let result = '';
  let done = 0;
  MARKUP_OR_ESC.lastIndex = 0;
  while (MARKUP_OR_ESC.test(text)) {
    const index = MARKUP_OR_ESC.lastIndex - 1;
    const entity = ENTITIES[text[index] as string];
    if (entity === undefined) return escapeWithSequences(text, writeEntities, '&#27;');
    result += text.slice(done, index) + entity;
    done = index + 1;
  }
  return done === 0 ? text : result + text.slice(done);
}

/** XML cannot hold a terminal's styles, so they are left out. */
export function escapeXml(text: string): string {
  if (!NOT_XML.test(text)) return escapeHtml(text);
  const unstyled = text.replace(STYLE_OR_LINK, '');
  const code = NOT_XML.exec(unstyled)?.[0].charCodeAt(0);
  if (code === undefined) return escapeHtml(unstyled);
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  throw new Fault('format', `This value holds ${name}, which XML forbids. Remove or replace that character.`);
}

export function escapeTex(text: string): string {
  return escapeWithSequences(text, writeTexCommands, ESC_SYMBOL);
}

function writeEntities(text: string): string {
  return text.replace(MARKUP_OR_ESC, (char) => ENTITIES[char] ?? char);
}

function writeTexCommands(text: string): string {
  return text.replace(/[\\^~#$%&_{}]/g, (char) => TEX_COMMANDS[char] ?? `\\${char}`);
}
