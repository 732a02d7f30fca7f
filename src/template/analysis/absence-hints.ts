// The messages for a path that an example of the scope lacks. Their reader is the template's author.
import { toScope } from '../../expression/data-interface.ts';
import { listNames } from '../../expression/scope.ts';
import { Fault } from '../../utils/fault.ts';
import { suggest } from '../../utils/suggest.ts';
import { describe, isRecord } from '../../utils/validate.ts';
import { adviseOnFilter } from '../missing-hints.ts';
import { LOOP_MEMBERS } from '../syntax/hints.ts';
import { ITEMS, type ScopePath } from './origins.ts';

/** The first path on the way to a value that the example lacks, and the values that should have its key. */
export interface Absence {
  readonly path: ScopePath;
  readonly owners: readonly unknown[];
}

const MAX_LISTED_NAMES = 20;
const SHORT_NAME = 4;

/** `isInItem` tells whether the item of some list has a key. */
export function explainAbsence(
  absence: Absence,
  isCondition: boolean,
  isInItem: (key: string) => boolean,
): Fault {
  const { key, text, parent, home } = absence.path;
  const [owner] = absence.owners;
  if (key === ITEMS) {
    const list = parent?.text ?? '';
    const fix = isRecord(owner)
      ? `Loop over Object.entries(${list}) with the pattern [key, value].`
      : 'Use it as one value.';
    return new Fault('format', `"${list}" is ${describe(owner)}, and not a list. ${fix}`);
  }
  const mistake = `There is no field "${text}".`;
  if (home === 'loop') return new Fault('missing', `${mistake} ${LOOP_MEMBERS}`);
  if (home === 'options')
    return new Fault('missing', `${mistake} Under "only", a template sees just the names after "with".`);
  const names = listKeys(absence);
  const advice = parent ? adviseOnMember(key, parent.text, owner) : adviseOnName(absence.path, isInItem);
  const listed = names.slice(0, MAX_LISTED_NAMES).join(', ') + (names.length > MAX_LISTED_NAMES ? ', …' : '');
  const list = names.length > 0 ? ` ${parent ? `"${parent.text}" has` : 'The fields are'} ${listed}.` : '';
  const optional = isCondition && !parent ? ` If it may be absent, write ${key} ?? false.` : '';
  // A similar member is the likelier cause, but a name's place in the text says more than its spelling.
  const suggestion = (parent ?? !advice) ? suggest(key, parent ? names : [...names, 'len']) : '';
  return new Fault('missing', mistake + (suggestion || (advice ?? list + optional)));
}

/** Whether a path that may be absent looks like a typo. `line2` beside `line1`, or `fax` beside `tax`, does not. */
export function isMisspelt(absence: Absence, isRead: (key: string) => boolean): boolean {
  const { key } = absence.path;
  if (key === ITEMS) return false;
  const stem = (name: string): string => name.replace(/\d+/g, '');
  const sort = (name: string): string => [...name].sort().join('');
  const isOtherWord = (name: string): boolean =>
    stem(name) === stem(key) ||
    (key.length <= SHORT_NAME && name.length === key.length && sort(name) !== sort(key));
  return (
    suggest(
      key,
      listKeys(absence).filter((name) => !isOtherWord(name) && !isRead(name)),
    ) !== ''
  );
}

function listKeys({ owners }: Absence): string[] {
  const listOwn = (owner: unknown): string[] => listNames(isRecord(owner) ? toScope(owner) : owner);
  return [...new Set(owners.slice(0, MAX_LISTED_NAMES).flatMap(listOwn))];
}

function adviseOnMember(key: string, path: string, owner: unknown): string | undefined {
  if (Array.isArray(owner))
    return /^(?:size|count)$/.test(key)
      ? ' Write length.'
      : ` "${path}" is a list. Go through its items with #for.`;
  if (owner instanceof Date) return ` "${path}" is a date. Print a part of it with a spec, such as :%Y.`;
  return typeof owner === 'object' ? undefined : ` "${path}" is ${describe(owner)}. Leave ".${key}" out.`;
}

function adviseOnName(
  { text: name, position: { source, offset } }: ScopePath,
  isInItem: (key: string) => boolean,
): string | undefined {
  const before = source.text.slice(Math.max(0, offset - 20), offset);
  if (/[^|]\|\s*$/.test(before)) return ` ${adviseOnFilter(name)}`;
  if (/\n\s*<$/.test(before)) return ' The placeholder before it may lack its ">".';
  if (isInItem(name))
    return ` The items of a list have it. In a #for, write the item's name before it, as in item.${name}.`;
  return /^(?:[A-Z]|parse[A-Z])/.test(name) && name in globalThis
    ? ` A template cannot use ${name}.`
    : undefined;
}
