import { escapeWithSequences } from './sequences.ts';

const MARKUP_OR_ESC = /[&<>"'\x1b]/g;
const ENTITIES: Readonly<Record<string, string>> = {
  '"': '&quot;',
  '&': '&amp;',
  "'": '&#39;',
  '<': '&lt;',
  '>': '&gt;',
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

function writeEntities(text: string): string {
  return text.replace(MARKUP_OR_ESC, (char) => ENTITIES[char] ?? char);
}
