import { isCode } from '../escape/escapers.ts';
import { createPainter, type NamedStyles, type Painter } from '../layout/styles.ts';
import { advance, pad, width } from '../layout/width.ts';
import type { Escape } from '../template/options.ts';
import { check, checkOptions, STRING } from '../utils/validate.ts';
import { BORDERS, type Edge } from './borders.ts';
import { findWidestCharacter, fitLines, toPrintable, trimEnd } from './cell-text.ts';
import { findUnit, fitEscaped } from './escaped-cells.ts';
import { BOX_SCHEMA, type BoxOptions, type Drawing } from './options.ts';

// The columns that a title takes beyond its own: a space and a piece of the border on each side.
const TITLE_MARGIN = 4;

/**
 * Draws a border around `text`.
 *
 * @example
 * box('Update available');
 * // ╭──────────────────╮
 * // │ Update available │
 * // ╰──────────────────╯
 */
export function box(text: string, options: BoxOptions = {}): string {
  check('The text', text, STRING);
  checkOptions(options, BOX_SCHEMA);
  return prepareBox(text, options, {}).draw(options.width ?? Infinity);
}

/** `escape` is the one that the text's values got. */
export function prepareBox(
  given: string,
  options: BoxOptions,
  styles: NamedStyles,
  escape: Escape = false,
): Drawing {
  const { border = 'rounded', padding = 1, align = 'left' } = options;
  const [emptyLines, spaces] = typeof padding === 'number' ? [0, padding] : padding;
  const text = toPrintableWithTabs(given);
  const printableTitle = toPrintable(options.title ?? '');
  const title = width(printableTitle) > 0 ? printableTitle : '';
  const paint = createPainter(options.style ?? '', styles);
  const characters = border === 'none' ? undefined : BORDERS[border];

  const unit = findUnit(escape);

  const draw = (columns: number): string => {
    const narrowest = findWidestCharacter(text, unit);
    const most = Math.max(narrowest, columns - (characters ? 2 : 0));
    // In a narrow box the padding gives way, so that the text keeps half of the room.
    const side =
      Math.min(spaces, (most - Math.max(narrowest, Math.min(width(text), Math.floor(most / 2)))) / 2) | 0;
    const lines = fitEscaped(text, Math.max(1, most - 2 * side), escape);
    const needed = Math.max(width(lines.join('\n')) + 2 * side, title ? width(title) + TITLE_MARGIN : 0);
    const inside = options.width === undefined ? Math.min(needed, most) : most;

    const [margin, empty] = [' '.repeat(side), Array<string>(emptyLines).fill('')];
    const body = [...empty, ...lines, ...empty].map(
      (line) => margin + pad(line, inside - 2 * side - width(line), align) + margin,
    );
    if (!characters) {
      const heading = title ? fitLines(paint(title), Math.max(1, inside), 'truncate', unit) : [];
      return [...heading, ...body].map(trimEnd).join('\n');
    }
    const vertical = paint(characters.vertical);
    return [
      drawEdge(characters.top, inside, title, paint, unit),
      ...body.map((line) => vertical + line + vertical),
      drawEdge(characters.bottom, inside, '', paint),
    ].join('\n');
  };
  return { draw, hasCode: isCode(escape) };
}

function drawEdge(
  [left, line, , right]: Edge,
  columns: number,
  title: string,
  paint: Painter,
  unit?: RegExp,
): string {
  const room = columns - TITLE_MARGIN;
  const start = title && room > 0 ? `${line} ${fitLines(title, room, 'truncate', unit).join('')} ` : '';
  return paint(left + start + line.repeat(columns - width(start)) + right);
}

/** A tab's width depends on where the box stands, so it becomes the spaces that it has in the text alone. */
function toPrintableWithTabs(text: string): string {
  return text.replace(/[^\n]*\n?/g, (line) => {
    let column = 0;
    const pieces = line.split('\t').map((piece, index) => {
      const spaces = index === 0 ? 0 : advance('\t', column) - column;
      const printable = toPrintable(piece);
      column += spaces + width(printable);
      return ' '.repeat(spaces) + printable;
    });
    return pieces.join('');
  });
}
