import type { EscapeContext } from '../types.ts';
import { hidesCommand } from './evaluation.ts';
import { readScript } from './lexer.ts';
import { createState, type Findings, type ShellState } from './state.ts';

/** Reads a script a second time, for its findings. Few values need them, so the text waits until one does. */
export class ScriptSurvey {
  #state: ShellState | undefined;
  #findings: Findings = { evaluates: false, captures: false };
  #waiting = '';
  /** The template whose rest is in `#ahead`. */
  #skeleton: string | undefined;
  #ahead = this.#findings;

  add(text: string): void {
    this.#waiting += text;
    // A `Text` copies the survey for each addition. Catching up now spares each copy from reading the whole script.
    if (hidesCommand(text)) this.#catchUp();
  }

  /** A loop or a function can take a value back to an earlier line, so the text on both sides of it counts. */
  findAll({ skeleton, offset, meter }: EscapeContext): Findings {
    meter?.noteReading(this.#waiting.length);
    const state = this.#catchUp();
    if (this.#skeleton !== skeleton) {
      meter?.noteReading(skeleton.length - offset);
      this.#skeleton = skeleton;
      this.#ahead = { ...this.#findings };
      readScript({ ...state, findings: this.#ahead }, `${skeleton.slice(offset - 1)}\n`);
    }
    const [before, ahead] = [this.#findings, this.#ahead];
    return { evaluates: before.evaluates || ahead.evaluates, captures: before.captures || ahead.captures };
  }

  copy(): ScriptSurvey {
    const copy = new ScriptSurvey();
    copy.#findings = { ...this.#findings };
    copy.#state = this.#state && { ...this.#state, findings: copy.#findings };
    copy.#waiting = this.#waiting;
    return copy;
  }

  #catchUp(): ShellState {
    this.#state = readScript(
      this.#state ?? { ...createState('script'), findings: this.#findings },
      this.#waiting,
    );
    this.#waiting = '';
    return this.#state;
  }
}
