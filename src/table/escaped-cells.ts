// Keeps the layout of a table, a tree or a box from undoing the escape of its text.
import { createEscaper, findRules, isCode } from '../escape/escapers.ts';
import { type EscapeName, VALUE_MARK } from '../escape/types.ts';
import type { Compiled } from '../template/compiled.ts';
import { adaptPlan } from '../template/conversion-plan.ts';
import { locate } from '../template/error.ts';
import type { Context, Escape } from '../template/options.ts';
import { Source } from '../template/source.ts';
import { Fault } from '../utils/fault.ts';
import { width } from '../layout/width.ts';
import { fitLines, type Overflow, toPrintable } from './cell-text.ts';

/** Text that `sh`, `sql` and `json` write in one way outside quotes, and in another way or not at all elsewhere. */
const PROBE = 'a b';

/** The escape that limits how a text is laid out: one for code if there is any, or else the first. */
export function findLayoutEscape({ escape, conversions }: Context, template?: Compiled): Escape {
  const own = template?.allFields.map(({ plan }) => adaptPlan(plan, conversions).escape?.name) ?? [];
  const escapes = [escape, ...own];
  return escapes.find(isCode) ?? escapes.find(Boolean) ?? false;
}

/** What `escape` writes for one character, which no cut may split. A user's own escape is taken to write entities. */
export function findUnit(escape: Escape): RegExp | undefined {
  return findRules(typeof escape === 'function' ? 'html' : escape)?.unit;
}

/** `fitLines` for text that `escape` made. */
export function fitEscaped(text: string, columns: number, escape: Escape, overflow?: Overflow): string[] {
  if (isCode(escape) && width(text) > columns)
    refuse(text, escape, 'is too wide to stay whole. Give it more room');
  return fitLines(text, columns, overflow, findUnit(escape));
}

/** `toPrintable` for a cell or a label. In code, each further line would have other text before it. */
export function toPrintableEscaped(text: string, escape: Escape): string {
  const printable = toPrintable(text);
  if (isCode(escape) && (printable !== text || /[\n\xad]/.test(text)))
    refuse(text, escape, 'has a line break or a control character. Write the lines with a #for loop');
  return printable;
}

/**
 * The template of a cell or a label is escaped as if it began the text. So it must not leave open a quote, or anything
 * else that changes how the values after it are read. `isLast` says that nothing follows on its line.
 */
export function assertClosed(text: string, { escape }: Context, isLast: boolean): void {
  if (!isCode(escape) || !findRules(escape)?.isStrict) return;
  const isClosed =
    probeAfter(`${text}\n`, escape) === probeAfter('', escape) &&
    // A comment of the shell ends with its line, so a value that is quoted otherwise does no harm in it.
    (isLast || probeAfter(`${text} `, escape) !== undefined);
  if (!isClosed)
    refuse(text, escape, 'leaves a quote or a command open. Put all of that in one cell, or use a #for loop');
}

/** How a value would be written after `text`. Gives nothing if it would be refused. */
function probeAfter(text: string, escape: EscapeName): string | undefined {
  const escaper = createEscaper(escape);
  escaper.read(text);
  try {
    return escaper.escape(PROBE, PROBE, { skeleton: VALUE_MARK, offset: 1, isLone: false });
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

function refuse(text: string, escape: string, complaint: string): never {
  const fault = new Fault(
    'format',
    `Layout would undo the escape "${escape}" of this text, which ${complaint}.`,
  );
  throw locate(fault, new Source(text, false), 0);
}
