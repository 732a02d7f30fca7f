// Reads a file as it is being typed, when one of its lines may be no code yet.
import { parse } from '../../transform/ast.ts';
import { ParsedFile } from './parsed-file.ts';

/** Text that was added to close a literal. The file's offsets after it are less than the parsed ones. */
export interface Patch {
  readonly offset: number;
  readonly text: string;
}

export interface Repaired {
  readonly file: ParsedFile;
  /** The text that it has in the virtual code. */
  readonly text: string;
  readonly patch: Patch | undefined;
}

const MAX_BLANKED_LINES = 4;
const MAX_OPEN_LITERALS = 3;

/** Gives nothing if no repair of a few lines helps. */
export function parseWithRepairs(source: string, name: string): Repaired | undefined {
  const result = tryToParse(source, name);
  if (result instanceof ParsedFile) return { file: result, text: source, patch: undefined };
  for (const patch of listPatches(source, result)) {
    const text = source.slice(0, patch.offset) + patch.text + source.slice(patch.offset);
    const file = tryToParse(text, name);
    if (file instanceof ParsedFile) return { file, text, patch };
  }
  const file = parseWithoutLines(source, name, result, MAX_BLANKED_LINES);
  return file && { file, text: source, patch: undefined };
}

/** Gives the offset of the error if it fails. */
function tryToParse(text: string, name: string): ParsedFile | number {
  let nodes;
  try {
    nodes = parse(text, name);
  } catch (error) {
    return (error as { pos?: number }).pos ?? 0;
  }
  return new ParsedFile(text, nodes);
}

/** A template whose closing quote is yet to be typed ends with its line. The nearest ones before the error are tried. */
function listPatches(source: string, errorOffset: number): Patch[] {
  const lines = [...source.matchAll(/^.*\$<.*/gm)].filter(({ index }) => index <= errorOffset);
  const open = lines.flatMap(({ 0: line, index }) => {
    const quote = ['`', "'", '"'].find((mark) => line.replace(/\\./g, '').split(mark).length % 2 === 0);
    return quote ? { offset: index + line.length, quote } : [];
  });
  return open
    .slice(-MAX_OPEN_LITERALS)
    .reverse()
    .flatMap(({ offset, quote }) => [quote, `${quote})`].map((text) => ({ offset, text })));
}

/** The line of the error is blanked out, or the one before it, which may be unfinished. */
function parseWithoutLines(
  text: string,
  name: string,
  errorOffset: number,
  tries: number,
): ParsedFile | undefined {
  const findStart = (at: number): number => text.slice(0, at).lastIndexOf('\n') + 1;
  // Braces stay, so that the blocks around the line still pair up.
  const blank = (start: number): string =>
    text.slice(0, start) + text.slice(start).replace(/.*/, (line) => line.replace(/[^{}]/g, ' '));
  const own = findStart(errorOffset);
  const withoutOwn = blank(own);
  const result = tryToParse(withoutOwn, name);
  if (result instanceof ParsedFile) return result;
  const other = tryToParse(blank(findStart(text.slice(0, own).trimEnd().length)), name);
  if (other instanceof ParsedFile) return other;
  return tries > 1 && withoutOwn !== text
    ? parseWithoutLines(withoutOwn, name, result, tries - 1)
    : undefined;
}
