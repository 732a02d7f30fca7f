// The costs of the second pass, in which values are escaped for their places and includes are indented.
import type { Deferred } from '../template/blocks/skeleton.ts';
import type { Unescaped } from '../template/escape-field.ts';
import type { Escape } from '../template/options.ts';
import type { Budget } from './budget.ts';
import { countLineBreaks } from './printing.ts';

/** The lexers of `sh` and `sql` go a character at a time, and that of `sql` does so for each dialect. */
export const SCRIPT_STEPS_PER_CHARACTER = 4;

/** Follows how much text the second pass of one filling will have to read. */
export class SecondPass {
  readonly #budget: Budget;
  #skeletonLength = 0;
  #addedLength = 0;
  #readsScript = false;
  #hasBegun = false;
  #scriptSteps = 0;
  /** The longest line of the output as far as the offset `#measured`, at which a line starts. */
  #longestLine = 0;
  #measured = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  noteEscape(escape: Escape | undefined): void {
    this.#readsScript ||= escape === 'sh' || escape === 'sql';
  }

  noteSkeleton(length: number): void {
    // From then on, the length is that of the final text, which is paid for.
    if (this.#hasBegun) return;
    if (length > this.#skeletonLength) this.#skeletonLength = length;
    if (this.#readsScript) this.#chargeScript();
  }

  /** For text that is not in the skeleton: a value or an indent. */
  add(length: number): void {
    this.#addedLength += length;
    if (this.#readsScript) this.#chargeScript();
  }

  /** YAML and Markdown repeat on each line of a value what stands before it, which is at most a line of the output. */
  chargePlace({ text, context, escape, placed }: Unescaped, output: string): void {
    this.#hasBegun = true;
    if (placed !== 'yaml' && escape !== 'markdown' && context.escape !== 'markdown') return;
    const lines = countLineBreaks(text.replaceAll('\r', '\n'));
    if (lines === 0) return;
    this.#budget.charge(output.length / 1024);
    const rest = output.slice(this.#measured).split('\n');
    this.#longestLine = rest.reduce((longest, { length }) => Math.max(longest, length), this.#longestLine);
    this.#measured = output.length - (rest.at(-1) as string).length;
    this.#budget.charge(lines * (2 + this.#longestLine / 16));
  }

  /** Charges for the text that has come since the last charge. */
  #chargeScript(): void {
    const steps = (this.#skeletonLength + this.#addedLength) * SCRIPT_STEPS_PER_CHARACTER;
    this.#budget.charge(steps - this.#scriptSteps);
    this.#scriptSteps = steps;
  }
}

/** Each level of content goes through the values below it again in the second pass. It gives their line breaks. */
export function chargeDeferred(deferred: readonly Deferred[], budget: Budget): number {
  budget.charge(deferred.length / 2);
  return deferred.reduce((lines, part) => {
    if (!('field' in part)) return lines + chargeDeferred(part.deferred, budget);
    const text = typeof part.text === 'string' ? part.text : part.text.text;
    // Content from outside the sandbox has not paid for its values.
    budget.charge(text.length / (part.sandbox ? 16 : 2));
    return lines + countLineBreaks(text);
  }, 0);
}
