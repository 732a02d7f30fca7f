import { host, type Stream } from '../host/index.ts';
import { splitCodes } from '../layout/ansi.ts';
import { AnsiSlicer, isStyleCode } from '../layout/ansi-slicer.ts';
import { truncate } from '../layout/width.ts';
import { ExitGuard, isExiting } from './exit-guard.ts';
import { interceptWrites } from './intercept-writes.ts';
import { createStreamSink } from './stream-sink.ts';
import { findTerminal, isStandardStream, type Terminal, trackCursor } from './terminal.ts';
import { DEFAULT_COLUMNS } from './write-to-sinks.ts';

// The cursor rests at the start of the line. So if a narrowed window has folded the line, all of it is still after
// the cursor. The first column is erased apart, since tmux saves a screen that is erased whole in its history.
const ERASE = '\r \x1b[J\r\x1b[K';
// A line that wrapped could not be replaced, and the width that Node reports is stale during synchronous work.
const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';

// Updates are drawn 17 times a second at most. Three more draws are kept for a status with a new template, which
// often comes right before synchronous work, when no timer could draw it.
const INTERVAL_MS = 60;
const RESERVE_MS = 3 * INTERVAL_MS;
const TIMER_MS = 30;

// A line that was left unfinished before the status may have ended unseen, as a prompt's does when the user answers.
const UNFINISHED_LINE_WAIT_MS = 500;

/** The one status line of the terminal that `stream` writes to. */
export function findStatusLine(stream: Stream): StatusLine {
  const terminal = findTerminal(stream);
  return (terminal.statusLine ??= new StatusLine(terminal));
}

/** A line that stays below all else that is written to a terminal. */
export class StatusLine {
  readonly #terminal: Terminal;
  /** The stream that draws it, for as long as there is a status. */
  #stream: Stream | undefined;
  #undoSteps: (() => void)[] = [];
  #guard: ExitGuard | undefined;
  /** Makes the text of an update that has not been drawn yet. */
  #pending: (() => string) | undefined;
  #template: unknown;
  #text = '';
  /** What is on the screen, and the width that it was cut to. */
  #drawn = '';
  #drawnColumns: number | undefined;
  #dueAt = -Infinity;
  /** When to end a line that was unfinished at the start. */
  #endLineAt: number | undefined;
  #isWriting = false;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /** Replaces the status. Most updates are never drawn, so `makeText` is called only for those that are. */
  update(stream: Stream, template: unknown, makeText: () => string): void {
    if (!this.#stream && !this.#start(stream)) return;
    const isNew = template !== this.#template;
    this.#template = template;
    this.#pending = makeText;
    if (this.#drawIfDue(isNew ? RESERVE_MS : 0)) this.#guard?.noteStep();
  }

  readonly clear = (): void => {
    if (!this.#stream) return;
    this.#replace('');
    for (const undo of this.#undoSteps.splice(0)) undo();
    this.#guard?.release();
    this.#stream = this.#guard = this.#pending = this.#template = undefined;
    this.#text = '';
  };

  /** Tells whether the terminal can show a status. */
  #start(stream: Stream): boolean {
    if (host.env('TERM') === 'dumb' || isExiting()) return false;
    this.#stream = stream;
    this.#endLineAt = this.#terminal.isMidLine ? performance.now() + UNFINISHED_LINE_WAIT_MS : undefined;
    this.#guard = host.hasSystem ? new ExitGuard(this.clear) : undefined;
    const timer = setInterval(this.#tick, TIMER_MS);
    // A status must not keep the process alive. A browser's timer is a number.
    (timer as Partial<NodeJS.Timeout>).unref?.();
    this.#undoSteps = listTerminalStreams(stream).map((each) => interceptWrites(each, this.#writeAbove));
    this.#undoSteps.push(() => clearInterval(timer));
    return true;
  }

  readonly #tick = (): void => {
    this.#guard?.noteTurn();
    const isResized = this.#stream?.columns !== this.#drawnColumns;
    if (this.#pending || isResized || this.#endLineAt !== undefined) this.#drawIfDue(0);
  };

  readonly #writeAbove = (chunk: unknown, write: () => unknown): unknown => {
    if (this.#isWriting) return write();
    this.#endLineAt = undefined;
    this.#replace('');
    const result = write();
    trackCursor(this.#terminal, readEnd(chunk));
    this.#draw();
    return result;
  };

  #drawIfDue(earlyMs: number): boolean {
    const now = performance.now();
    if (now + earlyMs < this.#dueAt) return false;
    this.#dueAt = Math.max(now, this.#dueAt) + INTERVAL_MS;
    if (now >= (this.#endLineAt ?? Infinity) && this.#stream?.writable !== false) this.#stream?.write('\n');
    this.#draw();
    return true;
  }

  #draw(): void {
    const makeText = this.#pending;
    this.#pending = undefined;
    if (makeText) this.#text = removeControls(makeText());
    const columns = this.#stream?.columns;
    const fitted = truncate(this.#text, columns || DEFAULT_COLUMNS, { ellipsis: '…' });
    this.#replace(this.#terminal.isMidLine ? '' : fitted);
    this.#drawnColumns = columns;
  }

  #replace(text: string): void {
    const stream = this.#stream;
    if (text === this.#drawn || !stream) return;
    this.#drawn = text;
    if (stream.writable === false) return;
    this.#isWriting = true;
    try {
      stream.write(text === '' ? ERASE : `${ERASE}${WRAP_OFF}${text}${WRAP_ON}\r`);
    } finally {
      this.#isWriting = false;
    }
  }
}

/** The streams that write to the same terminal as `stream`, itself among them. */
function listTerminalStreams(stream: Stream): Stream[] {
  if (!isStandardStream(stream)) return [stream];
  const standard = (['stdout', 'stderr'] as const).map((name) => createStreamSink(name).findStream());
  return [...new Set([stream, ...standard])].filter((each) => each.isTTY);
}

/** Text that cannot move the cursor off its line, and leaves no style on. */
function removeControls(text: string): string {
  const { visible, codes } = splitCodes(text);
  return new AnsiSlicer(visible.replace(/\p{Cc}/gu, ' '), codes.filter(isStyleCode)).take(0, visible.length);
}

/** Enough of the end of what a stream was given to tell whether it ends a line. */
function readEnd(chunk: unknown): string {
  return typeof chunk === 'string' ? chunk : String.fromCharCode(...(chunk as Uint8Array).subarray(-64));
}
