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
function toItems(list: unknown, { missing, nulls }: ConversionSettings, name: string): string[] {
  if (typeof list === 'string') return [list];
  if (!isIterable(list)) {
    throw new Fault(
      'format',
      `!${name} takes a list, not ${describe(list)}. Give it an array or another iterable.`,
    );
  }
  const texts: string[] = [];
  for (const item of list) {
    if (item !== undefined && (item !== null || nulls !== 'missing')) texts.push(toText(item));
    else if (missing !== 'empty') {
      const fix = `Check the names that make the list, or set the option "missing" to 'empty' to leave it out.`;
      throw new Fault(
        'missing',
        `Item ${texts.length + 1} of the list for !${name} is ${String(item)}. ${fix}`,
      );
    }
  }
  return texts;
}
