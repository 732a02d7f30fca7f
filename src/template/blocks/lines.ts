// Decides what becomes of the white space around directives. There are two rules:
// - A line that holds only directives prints nothing, except what one of them prints.
// - A block with content counts as one directive of the line that it starts on, and its content loses that line's indent.
import { locate } from '../error.ts';
import type { Source } from '../source.ts';
import type { Directive, Part, Placeholder } from '../syntax/tokens.ts';
import { createDepthFault, MAX_DEPTH } from './depth.ts';

/** Where a token stands in its line. */
export interface Placement {
  /** What each further line of its text starts with: the white space before it, if nothing else is there. */
  readonly indent: string;
  /** What was removed before it and after it, because its line holds only directives. */
  readonly margin: string;
  readonly lineEnd: string;
  /** Whether its line holds only directives. */
  readonly isAlone: boolean;
}

export interface PlacedToken<Token = Placeholder | Directive> {
  readonly token: Token;
  readonly placement: Placement;
  /** For a directive with content: whether that ends in a line end, which it loses. */
  readonly dropsLineEnd: boolean;
  /** For an `#override`: what its lines lost beyond the directive's own indent. */
  readonly commonIndent: string;
}

interface Line {
  indent: string;
  readonly items: Item[];
  end: string;
}

type Item = string | Placeholder | Directive | ContentBlock;

/** Its first line is the rest of the line of `opener`, and its last line leads up to `closer`. */
interface ContentBlock {
  readonly type: 'content';
  readonly opener: Directive;
  readonly lines: Line[];
  closer: Directive | undefined;
}

/** How the lines of a template or of a content block stand among the lines around them. */
interface Surroundings {
  readonly isContent: boolean;
  /** Whether anything prints before the first line, or after the last, on the same line of the source. */
  readonly startsLine: boolean;
  readonly endsLine: boolean;
  /** What each line loses at its start. */
  readonly removedIndent: string;
}

const HAS_CONTENT = /^(?:embed|slot|override|define)$/;
const PRINTS = /^(?:placeholder|include|embed|slot|body|super)$/;
const BLANK = /^[ \t]*$/;
const WHOLE: Surroundings = { isContent: false, startsLine: true, endsLine: true, removedIndent: '' };

/**
 * Hands `add` the text that is printed and each token, in order. Returns whether the last line holds only directives,
 * so that the line end before it ends the filled text.
 */
export function placeParts(
  parts: readonly Part[],
  source: Source,
  add: (part: string | PlacedToken) => void,
): boolean {
  const lines = splitLines(parts, source);
  addLines(lines, WHOLE);
  return holdsOnlyDirectives(lines, lines.length - 1, WHOLE);

  function addLines(all: readonly Line[], around: Surroundings): void {
    for (let index = 0; index < all.length; index++) addLine(all, index, around);
  }

  function addLine(all: readonly Line[], index: number, around: Surroundings): void {
    const line = all[index] as Line;
    const { items } = line;
    const isAlone = holdsOnlyDirectives(all, index, around);
    const margin = line.indent.slice(findCommonStart(line.indent, around.removedIndent).length);
    const printer = items.findIndex(prints);
    const lastPrinter = items.findLastIndex(prints);
    const lastToken = items.findLastIndex((item) => typeof item !== 'string');
    const lineEnd = (typeof items.at(-1) === 'string' ? (items.at(-1) as string) : '') + line.end;
    let indent = margin;
    if (!isAlone) add(margin);
    items.forEach((item, at) => {
      const isFirst = printer < 0 || at <= printer;
      if (typeof item === 'string') {
        if (isFirst) indent += item;
        if (!isAlone) add(item);
        return;
      }
      const placement = {
        indent: isFirst ? indent : '',
        margin: isAlone && at === Math.max(printer, 0) ? margin : '',
        lineEnd: isAlone && at === (printer < 0 ? lastToken : printer) ? lineEnd : '',
        isAlone,
      };
      if (item.type !== 'content') {
        add({ token: item, placement, dropsLineEnd: false, commonIndent: '' });
        return;
      }
      const startsLine = isFirst && (index > 0 || around.startsLine);
      const endsLine = at >= lastPrinter && (index < all.length - 1 || around.endsLine);
      const removedIndent =
        startsLine && (index > 0 || !around.isContent) ? line.indent : around.removedIndent;
      addContent(item, placement, { isContent: true, startsLine, endsLine, removedIndent });
    });
    if (!isAlone) add(line.end);
  }

  function addContent(
    { opener, lines: all, closer }: ContentBlock,
    placement: Placement,
    around: Surroundings,
  ): void {
    const last = all.at(-1) as Line;
    const isLastEmpty = last.items.length === 0 && around.removedIndent.startsWith(last.indent);
    const dropsLineEnd = all.length > 1 && (isLastEmpty || holdsOnlyDirectives(all, all.length - 1, around));
    const commonIndent = opener.type === 'override' ? findCommonIndent(all, around) : '';
    add({ token: opener, placement, dropsLineEnd, commonIndent });
    addLines(all, { ...around, removedIndent: around.removedIndent + commonIndent });
    if (closer) add({ token: closer, placement, dropsLineEnd: false, commonIndent: '' });
  }
}

/** The white space that `text` ends with, if that is all of its last line. */
export function findIndent(text: string, startsLine: boolean): string {
  let start = text.length;
  while (start > 0 && (text[start - 1] === ' ' || text[start - 1] === '\t')) start--;
  return (start === 0 ? startsLine : text[start - 1] === '\n') ? text.slice(start) : '';
}

/** It leaves an `#end` that does not match for the compiler to report. */
function splitLines(parts: readonly Part[], source: Source): Line[] {
  const all = [createLine()];
  let lines = all;
  const open: { readonly block: ContentBlock | undefined; readonly outer: Line[] }[] = [];
  for (const part of parts) {
    const line = lines.at(-1) as Line;
    if (typeof part === 'string') {
      addText(part, lines, lines === all && all.length === 1 && line.items.length === 0);
    } else if (HAS_CONTENT.test(part.type)) {
      if (open.length >= MAX_DEPTH) throw locate(createDepthFault(), source, part.start);
      const block: ContentBlock = {
        type: 'content',
        opener: part as Directive,
        lines: [createLine()],
        closer: undefined,
      };
      line.items.push(block);
      open.push({ block, outer: lines });
      lines = block.lines;
    } else {
      if (part.type === 'if' || part.type === 'for') open.push({ block: undefined, outer: lines });
      const closed = part.type.startsWith('end') ? open.pop() : undefined;
      if (closed?.block) [closed.block.closer, lines] = [part as Directive, closed.outer];
      else line.items.push(part);
    }
  }
  return all;
}

function addText(text: string, lines: Line[], startsLine: boolean): void {
  for (let at = 0; ;) {
    const line = lines.at(-1) as Line;
    const start = at;
    if (startsLine || at > 0) while (text[at] === ' ' || text[at] === '\t') at++;
    if (at > start) line.indent = text.slice(start, at);
    const next = text.indexOf('\n', at);
    const end = next < 0 ? text.length : next > at && text[next - 1] === '\r' ? next - 1 : next;
    if (end > at) line.items.push(text.slice(at, end));
    if (next < 0) return;
    line.end = text.slice(end, (at = next + 1));
    lines.push(createLine());
  }
}

/** Several directives that print make one line together, which is then like any other. */
function holdsOnlyDirectives(lines: readonly Line[], index: number, around: Surroundings): boolean {
  const { items } = lines[index] as Line;
  const [isFirst, isLast] = [index === 0, index === lines.length - 1];
  if ((isFirst && !around.startsLine) || (isLast && !around.endsLine)) return false;
  const hasDirective =
    (around.isContent && (isFirst || isLast)) || items.some((item) => typeof item !== 'string');
  const [printer, second] = hasDirective ? items.filter(prints) : [];
  return hasDirective && !second && typeof printer !== 'string' && printer?.type !== 'placeholder';
}

/** The white space that all the lines that print have, beyond what they lose anyway. */
function findCommonIndent(lines: readonly Line[], around: Surroundings): string {
  const { removedIndent } = around;
  const indents = lines
    .filter(({ items }) => items.some(prints))
    .map(({ indent }) => (indent.startsWith(removedIndent) ? indent.slice(removedIndent.length) : ''));
  return indents.reduce(findCommonStart, indents[0] ?? '');
}

function findCommonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

function prints(item: Item): boolean {
  if (typeof item === 'string') return !BLANK.test(item);
  return PRINTS.test(item.type === 'content' ? item.opener.type : item.type);
}

function createLine(): Line {
  return { indent: '', items: [], end: '' };
}
