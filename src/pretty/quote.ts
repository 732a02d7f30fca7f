const UNUSUAL = /[^ -&(-[\]-~]/;
// Controls, line separators, direction overrides, invisible spaces, and halves of surrogate pairs.
const NEEDS_ESCAPE = /[\\'\0-\x1f\x7f-\x9f\u200b\u2028-\u202e\u2066-\u2069\ufeff\ud800-\udfff]/gu;
const BARE_KEY = /^[A-Za-z_$][\w$]*$|^(0|[1-9]\d{0,14})$/;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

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

/** Spells out the characters that would break the line or drive the terminal. */
export function escapeControls(text: string): string {
  if (isPlain(text)) return text;
  return text.replace(NEEDS_ESCAPE, (char) => (char === "'" || char === '\\' ? char : escapeChar(char)));
}

function escapeText(text: string, apostrophe: string): string {
  return text.replace(NEEDS_ESCAPE, (char) => (char === "'" ? apostrophe : escapeChar(char)));
}

export function escapeChar(char: string): string {
  const hex = char.charCodeAt(0).toString(16);
  return (
    SHORT_ESCAPES[char] ?? (hex.length > 2 ? `\\u${hex.padStart(4, '0')}` : `\\x${hex.padStart(2, '0')}`)
  );
}
