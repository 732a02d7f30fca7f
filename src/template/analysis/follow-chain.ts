// Follows a name with its members and calls. It knows what the built-in methods hand to their callbacks, and what they return.
import { callsBuiltin, isBuiltinName } from '../../expression/builtins.ts';
import type { Node, NodeOf } from '../../expression/nodes.ts';
import { follow, followArrow, type Outcome, readKey } from './follow-expression.ts';
import {
  addDefault,
  createList,
  createTuple,
  ITEMS,
  listPaths,
  type Origins,
  readMember,
  type ScopePath,
  UNKNOWN,
  unite,
} from './origins.ts';
import { note, type Role, type Site } from './site.ts';

/** A member, a call, or a member that is called. */
interface Link {
  readonly member: NodeOf<'MemberExpression'> | undefined;
  readonly call: NodeOf<'CallExpression'> | undefined;
}

const BUILTIN_TYPES = [Array, String, Number, Date, Map, Set];
const TESTS = /^(?:filter|find(?:Last)?(?:Index)?|some|every)$/;
const GIVES_ITEM = /^(?:find|findLast|at)$/;
const GIVES_SAME_ITEMS = /^(?:filter|slice|sort|toSorted|reverse|toReversed|toSpliced|with|values)$/;
/** `Array.from` and `Object.groupBy` take the list as their first argument. */
const TAKES_LIST = /^(?:from|groupBy)$/;

export function followChain(last: Node, outer: Site, role: Role): Outcome {
  const { base, links } = splitChain(last);
  const site = { ...outer, offset: outer.offset + (base.type === 'Identifier' ? base.start : 0) };
  const firstLink = links[0]?.member ?? links[0]?.call;
  const isBuiltin =
    base.type === 'Identifier' && !site.locals.get(base.name) && firstLink && callsBuiltin(firstLink, base);
  let value = isBuiltin
    ? UNKNOWN
    : base.type === 'Identifier'
      ? findName(base.name, site)
      : follow(base, outer).value;
  // What the chain tests as a condition is its first path, unless it fails without that.
  let tested: readonly ScopePath[] | undefined;
  const endPath = (isOptional: boolean): void => {
    note(value, site, isOptional ? role : 'value');
    tested ??= isOptional ? listPaths(value) : [];
  };
  for (const [index, { member, call }] of links.entries()) {
    const key = member?.computed
      ? readKey(member.property, outer)
      : (member?.property as NodeOf<'Identifier'> | undefined)?.name;
    const isMethod = call && key !== undefined && ((isBuiltin && index === 0) || isBuiltinMethod(key));
    const isData = key !== undefined && key !== 'length' && !isMethod;
    // `a?.b` fails without the name `a`, except before `??`.
    if (member?.optional && (role === 'default' || (role === 'condition' && index > 0)))
      value = addDefault(value);
    if (isData) value = readMember(value, key, site);
    if (isData && !call) continue;
    endPath((isData ? call : (member ?? call))?.optional === true);
    value = call ? followMethod(value, isMethod ? key : '', call.arguments, outer) : UNKNOWN;
  }
  endPath(true);
  return { value, ifTrue: tested };
}

function splitChain(last: Node): { base: Node; links: Link[] } {
  const links: Link[] = [];
  for (let base = last; ;) {
    const call = base.type === 'CallExpression' ? base : undefined;
    const callee = call?.callee ?? base;
    const member = callee.type === 'MemberExpression' ? callee : undefined;
    if (!call && !member) return { base, links: links.reverse() };
    links.push({ member, call });
    base = member?.object ?? callee;
  }
}

function findName(name: string, site: Site): Origins {
  const local = site.locals.get(name);
  if (local) return local;
  // A built-in such as `format`, where it is not called, is meant to come from the scope.
  const isInScope = site.names.has(name) || (isBuiltinName(name) && /^[a-z]/.test(name));
  return isInScope ? site.findName(name, site) : UNKNOWN;
}

function isBuiltinMethod(name: string): boolean {
  return BUILTIN_TYPES.some(({ prototype }) => name in prototype);
}

/** Follows the arguments of a call. `name` is empty unless it is that of a built-in method. */
function followMethod(owner: Origins, name: string, nodes: readonly Node[], site: Site): Origins {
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
