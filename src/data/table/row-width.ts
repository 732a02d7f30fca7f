// In CSV, a row with the wrong number of cells may have its values in the wrong columns.
import type { TableRecord } from '../types.ts';
import type { Layout } from './layout.ts';
import { isFigure, measureWidth } from './shape.ts';

/** Returns a test of whether a record is to be read, which reports each one that is not. */
export function createWidthCheck(layout: Layout): (record: TableRecord) => boolean {
  const { width, settings, table } = layout;
  // A sheet has no separators, so its cells cannot move.
  if (table.separator === undefined) return () => true;
  const { shortRows, describeOption } = settings;
  const isHarmless = createSurplusTest(layout);
  const headerHint = layout.isDetected
    ? ` If the header is on another line, give its number with ${describeOption('header')}.`
    : '';

  return (record) => {
    const { cells, line } = record;
    if (cells.length === width || (cells.length < width ? shortRows === 'pad' : isHarmless(record)))
      return true;
    if (cells.length > width) {
      const separator = table.separator === '\t' ? 'a tab' : `"${table.separator ?? ''}"`;
      const fix = `Put quotes around a cell that holds ${separator}, and give every column a name`;
      const naming = `${describeOption('header', layout.header.line)} and ${describeOption('columns')}`;
      const way = settings.columns ? '' : `, in the file or with ${naming}`;
      layout.reject(line, 'syntax', 'long', `${describeWidth(record, layout)} ${fix}${way}.${headerHint}`);
    } else if (shortRows === 'skip') {
      layout.note(line, `Skipped, since it has ${countCells(record)} and not ${width}.`);
    } else {
      const [pad, skip] = ['pad', 'skip'].map((value) => describeOption('shortRows', value));
      const fix = `Add ${pad ?? ''} if its last cells are empty, or ${skip ?? ''} to leave it out.`;
      layout.reject(line, 'ambiguous', 'short', `${describeWidth(record, layout)} ${fix}${headerHint}`);
    }
    return false;
  };
}

export function describeWidth(record: TableRecord, { header, width, settings }: Layout): string {
  const names = settings.columns ? settings.describeOption('columns') : `the header on line ${header.line}`;
  return `This row has ${countCells(record)}, but ${names} has ${width}.`;
}

/** Returns a test of whether the cells after the last named column leave the others where they belong. */
function createSurplusTest({ header, firstRows, width }: Layout): (record: TableRecord) => boolean {
  const lengths = firstRows.map(({ cells }) => cells.length).filter((length) => length >= width);
  const shortest = lengths.length > 0 ? Math.min(...lengths) : 0;
  const usual = Math.max(header.cells.length, shortest);
  // The header's empty cells at the end are columns only if the rows have them too.
  const columns = shortest >= header.cells.length ? header.cells.length : width;
  const toShape = ({ cells }: TableRecord): string =>
    cells
      .slice(0, width)
      .map((cell) => (isFigure(cell) ? '0' : cell ? 'a' : '-'))
      .join('');
  // A separator at the end of just one row may be harmless, or the row's cells may have moved to the right over an
  // empty last one. It passes only if the row is like the others, and their last cell is never empty.
  const shapes = firstRows.filter(({ cells }) => cells.length <= usual).map(toShape);
  const harmless = new Set(shapes.some((shape) => shape.endsWith('-')) ? [] : shapes);
  const isOverfull = (record: TableRecord): boolean => measureWidth(record) > width;
  const isUsual = firstRows.filter(isOverfull).length * 2 > firstRows.length;
  const plainShapes = new Set(firstRows.filter((row) => !isOverfull(row)).map(toShape));
  // A remark after a figure, in a row that is otherwise like the others. A cell that had moved there would be the figure.
  const isRemark = (record: TableRecord): boolean =>
    plainShapes.has(toShape(record)) &&
    isFigure(record.cells[width - 1] ?? '') &&
    !record.cells.slice(width).some(isFigure);
  return (record) =>
    isOverfull(record)
      ? record.cells.length <= columns && (isUsual || isRemark(record))
      : record.cells.length <= usual || harmless.has(toShape(record));
}

function countCells({ cells }: TableRecord): string {
  return cells.length === 1 ? '1 cell' : `${cells.length} cells`;
}
