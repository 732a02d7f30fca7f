// Keeps the layout of a table, a tree or a box from undoing the escape of its text.
import { findRules, isCode } from '../escape/escapers.ts';
import type { Compiled } from '../template/compiled.ts';
import { adaptPlan } from '../template/conversion-plan.ts';
import { locate } from '../template/error.ts';
import type { Context, Escape } from '../template/options.ts';
import { Source } from '../template/source.ts';
import { Fault } from '../utils/fault.ts';
import { width } from '../layout/width.ts';
import { fitLines, type Overflow, toPrintable } from './cell-text.ts';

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

function refuse(text: string, escape: string, complaint: string): never {
  const fault = new Fault(
    'format',
    `Layout would undo the escape "${escape}" of this text, which ${complaint}.`,
  );
  throw locate(fault, new Source(text, false), 0);
}
