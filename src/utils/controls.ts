// Controls, line separators, direction overrides, invisible spaces, and halves of surrogate pairs.
const CONTROL = /[\0-\x1f\x7f-\x9f\u200b\u2028-\u202e\u2066-\u2069\ufeff\ud800-\udfff]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Spells out the characters that would break the line or drive the terminal. */
export function escapeControls(text: string): string {
  return /[^ -~]/.test(text) ? text.replace(CONTROL, escapeChar) : text;
}

/** For the message of an error, which may quote data. Its own further lines are indented, and those stay. */
export function escapeMessage(message: string): string {
  return message.split('\n  ').map(escapeControls).join('\n  ');
}

export function escapeChar(char: string): string {
  const hex = char.charCodeAt(0).toString(16);
  return (
    SHORT_ESCAPES[char] ?? (hex.length > 2 ? `\\u${hex.padStart(4, '0')}` : `\\x${hex.padStart(2, '0')}`)
  );
}
