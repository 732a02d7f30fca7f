// A header of two rows, in which a name such as "Fees" spans the columns "Spring" and "Autumn" below it.
import type { TableRecord } from '../types.ts';
import type { Layout } from './layout.ts';
import { compareWithRows, findKind } from './shape.ts';

/**
 * The line below the header, if it is the header's lower row. That has names where the header has none, and leaves
 * another column empty. Merged cells confirm it, or else figures below its names do.
 */
export function findLowerHeader({ header, firstRows, table }: Layout): TableRecord | undefined {
  const [first, ...rows] = firstRows;
  if (!first || rows.length === 0 || first.line !== (header.lastLine ?? header.line) + 1) return undefined;
  const fillsHole = first.cells.some((cell, position) => cell && position > 0 && !header.cells[position]);
  const leavesHole = header.cells.some((name, position) => name && !first.cells[position]);
  if (!fillsHole || !leavesHole) return undefined;
  const { labels, values } = compareWithRows(first, rows);
  if (values > 0) return undefined;
  const hasOnlyNames = first.cells.every((cell, position) => !cell || findKind(first, position) !== 'number');
  return labels > 1 || (hasOnlyNames && table.hasMerge?.(header.line)) ? first : undefined;
}

export function rejectLowerHeader(lower: TableRecord, layout: Layout): void {
  const { extraRows, describeOption } = layout.settings;
  if (extraRows === 'skip') {
    layout.note(lower.line, 'Skipped as the second row of the header.');
    return;
  }
  const naming = `${describeOption('header', lower.line)} and ${describeOption('columns', joinNames(layout.header, lower))}`;
  const fix = `Name the columns with ${naming}, or add ${describeOption('extraRows', 'keep')} if it is data.`;
  layout.reject(lower.line, 'ambiguous', 'header', `This looks like the second row of the header. ${fix}`);
}

/** Each column gets its lower name. If any of those is there twice, they all get the name of their group too. */
function joinNames(upper: TableRecord, lower: TableRecord): string[] {
  const length = Math.max(...[upper, lower].map(({ cells }) => cells.findLastIndex(Boolean) + 1));
  const given = lower.cells.filter(Boolean);
  const needsGroup = new Set(given).size < given.length;
  let group = '';
  return Array.from({ length }, (_, position) => {
    const [above = '', below = ''] = [upper.cells[position], lower.cells[position]];
    if (above) group = above;
    const name = below && needsGroup ? `${group} ${below}` : below || above;
    // The command splits its list of names at commas.
    return name.replace(/[\s,]+/g, ' ').trim();
  });
}
