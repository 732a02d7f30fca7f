// A template that is written in the file, and the way from a place in it to a place in the file.
import type { AnyNode } from 'acorn';
import { VALUE_MARK } from '../escape/types.ts';
import { findEscapes } from '../expression/unescape.ts';
import type { Edit } from '../layout/dedent.ts';
import { compile, type Compiled } from '../template/compile.ts';
import type { Placeholders } from '../template/syntax/delimiters.ts';
import { TemplateError } from '../template/error.ts';
import { Source, type Written } from '../template/source.ts';
import type { Span } from '../template/syntax/tokens.ts';
import { findParent } from '../transform/ast.ts';
import { listLiterals, type Piece } from '../transform/literals.ts';
import { findRange, type LintedFile } from './linted-file.ts';
import type { TemplateUse } from './template-uses.ts';

/** One UTF-16 unit of a template, and the stretch of the file that stands for it. */
interface Unit extends Span {
  readonly char: string;
}

/** What a rule has to say about a stretch of the file. */
export interface Finding extends Span {
  readonly message: string;
}

export class Literal {
  readonly #written: Written;
  readonly #units: readonly Unit[];

  constructor(written: Written, units: readonly Unit[]) {
    this.#written = written;
    this.#units = units;
  }

  /** Dedenting changes no placeholder, so it is left out, and every offset stays one in the literal. */
  compile(brackets: Placeholders, isPositional = false): Compiled | TemplateError {
    try {
      return compile(new Source(this.#written, false), brackets, isPositional ? 'positional' : 'line');
    } catch (error) {
      if (error instanceof TemplateError) return error;
      throw error;
    }
  }

  /** `span` counts in the text of `source`. */
  locate({ source }: Compiled, { start, end }: Span, message: string): Finding {
    return this.#locateUnits(source.toWritten(start), source.toWritten(end), message);
  }

  locateError({ line, column, reason }: TemplateError): Finding {
    const text = this.#units.map(({ char }) => char).join('');
    const lineEnd = [...text.matchAll(/\r\n?|\n/g)][line - 2];
    let offset = lineEnd ? lineEnd.index + lineEnd[0].length : 0;
    const readSize = (): number => ((text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1);
    // An error counts code points, and a value as the `${…}` that it shows.
    for (let left = column - 1; left > 0; offset += readSize())
      left -= text[offset] === VALUE_MARK && typeof this.#written !== 'string' ? '${…}'.length : 1;
    return this.#locateUnits(offset, offset + readSize(), reason);
  }

  #locateUnits(from: number, to: number, message: string): Finding {
    const limit = (this.#units.at(-1) as Unit).end;
    const start = this.#units[from]?.start ?? limit;
    return { start, end: Math.max(start, this.#units[to - 1]?.end ?? limit), message };
  }
}

/** The texts that the template of a use can be. There are none if the file does not spell it out. */
export function listUseLiterals({ node }: TemplateUse, file: LintedFile): Literal[] {
  const { text } = file.sourceCode;
  if (node.type === 'TemplateLiteral' && findParent(node)?.type === 'TaggedTemplateExpression')
    return [readTag(node.quasis, text)];
  return (listLiterals(file.resolve(node)) ?? []).map((pieces) => readPieces(pieces, text));
}

function readTag(quasis: readonly AnyNode[], code: string): Literal {
  // The range of a quasi has its delimiters: a backtick or `}` before it, and `${` or a backtick after it.
  const spans = quasis.map(findRange).map(([start, end], index) => ({
    start: start + 1,
    end: end - (index < quasis.length - 1 ? 2 : 1),
  }));
  const parts = spans.map((span) => splitUnits(code, span, () => []));
  const raw = parts.map((units) => units.map(({ char }) => char).join(''));
  const units = parts.flatMap((part, index) => {
    const [before, span] = [spans[index - 1], spans[index] as Span];
    return before ? [{ char: VALUE_MARK, start: before.end, end: span.start }, ...part] : part;
  });
  return new Literal(createTag(raw), units);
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

function readPieces(pieces: readonly Piece[], code: string): Literal {
  const units: Unit[] = [];
  for (const { text, node } of pieces) {
    const previous = units.at(-1)?.end ?? 0;
    const [start, end] = node ? findRange(node) : [previous, previous];
    const exact = node && tryToSplit(code, { start: start + 1, end: end - 1 });
    const all = exact?.length === text.length ? exact : text.split('').map((char) => ({ char, start, end }));
    for (const unit of all) units.push(unit);
  }
  return new Literal(pieces.map(({ text }) => text).join(''), units);
}

/** Gives nothing for a string with an octal escape, whose units then have the place of the whole. */
function tryToSplit(code: string, span: Span): Unit[] | undefined {
  try {
    return splitUnits(code, span, findEscapes);
  } catch {
    return undefined;
  }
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
