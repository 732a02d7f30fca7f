import { formatCount, writeStderr } from './stdio.ts';

const DELAY_MS = 500;
const INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A line on the terminal that counts the rows of a long run. */
export class Progress {
  readonly #startedAt = performance.now();
  #tickedAt = this.#startedAt;
  #isWanted = false;
  #isShown = false;

  enable(): void {
    this.#isWanted = process.stderr.isTTY && process.env.TERM !== 'dumb';
  }

  /** Tells whether a tenth of a second has passed since it last said so. */
  tick(rows: number): boolean {
    const now = performance.now();
    if (now - this.#tickedAt < INTERVAL_MS) return false;
    this.#tickedAt = now;
    if (this.#isWanted && now - this.#startedAt >= DELAY_MS) {
      writeStderr(
        `${CLEAR_LINE}${formatCount(rows, 'row')}, ${Math.floor((now - this.#startedAt) / 1000)} s`,
      );
      this.#isShown = true;
    }
    return true;
  }

  clear(): void {
    if (this.#isShown) writeStderr(CLEAR_LINE);
    this.#isShown = false;
  }
}
