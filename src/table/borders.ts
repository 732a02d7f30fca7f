import { oneOf } from '../utils/validate.ts';

/** The lines with which a table, a tree or a box is drawn. */
export type Border = 'none' | 'ascii' | 'single' | 'rounded';

/** The characters of a horizontal line: its left end, the line itself, a crossing, and its right end. */
export type Edge = readonly [left: string, line: string, crossing: string, right: string];

export interface BorderCharacters {
  readonly top: Edge;
  readonly middle: Edge;
  readonly bottom: Edge;
  readonly vertical: string;
}

export const BORDER = /* @__PURE__ */ oneOf('none', 'ascii', 'single', 'rounded');

export const BORDERS: Readonly<Record<Exclude<Border, 'none'>, BorderCharacters>> = {
  ascii: {
    top: ['+', '-', '+', '+'],
    middle: ['+', '-', '+', '+'],
    bottom: ['+', '-', '+', '+'],
    vertical: '|',
  },
  single: {
    top: ['┌', '─', '┬', '┐'],
    middle: ['├', '─', '┼', '┤'],
    bottom: ['└', '─', '┴', '┘'],
    vertical: '│',
  },
  rounded: {
    top: ['╭', '─', '┬', '╮'],
    middle: ['├', '─', '┼', '┤'],
    bottom: ['╰', '─', '┴', '╯'],
    vertical: '│',
  },
};
