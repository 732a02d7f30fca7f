import type { Stream } from '../host/index.ts';
import { stripStyles } from '../layout/ansi.ts';
import type { StatusLine } from './status-line.ts';

/** What is known of the screen that one or more streams write to. */
export interface Terminal {
  /** Whether the cursor stands after text whose line has not ended. A status line would erase that text. */
  isMidLine: boolean;
  statusLine?: StatusLine;
}

const STANDARD_TERMINAL: Terminal = { isMidLine: false };
const otherTerminals = /* @__PURE__ */ new WeakMap<Stream, Terminal>();

/** The terminal of a stream that has `isTTY`. The standard streams are taken to share one. */
export function findTerminal(stream: Stream): Terminal {
  if (isStandardStream(stream)) return STANDARD_TERMINAL;
  let terminal = otherTerminals.get(stream);
  if (!terminal) otherTerminals.set(stream, (terminal = { isMidLine: false }));
  return terminal;
}

export function isStandardStream({ fd }: Stream): boolean {
  return fd === 1 || fd === 2;
}

/** Records where `text`, which was written to the terminal, has left the cursor. */
export function trackCursor(terminal: Terminal, text: string): void {
  const visible = text.endsWith('\n') ? text : stripStyles(text);
  if (visible !== '') terminal.isMidLine = !visible.endsWith('\n');
}
