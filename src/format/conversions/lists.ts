import { toText } from '../../pretty/repr.ts';
import { Fault } from '../../utils/fault.ts';
import { describe, isIterable } from '../../utils/validate.ts';
import type { ConversionSettings } from '../conversions.ts';
import { joinList } from '../locale.ts';
import { readTextArgument } from './arguments.ts';

export function joinWith(list: unknown, settings: ConversionSettings, separator: unknown): string {
  return toItems(list, settings, 'join').join(readTextArgument('join', separator, 'a text as its separator'));
}

export function joinLines(list: unknown, settings: ConversionSettings): string {
  return toItems(list, settings, 'lines').join('\n');
}

export function joinAnd(list: unknown, settings: ConversionSettings): string {
  return joinList(toItems(list, settings, 'and'), 'conjunction', settings.locale);
}

export function joinOr(list: unknown, settings: ConversionSettings): string {
  return joinList(toItems(list, settings, 'or'), 'disjunction', settings.locale);
}

/** The text of each item. A string is a list of one. */
function toItems(list: unknown, settings: ConversionSettings, name: string): string[] {
  if (typeof list === 'string') return [list];
  if (!isIterable(list)) {
    throw new Fault(
      'format',
      `!${name} takes a list, not ${describe(list)}. Give it an array or another iterable.`,
    );
  }
  return listPresent(list, settings, `the list for !${name}`).map((item) => toText(item));
}

/** The items of a list. One that is missing is an error, or is left out under `missing: 'empty'`. */
export function listPresent(
  list: Iterable<unknown>,
  { missing, nulls }: Pick<ConversionSettings, 'missing' | 'nulls'>,
  label: string,
): unknown[] {
  const items: unknown[] = [];
  for (const item of list) {
    if (item !== undefined && (item !== null || nulls !== 'missing')) items.push(item);
    else if (missing !== 'empty') {
      const fix = `Check the names that make the list, or set the option "missing" to 'empty' to leave it out.`;
      throw new Fault('missing', `Item ${items.length + 1} of ${label} is ${String(item)}. ${fix}`);
    }
  }
  return items;
}
