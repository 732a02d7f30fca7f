import { truncate, width } from '../../layout/width.ts';
import { NO_COLORS } from '../../pretty/build.ts';
import { printTree } from '../../pretty/print-tree.ts';
import { printFlat, type Tree } from '../../pretty/tree.ts';
import type { EntryFormatter, ShowEntry } from '../entry-formatter.ts';
import { shorten } from '../text.ts';
import { ABSENT, type Change, findChanges } from './changes.ts';
import { escapeLookalikes, printLineDiff } from './line-diff.ts';
import { type Part, Snapshot, SnapshotBuilder, takeSnapshot, type ValueSnapshot } from './snapshot.ts';

// Changes that are not printed are still counted, up to this many times `maxItems`.
const COUNTED_PER_ITEM = 1000;
const MAX_KEY_COLUMNS = 60;
const MAX_PATH_COLUMNS = 1000;

/** What `show.diff` prints. Where it finds nothing, it says what may have hidden a difference. */
export function listDiff(formatter: EntryFormatter, before: unknown, after: unknown): ShowEntry {
  if (before === after && Object(before) === before) {
    return { value: formatter.note('(no differences: they are the same object)') };
  }
  // With one snapshot of both, an object that they share is copied once.
  const both = takeSnapshot([before, after]);
  const { items } = both.root as Snapshot;
  const lines = printDiff(formatter, { ...both, root: items[0] }, { ...both, root: items[1] });
  if (lines.length > 0) return { lines };
  const caveat = both.unread.size > 0 ? `; not compared: ${[...both.unread].join(', ')}` : '';
  return { value: formatter.note(`(no differences${caveat})`) };
}

/** The lines for each difference between two values, and none if they are deeply equal. Paths start with `root`. */
export function printDiff(
  formatter: EntryFormatter,
  before: ValueSnapshot,
  after: ValueSnapshot,
  root = '',
): string[] {
  const { maxItems } = formatter;
  const limit = Math.max(1, maxItems) * COUNTED_PER_ITEM;
  const writeMapKey = (key: Part): string => shorten(printFlat(buildPart(formatter, key)), MAX_KEY_COLUMNS);
  const changes = findChanges(before, after, { root, limit, writeMapKey });
  const lines = changes.slice(0, maxItems).flatMap((change) => printChange(formatter, change));
  if (changes.length <= maxItems) return lines;
  return [
    ...lines,
    formatter.note(`… ${changes.length < limit ? '' : 'at least '}${changes.length - maxItems} more`).text,
  ];
}

/** A part has no colours of its own, since it is painted as removed or added. */
function buildPart(formatter: EntryFormatter, part: Part): Tree {
  return new SnapshotBuilder({ ...formatter.settings, palette: NO_COLORS }).build(part);
}

function printChange(formatter: EntryFormatter, { path, before, after }: Change): string[] {
  const { columns, indentStr: indent } = formatter;
  const label = truncate(path, MAX_PATH_COLUMNS, { ellipsis: '…', position: 'middle' });
  const head = path ? `${formatter.paint('label', label)}: ` : '';

  if (before === ABSENT || after === ABSENT) {
    const [side, part] = before === ABSENT ? (['added', after] as const) : (['removed', before] as const);
    // The path has a colour of its own, so spaces hold its place until the value is painted.
    const text = printTree(buildPart(formatter, part), {
      columns,
      indent,
      head: `${' '.repeat(width(head))}${side} `,
    });
    return text
      .slice(width(head))
      .split('\n')
      .map((line, row) => (row === 0 ? head : '') + formatter.paint(side, line));
  }

  const [was, is] = [buildPart(formatter, before), buildPart(formatter, after)];
  const [oldFlat, newFlat] = escapeLookalikes(printFlat(was), printFlat(is));
  const [oldText, newText] = [readText(before), readText(after)];
  const fits = width(`${head}${oldFlat} → ${newFlat}`) <= columns;
  const margin = path ? indent : '';
  const putBelow = (lines: string[]): string[] => [
    ...(path ? [head.trimEnd()] : []),
    ...lines.map((line) => line && margin + line),
  ];

  const areTexts =
    typeof before === typeof after && oldText !== undefined && newText !== undefined && oldText !== newText;
  if (areTexts && (!fits || oldFlat === newFlat || [oldText, newText].every((text) => /\n./.test(text)))) {
    return putBelow(printLineDiff(formatter, oldText, newText, columns - width(margin)));
  }
  const note = oldFlat === newFlat ? [formatter.paint('note', '(they differ in what is not printed)')] : [];
  if (fits)
    return [
      [`${head}${formatter.paint('removed', oldFlat)} →`, formatter.paint('added', newFlat), ...note].join(
        ' ',
      ),
    ];
  const printSide = (side: 'removed' | 'added', sign: string, tree: Tree): string[] =>
    printTree(tree, { columns: columns - width(margin) - 2, indent })
      .split('\n')
      .map((line) => formatter.paint(side, `${sign} ${line}`));
  return putBelow([...printSide('removed', '-', was), ...printSide('added', '+', is), ...note]);
}

/** A string, or what an object prints that has nothing else to show. */
function readText(part: Part): string | undefined {
  if (part instanceof Snapshot) return part.kind === 'opaque' ? part.name : undefined;
  return typeof part === 'string' ? part : undefined;
}
