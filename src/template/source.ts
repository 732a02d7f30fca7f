import { findEscapes } from '../expression/unescape.ts';
import { VALUE_MARK } from '../escape/types.ts';
import { applyEdits, type Edit, findBlankEnds, findMargins } from '../layout/dedent.ts';
import { width } from '../layout/width.ts';
import { locate } from './error.ts';

/** A template as a call gets it: a string, or the strings of a tagged template. */
export type Written = string | TemplateStringsArray;

/** Whether a tag reads its backslashes as JavaScript does, or keeps them as they were typed. */
export type Backslashes = 'read' | 'keep';

export function isTag(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && Array.isArray((value as unknown as TemplateStringsArray).raw);
}

/** The text that is scanned, and the way back from it to what the user wrote. */
export class Source {
  /** What the user wrote, with a `VALUE_MARK` for each `${}`. */
  readonly written: string;
  /** The same without its margin, and with its backslash escapes read. */
  text: string;
  readonly file: string | undefined;
  /** The index of the `${}` value at each offset of `text` that has one. */
  holes: ReadonlyMap<number, number> = NO_HOLES;
  /** Whether it is a tag whose backslash escapes were read. */
  readonly hasReadBackslashes: boolean = false;
  /** For each round of edits, the pairs of offsets, after and before it, from which the two texts agree. */
  readonly #rounds: (readonly [number, number])[][] = [];

  constructor(written: Written, dedents: boolean, file?: string, backslashes: Backslashes = 'read') {
    this.file = file;
    if (typeof written === 'string') {
      this.text = this.written = written;
    } else {
      // A strings array that was made by hand may have the same strings under `raw`.
      this.hasReadBackslashes =
        backslashes === 'read' && written.some((cooked, index) => cooked !== written.raw[index]);
      this.text = this.written = written.raw.join(VALUE_MARK);
      let offset = -1;
      this.holes = new Map(written.raw.slice(0, -1).map((raw, index) => [(offset += raw.length + 1), index]));
    }
    // The margin is that of the source lines, so it goes before an escape can add a line.
    if (dedents) this.#edit([...findBlankEnds(this.text), ...findMargins(this.text)]);
    if (backslashes === 'keep' && typeof written !== 'string') this.#edit(findNeededBackslashes(this.text));
    try {
      if (this.hasReadBackslashes) this.#edit(findEscapes(this.text));
    } catch (fault) {
      throw locate(fault, this, 0);
    }
  }

  /** The offset in `written` of what stands at `offset` in `text`. */
  toWritten(offset: number): number {
    return this.#rounds.reduceRight((at, pairs) => {
      const [now, before] = pairs.findLast(([start]) => start <= at) ?? [0, 0];
      return before + at - now;
    }, offset);
  }

  /** A stretch of `text` for people to read. */
  show(start: number, end: number): string {
    return this.showMarks(this.text.slice(start, end));
  }

  showMarks(text: string): string {
    return this.holes.size > 0 ? text.replaceAll(VALUE_MARK, '${…}') : text;
  }

  measure(text: string): number {
    return width(text);
  }

  #edit(edits: Edit[]): void {
    const pairs: [number, number][] = [];
    this.text = applyEdits(this.text, edits, (now, before) => pairs.push([now, before]));
    this.#rounds.push(pairs);
    let next = 0;
    this.holes = new Map(
      Array.from(this.holes, ([offset, index]) => {
        while ((pairs[next]?.[1] ?? Infinity) <= offset) next++;
        const [now, before] = pairs[next - 1] ?? [0, 0];
        return [now + offset - before, index];
      }),
    );
  }
}

/** The edits that drop each backslash without which JavaScript would end the literal, or open a `${}`. */
function findNeededBackslashes(raw: string): Edit[] {
  return Array.from(raw.matchAll(/\\(?=`|\$\{)/g), ({ index }) => ({
    start: index,
    end: index + 1,
    text: '',
  }));
}

const NO_HOLES: ReadonlyMap<number, number> = /* @__PURE__ */ new Map();
