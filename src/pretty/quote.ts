import { escapeChar, escapeControls } from '../utils/controls.ts';

export { escapeChar, escapeControls };

const UNUSUAL = /[^ -&(-[\]-~]/;
const BARE_KEY = /^[A-Za-z_$][\w$]*$|^(0|[1-9]\d{0,14})$/;

/** A string literal for `text`, in single quotes unless double ones save an escape. */
export function quote(text: string): string {
  if (isPlain(text)) return `'${text}'`;
  if (text.includes("'") && !text.includes('"')) return `"${escapeText(text, "'")}"`;
  return `'${escapeText(text, "\\'")}'`;
}

/** A property's name as an object literal writes it. */
export function writeKey(key: PropertyKey): string {
  if (typeof key !== 'string') return `[${escapeControls(key.toString())}]`;
  // Written any other way, this key would read back as the prototype.
  if (key === '__proto__') return "['__proto__']";
  return BARE_KEY.test(key) ? key : quote(key);
}

/** Whether `text` is printable ASCII that needs no escape. */
export function isPlain(text: string): boolean {
  return !UNUSUAL.test(text);
}

function escapeText(text: string, apostrophe: string): string {
  return escapeControls(text.replace(/[\\']/g, (char) => (char === "'" ? apostrophe : '\\\\')));
}
