// How a cell is compared. It takes the type of the other operand. `text` is always the cell's text with its spaces.
import { parseNumber, spellsNumber } from '../../format/value.ts';
import { parseIso } from '../../format/zoned-time.ts';
import { repr } from '../../pretty/repr.ts';
import { CellReader } from './interpret.ts';
import { findCurrencyName } from './parse-number.ts';
import { parseTime } from './parse-time.ts';

/** Whether a cell equals a value that is no cell. */
export function equalsValue(cell: CellReader, text: string, other: unknown): boolean {
  if (typeof other === 'string') return text.normalize() === other.normalize();
  if (typeof other === 'boolean') return cell.answer === other;
  if (typeof other !== 'number' && typeof other !== 'bigint') return other == null && cell.isBlank;
  // eslint-disable-next-line eqeqeq -- a bigint can equal a number
  return parseNumber(cell.findNumber() ?? 'NaN') == other;
}

/** A string that is the same for two cells that are equal. */
export function toEquatableCell(cell: CellReader, text: string, other: CellReader): string {
  const areNumbers =
    (cell.text !== other.text || (cell.stored ?? other.stored)) &&
    cell.anyNumber &&
    other.anyNumber &&
    findCurrencyName(cell.text) === findCurrencyName(other.text);
  if (!areNumbers) return text.normalize();
  if (cell.text !== other.text) cell.noteReading('is compared as a number');
  return String(parseNumber(cell.getNumber()));
}

/** The operand of `<` and its like. `other` is a value, or the reader of another cell. */
export function toOrdered(cell: CellReader, text: string, other: unknown): string | number | bigint {
  if (typeof other === 'string' && parseIso(other)) return cell.getDate();
  if (typeof other === 'string' && !spellsNumber(other)) return toOrderedString(cell, text, other);
  if (other instanceof CellReader && !(cell.anyNumber && other.anyNumber)) {
    const time = cell.findTime();
    if (time !== undefined && other.findTime() !== undefined) return time;
    if (cell.findDate() ?? other.findDate()) return cell.getInstant();
    if (areText(cell, other)) return text;
  }
  return parseNumber(cell.getNumber());
}

/** Two cells are text only if their columns are, so that one odd row cannot turn a sum into a join. */
export function areText(...cells: readonly CellReader[]): boolean {
  return (
    cells.every(({ anyNumber }) => anyNumber === undefined) &&
    cells.every(({ column }) => !column.has('number')) &&
    cells.some(({ column }) => column.has('word'))
  );
}

/** `other` stays as it is, so this is a string that sorts beside it as the cell should. */
function toOrderedString(cell: CellReader, text: string, other: string): string {
  const otherTime = parseTime(other);
  const time = otherTime === undefined ? undefined : cell.findTime();
  if (time !== undefined && otherTime !== undefined)
    return time < otherTime ? '' : time > otherTime ? `${other} ` : other;
  if (/\d/.test(other) && !(parseIso(cell.text) && /^\d{4}-/.test(other)) && cell.findDate())
    cell.throwFault(`is a date, and ${repr(other)} would be compared as text. Write it as in '2030-06-21'.`);
  return text;
}
