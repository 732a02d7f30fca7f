// What the built-in methods hand to their callbacks, and what they return.
import { isBuiltinName } from '../../expression/builtins.ts';
import type { Node } from '../../expression/nodes.ts';
import { follow, followArrow, type Site } from './follow-expression.ts';
import { createList, createTuple, ITEMS, type Origins, readMember, UNKNOWN, unite } from './origins.ts';

const BUILTIN_TYPES = [Array, String, Number, Date, Map, Set];
const TESTS = /^(?:filter|find(?:Last)?(?:Index)?|some|every)$/;
const GIVES_ITEM = /^(?:find|findLast|at)$/;
const GIVES_SAME_ITEMS = /^(?:filter|slice|sort|toSorted|reverse|toReversed|toSpliced|with|values)$/;
/** `Array.from` and `Object.groupBy` take the list as their first argument. */
const TAKES_LIST = /^(?:from|groupBy)$/;

export function isBuiltinMethod(name: string): boolean {
  return BUILTIN_TYPES.some(({ prototype }) => name in prototype);
}

/** Follows the arguments of a call. `name` is absent unless it is that of a built-in method. */
export function followMethod(owner: Origins, name = '', nodes: readonly Node[], site: Site): Origins {
  const readItems = (list: Origins): Origins => readMember(list, ITEMS, site);
  let items = readItems(owner);
  const args = nodes.map((node, index) => {
    // In `prices.map(format)`, the name is a built-in's.
    if (node.type === 'Identifier' && name !== '' && isBuiltinName(node.name) && !site.locals.get(node.name))
      return UNKNOWN;
    if (node.type === 'Arrow')
      return followArrow(
        node,
        listCallbackArguments(name, items),
        site,
        TESTS.test(name) ? 'condition' : 'value',
      );
    const { value } = follow(node, site);
    if (index === 0 && TAKES_LIST.test(name)) items = readItems(value);
    return value;
  });
  const [first = UNKNOWN] = args;
  if (GIVES_ITEM.test(name)) return items;
  if (GIVES_SAME_ITEMS.test(name)) return createList(items);
  if (name === 'map') return createList(first);
  if (name === 'flatMap') return createList(readItems(first));
  if (name === 'flat') return createList(readItems(items));
  if (name === 'concat') return createList(unite([items, ...args.map(readItems)]));
  if (name === 'from') return createList(args[1] ?? items);
  return name === 'entries' && nodes.length === 0 ? createList(createTuple([UNKNOWN, items])) : UNKNOWN;
}

function listCallbackArguments(name: string, items: Origins): Origins[] {
  if (/^reduce(?:Right)?$/.test(name)) return [UNKNOWN, items];
  if (/^(?:sort|toSorted)$/.test(name)) return [items, items];
  return TESTS.test(name) || /^(?:map|flatMap|forEach|from|groupBy)$/.test(name) ? [items] : [];
}
