import { stripStyles } from '../layout/ansi.ts';
import { isPlainObject } from '../utils/validate.ts';
import { describeFailure } from '../pretty/build.ts';
import { viewBytes } from '../pretty/pretty-builder.ts';
import { withoutProxies } from '../pretty/proxies.ts';
import { classNameOf } from '../pretty/reflect.ts';
import { leaf, printFlat, type Tree } from '../pretty/tree.ts';
import type { ShowEntry, EntryFormatter } from './entry-formatter.ts';
import type { Argument } from '../callsite/types.ts';

const MAY_BE_LITERAL = /^(?:[-\d[/]|(?:true|false|null|undefined|NaN|Infinity)$)/;

/** What `show(…values)` prints. `args` has the source of each value where that is known. */
export function listValues(
  formatter: EntryFormatter,
  values: readonly unknown[],
  args: readonly (Argument | undefined)[],
  fill: (template: string, scope: object | undefined) => string,
): ShowEntry[] {
  const entries: ShowEntry[] = [];
  for (let index = 0; index < values.length; index++) {
    const [value, arg] = [values[index], args[index]];
    if (typeof value === 'string' && arg?.kind === 'interpolated') {
      entries.push({ value: leaf(value) });
    } else if (typeof value === 'string' && arg?.kind === 'string') {
      const scope = args[index + 1]?.kind === 'object' ? (values[index + 1] as object) : undefined;
      const message = fillMessage(value, () => fill(value, scope));
      entries.push(message);
      if (scope && !message.note && printFlat(message.value) !== value) index++;
    } else if (arg?.kind === 'object' && formatter.options.labels !== false && hasKeys(value)) {
      entries.push(...listFields(formatter, value));
    } else {
      entries.push(toEntry(formatter, arg?.kind === 'expression' ? arg.text : undefined, value));
    }
  }
  return entries;
}

/** A message that cannot be filled is printed as it is written, with the reason. */
export function fillMessage(written: string, fill: () => string): ShowEntry & { value: Tree } {
  try {
    return { value: leaf(fill()) };
  } catch (error) {
    return { value: leaf(written), note: `<${describeFailure(error).replace(/\n[^]*/, '')}>` };
  }
}

export function toEntry(formatter: EntryFormatter, label: string | undefined, value: unknown): ShowEntry {
  const tree = formatter.build(value);
  const isLabelled = label !== undefined && formatter.options.labels !== false && !isOwnLabel(label, tree);
  return {
    label: isLabelled ? label : undefined,
    value: tree,
    note: formatter.options.types ? describeType(withoutProxies(value)) : undefined,
  };
}

/** The number of items in a collection that knows it. */
export function findSize(value: unknown): number | undefined {
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  if (ArrayBuffer.isView(value)) return viewBytes(value)?.length ?? readSize(Uint8Array, 'length', value);
  if (value instanceof Map) return readSize(Map, 'size', value);
  return value instanceof Set ? readSize(Set, 'size', value) : undefined;
}

/** Runs the built-in getter and not a subclass's. It throws for an object that only has the prototype. */
function readSize(type: { prototype: object }, key: string, value: object): number | undefined {
  try {
    return Reflect.get(type.prototype, key, value) as number;
  } catch {
    return undefined;
  }
}

/** The size of a collection, or the number of a plain object's keys. */
export function countItems(value: unknown): number | undefined {
  return findSize(value) ?? (isPlainObject(value) ? Object.keys(value).length : undefined);
}

function hasKeys(value: unknown): value is object {
  return isPlainObject(value) && Reflect.ownKeys(value).length > 0;
}

function listFields(formatter: EntryFormatter, object: object): ShowEntry[] {
  const keys = Reflect.ownKeys(object);
  const entries = keys.slice(0, formatter.maxItems).map((key): ShowEntry => {
    const descriptor = Object.getOwnPropertyDescriptor(object, key) ?? {};
    const entry = 'value' in descriptor && toEntry(formatter, undefined, descriptor.value);
    return { ...(entry || { value: formatter.createBuilder().property(descriptor) }), label: String(key) };
  });
  if (entries.length < keys.length) entries.push({ value: formatter.more(keys.length - entries.length) });
  return entries;
}

/** Whether the label is a literal that prints as itself, as in `[1, 2]: [1, 2]`. */
function isOwnLabel(label: string, tree: Tree): boolean {
  const squeeze = (text: string): string => text.replace(/[\s'"]/g, '');
  return MAY_BE_LITERAL.test(label) && squeeze(label) === squeeze(stripStyles(printFlat(tree)));
}

function describeType(value: unknown): string | undefined {
  if (value == null) return undefined;
  try {
    const name = typeof value === 'object' ? classNameOf(value) || 'object' : typeof value;
    const size = countItems(value);
    return size === undefined ? `(${name})` : `(${name}) len=${size}`;
  } catch {
    return `(${typeof value})`;
  }
}
