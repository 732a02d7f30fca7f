import { Fault } from '../utils/fault.ts';
import { escapeHtml } from './markup.ts';
import type { Escaper } from './types.ts';

/** What the production `Char` of XML 1.0 leaves out. Not even a character reference may stand for one. */
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\p{Cs}\ufffe\uffff]/u;
const STYLE_OR_LINK = /\x1b(?:\[[\d;:]*m|\]8;[^\x07\x1b\n]*(?:\x07|\x1b\\))/g;

const MARKUP = /<(?:!--|!\[CDATA\[|\?)?|["'>]/g;
/** What ends each construct in which no markup is read. */
const CLOSERS: Readonly<Record<string, string>> = { '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>' };

/** Escapes the content of an element. A parser would turn a carriage return into a line feed. */
export function escapeXml(text: string): string {
  return /[^ -\ud7ff]/.test(text) ? writeEntities(text).replaceAll('\r', '&#13;') : escapeHtml(text);
}

/** Follows tags, since in an attribute a parser turns each line break and tab into a space. */
export class XmlEscaper implements Escaper {
  #isInTag = false;
  /** What ends the open attribute value, comment, CDATA section or processing instruction. */
  #closer = '';

  read(text: string): void {
    for (let index = 0; index < text.length;) {
      if (this.#closer) {
        const end = text.indexOf(this.#closer, index);
        if (end < 0) return;
        index = end + this.#closer.length;
        this.#closer = '';
      }
      MARKUP.lastIndex = index;
      const token = MARKUP.exec(text)?.[0];
      if (token === undefined) return;
      index = MARKUP.lastIndex;
      if (token === '"' || token === "'") {
        if (this.#isInTag) this.#closer = token;
      } else {
        this.#isInTag = token === '<';
        this.#closer = CLOSERS[token] ?? '';
      }
    }
  }

  escape(text: string): string {
    if (!this.#closer) return escapeXml(text);
    const escaped = writeEntities(text);
    if (this.#isInTag) return escaped.replace(/[\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);
    if (this.#closer !== '-->' || !escaped.includes('--')) return escaped;
    throw new Fault('format', 'This value holds "--", which XML forbids in a comment. Replace that.');
  }

  copy(): Escaper {
    const copy = new XmlEscaper();
    [copy.#isInTag, copy.#closer] = [this.#isInTag, this.#closer];
    return copy;
  }
}

/** XML cannot hold a terminal's styles, so they are left out. */
function writeEntities(text: string): string {
  if (!NOT_XML.test(text)) return escapeHtml(text);
  const unstyled = text.replace(STYLE_OR_LINK, '');
  const code = NOT_XML.exec(unstyled)?.[0].charCodeAt(0);
  if (code === undefined) return escapeHtml(unstyled);
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  throw new Fault('format', `This value holds ${name}, which XML forbids. Remove or replace that character.`);
}
