// A template that is written in the file, and the way from a place in it to a place in the file.
import type { TemplateLiteral } from 'acorn';
import { VALUE_MARK } from '../escape/types.ts';
import { findEscapes } from '../expression/unescape.ts';
import type { Edit } from '../layout/dedent.ts';
import { compile, type Compiled } from '../template/compile.ts';
import type { Placeholders } from '../template/syntax/delimiters.ts';
import { TemplateError } from '../template/error.ts';
import { type Backslashes, Source, type Written } from '../template/source.ts';
import type { Span } from '../template/syntax/tokens.ts';
import { findParent } from '../transform/ast.ts';
import { listLiterals, type Piece } from '../transform/literals.ts';
import { attempt } from '../utils/attempt.ts';
import { findRange, type ScriptFile } from './script-file.ts';
import { findBackslashes, type TemplateUse } from './template-uses.ts';

/** One UTF-16 unit of a template, and the stretch of the file that stands for it. */
interface Unit extends Span {
  readonly char: string;
}

/** What there is to say about a stretch of the file. */
export interface Finding extends Span {
  readonly message: string;
}

export class Literal {
  readonly #written: Written;
  readonly #units: readonly Unit[];
  readonly #backslashes: Backslashes;

  constructor(written: Written, units: readonly Unit[], backslashes: Backslashes = 'read') {
    this.#written = written;
    this.#units = units;
    this.#backslashes = backslashes;
  }

  /** All of it. An empty literal has no place. */
  get span(): Span {
    return { start: this.#units[0]?.start ?? 0, end: this.#units.at(-1)?.end ?? 0 };
  }

  /** Throws a `TemplateError` for a bad escape. Dedenting changes no placeholder, so it is left out. */
  read(): Source {
    return new Source(this.#written, false, undefined, this.#backslashes);
  }

  compile(brackets: Placeholders, isPositional = false): Compiled | TemplateError {
    try {
      return compile(this.read(), brackets, isPositional ? 'positional' : 'line');
    } catch (error) {
      if (error instanceof TemplateError) return error;
      throw error;
    }
  }

  /** `span` counts in the text of `source`. */
  locate(source: Source, { start, end }: Span): Span {
    return this.locateWritten(source.toWritten(start), source.toWritten(end));
  }

  locateError({ line, column, reason }: TemplateError): Finding {
    const text = this.#units.map(({ char }) => char).join('');
    const lineEnd = [...text.matchAll(/\r\n?|\n/g)][line - 2];
    let offset = lineEnd ? lineEnd.index + lineEnd[0].length : 0;
    const readSize = (): number => ((text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1);
    // An error counts code points, and a value as the `${…}` that it shows.
    for (let left = column - 1; left > 0; offset += readSize())
      left -= text[offset] === VALUE_MARK && typeof this.#written !== 'string' ? '${…}'.length : 1;
    return { ...this.locateWritten(offset, offset + readSize()), message: reason };
  }

  /** The offsets count in the text as it is written, before its escapes are read. */
  locateWritten(from: number, to: number): Span {
    const limit = (this.#units.at(-1) as Unit).end;
    const start = this.#units[from]?.start ?? limit;
    return { start, end: Math.max(start, this.#units[to - 1]?.end ?? limit) };
  }
}

/** The texts that the template of a use can be. There are none if the file does not spell it out. */
export function listUseLiterals(use: TemplateUse, file: ScriptFile): Literal[] {
  const { node } = use;
  const { text } = file;
  if (node.type === 'TemplateLiteral' && findParent(node)?.type === 'TaggedTemplateExpression')
    return [readTag(node, text, findBackslashes(use))];
  return (listLiterals(file.resolve(node)) ?? []).map((pieces) => readPieces(pieces, text));
}

function readTag({ quasis }: TemplateLiteral, code: string, backslashes: Backslashes): Literal {
  // In ESLint, the range of a quasi has its delimiters: a backtick or `}` before it, and `${` or a backtick after it.
  const spans = quasis.map(({ range, start, end, tail }) =>
    range ? { start: range[0] + 1, end: range[1] - (tail ? 1 : 2) } : { start, end },
  );
  const parts = spans.map((span) => splitUnits(code, span, () => []));
  const raw = parts.map((units) => units.map(({ char }) => char).join(''));
  const units = parts.flatMap((part, index) => {
    const [before, span] = [spans[index - 1], spans[index] as Span];
    return before ? [{ char: VALUE_MARK, start: before.end, end: span.start }, ...part] : part;
  });
  return new Literal(createTag(raw), units, backslashes);
}

/**
 * The strings of a tag, from the raw ones alone. A `Source` works out the escapes of the raw strings itself, if the
 * cooked ones differ from them. The added backslash makes them differ.
 */
export function createTag(raw: readonly string[]): Written {
  return Object.assign(
    raw.map((text) => `${text}\\`),
    { raw },
  );
}

/** A template that is all of a file. */
export function readWhole(text: string): Literal {
  return new Literal(
    text,
    text.split('').map((char, start) => ({ char, start, end: start + 1 })),
  );
}

function readPieces(pieces: readonly Piece[], code: string): Literal {
  const units: Unit[] = [];
  for (const { text, node } of pieces) {
    const previous = units.at(-1)?.end ?? 0;
    const [start, end] = node ? findRange(node) : [previous, previous];
    // It fails for a string with an octal escape, whose units then have the place of the whole.
    const exact = node && attempt(() => splitUnits(code, { start: start + 1, end: end - 1 }, findEscapes));
    const all = exact?.length === text.length ? exact : text.split('').map((char) => ({ char, start, end }));
    for (const unit of all) units.push(unit);
  }
  return new Literal(pieces.map(({ text }) => text).join(''), units);
}

function splitUnits(code: string, span: Span, findEdits: (raw: string) => Edit[]): Unit[] {
  const raw = code.slice(span.start, span.end);
  // JavaScript reads each line end in a literal as a line feed.
  const lineEnds = Array.from(raw.matchAll(/\r\n?/g), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
    text: '\n',
  }));
  const edits = new Map([...lineEnds, ...findEdits(raw)].map((edit) => [edit.start, edit]));
  const units: Unit[] = [];
  for (let at = 0; at < raw.length;) {
    const { end, text } = edits.get(at) ?? { end: at + 1, text: raw.charAt(at) };
    for (const char of text.split('')) units.push({ char, start: span.start + at, end: span.start + end });
    at = end;
  }
  return units;
}
