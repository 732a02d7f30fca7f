// References to cells, such as `B2:B9`, and the formulas that total a column with them.

const RANGE = /^\$?([A-Z]{1,3})\$?(\d{1,8})(?::\$?([A-Z]{1,3})\$?(\d{1,8}))?$/i;
const AGGREGATE = /^(?:SUM|SUBTOTAL|(?:_xlfn\.)?AGGREGATE|AVERAGE|COUNTA?)$/i;
const WRAPPER = /^(?:ROUND|ROUNDUP|ROUNDDOWN|IFERROR|\d+|"")$/i;
// The longest formula that a spreadsheet allows.
const LONGEST_FORMULA = 8192;

/** Rows count from 1, and columns from 0. */
export interface Range {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export function parseRange(text: string): Range | undefined {
  const [, left, top, right = left, bottom = top] = RANGE.exec(text) ?? [];
  if (left === undefined || right === undefined) return undefined;
  return { top: Number(top), bottom: Number(bottom), left: parseColumn(left), right: parseColumn(right) };
}

/** The position of the column in a reference such as `AB12`, from 0. It is -1 if there are no letters. */
export function parseColumn(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    const letter = (reference.charCodeAt(at) | 0x20) - 0x60;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  return column - 1;
}

/**
 * Whether the formula of a cell does nothing but total other rows of its sheet, as `SUM(B2:B9)` and `B4+B9` do.
 * A running total takes in its own row, and so is none.
 */
export function isTotalFormula(formula: string, row: number, column: number): boolean {
  if (formula.length > LONGEST_FORMULA) return false;
  const ranges: Range[] = [];
  let isAggregate = false;
  for (const word of formula.split(/[\s(),+]+/)) {
    const range = parseRange(word);
    if (range && (range.bottom < row || range.top > row)) ranges.push(range);
    else if (AGGREGATE.test(word)) isAggregate = true;
    else if (word !== '' && !WRAPPER.test(word)) return false;
  }
  const isOwnColumn = ranges.every(({ left, right }) => left <= column && column <= right);
  if (!isAggregate) return isOwnColumn && ranges.length > 1;
  return ranges.some(({ top, bottom }) => isOwnColumn || bottom > top);
}
