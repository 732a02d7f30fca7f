import { escapeWithSequences } from './sequences.ts';

const ESC_CODE = 0x1b;

/** The code of `>`. Letters come after it. */
const LAST_MARKUP = 0x3e;

/** Up to this length, a loop is done before a regular expression has started. */
const SHORT = 24;

// Once a package inherits from `String.prototype`, as Nunjucks does, V8 looks a string's method up at every call.
const charCodeAt = /* @__PURE__ */ Reflect.get(String.prototype, 'charCodeAt');

// A loop, because `replace` with a callback is several times slower on short values.
export function escapeHtml(text: string): string {
  if (text.length > SHORT && !/[&<>"'\x1b]/.test(text)) return text;
  let result = '';
  let done = 0;
  for (let index = 0; index < text.length; index++) {
    const code = charCodeAt.call(text, index);
    if (code > LAST_MARKUP) continue;
    const entity = findEntity(code);
    if (entity === undefined) {
      if (code === ESC_CODE) return escapeWithSequences(text, writeEntities, '&#27;');
      continue;
    }
    result += text.slice(done, index) + entity;
    done = index + 1;
  }
  return done === 0 ? text : result + text.slice(done);
}

function writeEntities(text: string): string {
  return text.replace(/[&<>"']/g, (char) => findEntity(char.charCodeAt(0)) ?? char);
}

function findEntity(code: number): string | undefined {
  switch (code) {
    case 0x22:
      return '&quot;';
    case 0x26:
      return '&amp;';
    case 0x27:
      return '&#39;';
    case 0x3c:
      return '&lt;';
    case 0x3e:
      return '&gt;';
    default:
      return undefined;
  }
}
