import { createState } from '../escape/shell/state.ts';
import { readScript } from '../escape/shell/lexer.ts';
import { encode } from './encodings.ts';

const [BACKSLASH, BACKTICK] = [0x5c, 0x60];

/**
 * In Shift_JIS, Big5 and GBK, the second byte of a character can be that of a backslash or a backtick. A shell that
 * reads bytes would act on it inside double quotes, so there this moves each such character into single quotes.
 */
export function protectScript(script: string, encoding: string | undefined): string {
  if (encoding === undefined || /^u(?:tf|cs)/i.test(encoding)) return script;
  let state = createState('script');
  let done = 0;
  return script.replace(/[^\0-\x7f]/gu, (char, offset: number) => {
    const last = encode(char, encoding).at(-1);
    if (last !== BACKSLASH && last !== BACKTICK) return char;
    state = readScript(state, script.slice(done, offset));
    done = offset;
    return state.quote === '"' && !state.isEscaped && !state.refusal ? `"'${char}'"` : char;
  });
}
