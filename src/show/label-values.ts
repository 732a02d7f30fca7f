import { stripStyles } from '../layout/ansi.ts';
import { isPlainObject } from '../utils/validate.ts';
import { describeFailure } from '../pretty/build.ts';
import { classNameOf } from '../pretty/reflect.ts';
import { leaf, printFlat, type Tree } from '../pretty/tree.ts';
import type { Item, Page } from './entry-formatter.ts';
import type { Argument } from '../callsite/types.ts';

/** Fills a message's placeholders. */
export type Filler = (template: string, scope: object | undefined) => string;

const MAY_BE_LITERAL = /^(?:[-\d[/]|(?:true|false|null|undefined|NaN|Infinity)$)/;

/** What `show(…values)` prints. `args` has the source of each value where that is known. */
export function listValues(
  page: Page,
  values: readonly unknown[],
  args: readonly (Argument | undefined)[],
  fill: Filler,
): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < values.length; index++) {
    const [value, arg] = [values[index], args[index]];
    if (typeof value === 'string' && arg?.kind === 'interpolated') {
      items.push({ value: leaf(value) });
    } else if (typeof value === 'string' && arg?.kind === 'string') {
      const scope = args[index + 1]?.kind === 'object' ? (values[index + 1] as object) : undefined;
      const message = fillMessage(value, () => fill(value, scope));
      items.push(message);
      if (scope && !message.note && printFlat(message.value) !== value) index++;
    } else if (arg?.kind === 'object' && page.options.labels !== false && hasKeys(value)) {
      items.push(...listFields(page, value));
    } else {
      items.push(toItem(page, arg?.kind === 'expression' ? arg.text : undefined, value));
    }
  }
  return items;
}

/** A message that cannot be filled is printed as it is written, with the reason. */
export function fillMessage(written: string, fill: () => string): Item & { value: Tree } {
  try {
    return { value: leaf(fill()) };
  } catch (error) {
    return { value: leaf(written), note: `<${describeFailure(error).replace(/\n[^]*/, '')}>` };
  }
}

export function toItem(page: Page, label: string | undefined, value: unknown): Item {
  const tree = page.build(value);
  const isLabelled = label !== undefined && page.options.labels !== false && !isOwnLabel(label, tree);
  return {
    label: isLabelled ? label : undefined,
    value: tree,
    note: page.options.types ? describeType(value) : undefined,
  };
}

/** The number of items in a collection that knows it. */
export function findSize(value: unknown): number | undefined {
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  if (value instanceof Map || value instanceof Set) return value.size;
  return ArrayBuffer.isView(value) ? ((value as Partial<Uint8Array>).length ?? value.byteLength) : undefined;
}

function hasKeys(value: unknown): value is object {
  return isPlainObject(value) && Reflect.ownKeys(value).length > 0;
}

function listFields(page: Page, object: object): Item[] {
  const keys = Reflect.ownKeys(object);
  const items = keys.slice(0, page.maxItems).map((key): Item => {
    const descriptor = Object.getOwnPropertyDescriptor(object, key) ?? {};
    const item = 'value' in descriptor && toItem(page, undefined, descriptor.value);
    return { ...(item || { value: page.createBuilder().property(descriptor) }), label: String(key) };
  });
  if (items.length < keys.length) items.push({ value: page.more(keys.length - items.length) });
  return items;
}

/** `[1, 2]: [1, 2]` would say it twice. */
function isOwnLabel(label: string, tree: Tree): boolean {
  const squeeze = (text: string): string => text.replace(/[\s'"]/g, '');
  return MAY_BE_LITERAL.test(label) && squeeze(label) === squeeze(stripStyles(printFlat(tree)));
}

function describeType(value: unknown): string | undefined {
  if (value == null) return undefined;
  try {
    const name = typeof value === 'object' ? classNameOf(value) || 'object' : typeof value;
    const size = findSize(value);
    return size === undefined ? `(${name})` : `(${name}) len=${size}`;
  } catch {
    return `(${typeof value})`;
  }
}
