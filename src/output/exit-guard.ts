// Node runs a signal's listener only between turns of the event loop, so a listener keeps Ctrl-C from ending a
// synchronous loop. And a signal that still waits for its turn is lost when the last listener is removed.
// The guard therefore listens only while the event loop is seen to turn.
import { host } from '../host/index.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** With no turn for this long, the event loop counts as blocked. */
const BLOCKED_MS = 150;
/** This many steps with no turn between them are a synchronous loop. Fewer may be slow calls before an `await`. */
const STEPS_OF_A_LOOP = 6;

/** Whether the process is running its `exit` listeners, and so would not run one that is added now. */
export function isExiting(): boolean {
  return host.hasSystem && Reflect.get(process, '_exiting') === true;
}

/** Runs `cleanUp` before the process ends, and leaves it to end as it would have. */
export class ExitGuard {
  readonly #cleanUp: () => void;
  #turnedAt = performance.now();
  #stepsSinceTurn = 0;
  #isListening = false;

  constructor(cleanUp: () => void) {
    this.#cleanUp = cleanUp;
    process.on('exit', cleanUp);
  }

  /** To be called from a timer that is due several times within `BLOCKED_MS`. */
  noteTurn(): void {
    if (!this.#isBlocked()) this.#listen();
    this.#turnedAt = performance.now();
    this.#stepsSinceTurn = 0;
  }

  /** To be called when the program is seen to make progress. */
  noteStep(): void {
    if (++this.#stepsSinceTurn === STEPS_OF_A_LOOP) this.#stopListening();
  }

  release(): void {
    process.off('exit', this.#cleanUp);
    // A signal may have come during the block. The event loop takes it in between two immediates.
    if (this.#isListening && this.#isBlocked()) setImmediate(() => setImmediate(() => this.#stopListening()));
    else this.#stopListening();
  }

  #isBlocked(): boolean {
    return performance.now() - this.#turnedAt > BLOCKED_MS;
  }

  #listen(): void {
    if (this.#isListening) return;
    this.#isListening = true;
    // It goes first and removes itself, since some listeners end the process only if they find no other.
    for (const signal of SIGNALS) process.prependListener(signal, this.#handleSignal);
  }

  #stopListening(): void {
    this.#isListening = false;
    for (const signal of SIGNALS) process.off(signal, this.#handleSignal);
  }

  readonly #handleSignal = (signal: NodeJS.Signals | undefined): void => {
    this.#stopListening();
    this.#cleanUp();
    // A `process.emit('SIGINT')` of the program's own names no signal, and would not have ended it.
    if (signal && process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
}
