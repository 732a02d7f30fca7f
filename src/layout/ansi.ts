import { check, STRING } from '../utils/validate.ts';

/** An escape sequence, and the offset in the visible text before which it stands. */
export interface AnsiCode {
  readonly offset: number;
  readonly text: string;
}

export const ESC = '\x1b';

// Control sequences (colours among them), operating system commands (links), character set switches,
// and the two that save and restore the cursor.
const CODE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\([0-B]|[78])/g;
const CODE_HERE = /* @__PURE__ */ new RegExp(CODE, 'y');

/**
 * Removes colours, hyperlinks and other terminal escape sequences.
 *
 * @example
 * stripStyles(styled('late', 'red')); // 'late'
 */
export function stripStyles(text: string): string {
  if (typeof text !== 'string') check('The text', text, STRING);
  return text.includes(ESC) ? text.replace(CODE, '') : text;
}

/** Where the escape sequence at `offset` ends, or 0 if none is there. */
export function skipCode(text: string, offset: number): number {
  CODE_HERE.lastIndex = offset;
  CODE_HERE.test(text);
  return CODE_HERE.lastIndex;
}

/** Separates what is seen from the codes in it. Layout works on the first alone, so colour cannot change it. */
export function splitCodes(text: string): { visible: string; codes: AnsiCode[] } {
  const codes: AnsiCode[] = [];
  if (!text.includes(ESC)) return { visible: text, codes };
  let removed = 0;
  const visible = text.replace(CODE, (code, index: number) => {
    codes.push({ offset: index - removed, text: code });
    removed += code.length;
    return '';
  });
  return { visible, codes };
}
