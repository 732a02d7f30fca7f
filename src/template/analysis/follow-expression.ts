// Goes through an expression as evaluating it would, and notes each path of the scope that it reads.
import { callsBuiltin, isBuiltinName } from '../../expression/builtins.ts';
import type { Node, NodeOf } from '../../expression/nodes.ts';
import { listChildren } from '../../expression/walk.ts';
import { followMethod, isBuiltinMethod } from './follow-method.ts';
import {
  addDefault,
  createList,
  createTuple,
  ITEMS,
  type Key,
  listLineage,
  listPaths,
  type Origins,
  type Position,
  readMember,
  type ScopePath,
  UNKNOWN,
  unite,
} from './origins.ts';

/** A `'value'` must be there. A `'condition'` may be undefined, and a `'default'` may even be a name that no scope has. */
export type Role = 'value' | 'condition' | 'default';

export interface Read {
  readonly path: ScopePath;
  readonly role: Role;
  readonly offset: number;
  readonly source: Position['source'];
}

/** A list that shares its tail, since each block adds to the one around it. */
export interface Chain<Item> {
  readonly item: Item;
  readonly rest: Chain<Item> | undefined;
}

/** Where an expression stands. The offsets in its tree count from `offset`. */
export interface Site extends Position {
  readonly reads: Read[];
  readonly locals: Locals;
  /** The names that the template takes from the scope. */
  readonly names: ReadonlySet<string>;
  /** What one of those means. */
  readonly findName: (name: string, position: Position) => Origins;
  /** The paths that the conditions around it have found to be there. */
  readonly tested: Chain<ReadonlySet<string>> | undefined;
}

/** The local names in sight: those of one block, and those around it. */
export class Locals {
  readonly #outer: Locals | undefined;
  readonly #own = new Map<string, Origins>();

  constructor(outer?: Locals) {
    this.#outer = outer;
  }

  get(name: string): Origins | undefined {
    return this.#own.get(name) ?? this.#outer?.get(name);
  }

  set(name: string, value: Origins): void {
    this.#own.set(name, value);
  }
}

/** What an expression gives, and the paths that are there if that is true or false. */
export interface Outcome {
  readonly value: Origins;
  readonly ifTrue?: readonly ScopePath[] | undefined;
  readonly ifFalse?: readonly ScopePath[] | undefined;
}

const COMPARISONS = /^(?:[=!]==?|[<>]=?)$/;

export function follow(node: Node, site: Site, role: Role = 'value'): Outcome {
  switch (node.type) {
    case 'Identifier':
    case 'MemberExpression':
    case 'CallExpression':
      return followChain(node, site, role);
    case 'Group':
      return node.elements.length === 1
        ? follow(node.elements[0] as Node, site, role)
        : followChildren(node, site);
    case 'UnaryExpression': {
      const roles: Partial<Record<string, Role>> = { '!': 'condition', typeof: 'default' };
      const { ifTrue, ifFalse } = follow(node.argument, site, roles[node.operator]);
      if (node.operator === '!') return { value: UNKNOWN, ifTrue: ifFalse, ifFalse: ifTrue };
      return { value: UNKNOWN, ifTrue: node.operator === 'typeof' ? ifTrue : undefined };
    }
    case 'BinaryExpression':
      return followBinary(node, site, role);
    case 'ConditionalExpression': {
      const { ifTrue, ifFalse } = follow(node.test, site, 'condition');
      const consequent = follow(node.consequent, assume(site, ifTrue), role);
      return { value: unite([consequent.value, follow(node.alternate, assume(site, ifFalse), role).value]) };
    }
    case 'ArrayExpression':
      return { value: followList(node.elements, site) };
    case 'ObjectExpression':
      return { value: followObject(node, site) };
    case 'Arrow':
      followArrow(node, [], site);
      return { value: UNKNOWN };
    default:
      return followChildren(node, site);
  }
}

/** The elements of an array, or the arguments of a component. */
export function followList(elements: readonly Node[], site: Site, role?: Role): Origins {
  const items = elements.map((element) =>
    element.type === 'SpreadElement'
      ? readMember(follow(element.argument, site).value, ITEMS, site)
      : follow(element, site, role).value,
  );
  return elements.some(({ type }) => type === 'SpreadElement')
    ? createList(unite(items))
    : createTuple(items);
}

/** Gives what the function returns for `args`. */
export function followArrow(
  arrow: NodeOf<'Arrow'>,
  args: readonly Origins[],
  site: Site,
  role?: Role,
): Origins {
  const inner = { ...site, locals: new Locals(site.locals) };
  bind({ type: 'ArrayExpression', elements: arrow.parameters }, createTuple(args), inner);
  return follow(arrow.body, inner, role).value;
}

/** Adds the names of a pattern, or of a list of parameters, to the site's locals. */
export function bind(pattern: Node, value: Origins, site: Site): void {
  if (pattern.type === 'Identifier') {
    site.locals.set(pattern.name, value);
  } else if (pattern.type === 'Default') {
    bind(pattern.target, unite([addDefault(value), follow(pattern.value, site).value]), site);
  } else if (pattern.type === 'ArrayExpression' || pattern.type === 'Group') {
    pattern.elements.forEach((element, index) => {
      if (element.type !== 'SpreadElement') bind(element, readMember(value, String(index), site), site);
      else bind(element.argument, createList(readMember(value, ITEMS, site)), site);
    });
  } else if (pattern.type === 'ObjectExpression') {
    for (const { key, value: target, start = 0 } of pattern.properties) {
      const position = { ...site, offset: site.offset + start };
      const name = key && readKey(key, site);
      const member = name === undefined || name === 'length' ? UNKNOWN : readMember(value, name, position);
      note(member, position, 'condition');
      // The rest has the other members of the same object.
      bind(target, key ? member : value, site);
    }
  }
}

/** The site inside a branch that is taken only if `paths` are there. */
export function assume(site: Site, paths: readonly ScopePath[] | undefined): Site {
  if (!paths?.length) return site;
  return { ...site, tested: { item: new Set(paths.map(({ text }) => text)), rest: site.tested } };
}

function followChain(last: Node, site: Site, role: Role): Outcome {
  const links: NodeOf<'MemberExpression' | 'CallExpression'>[] = [];
  let base = last;
  for (
    ;
    base.type === 'MemberExpression' || base.type === 'CallExpression';
    base = 'object' in base ? base.object : base.callee
  )
    links.push(base);
  links.reverse();
  const position = { ...site, offset: site.offset + (base.type === 'Identifier' ? base.start : 0) };
  const isBuiltin =
    links[0] && base.type === 'Identifier' && !site.locals.get(base.name) && callsBuiltin(links[0], base);
  let value = isBuiltin
    ? UNKNOWN
    : base.type === 'Identifier'
      ? findName(base.name, position)
      : follow(base, site).value;
  // The path ends at the first link that is not a member of the data.
  let read: Origins | undefined;
  let isNeeded = false;
  const endPath = (isOptional: boolean): void => {
    note(value, position, isOptional ? role : 'value');
    [read, isNeeded] = [read ?? value, read ? isNeeded : !isOptional];
  };
  for (let index = 0; index < links.length; index++) {
    const [link, next] = [links[index] as (typeof links)[number], links[index + 1]];
    const key =
      link.type === 'CallExpression'
        ? undefined
        : link.computed
          ? readKey(link.property, site)
          : (link.property as NodeOf<'Identifier'>).name;
    const call = link.type === 'CallExpression' ? link : next?.type === 'CallExpression' ? next : undefined;
    if (
      key !== undefined &&
      key !== 'length' &&
      !(call && (isBuiltinMethod(key) || (isBuiltin && index === 0)))
    ) {
      value = readMember(value, key, position);
      continue;
    }
    endPath(link.optional);
    value = call ? followMethod(value, call === link ? undefined : key, call.arguments, site) : UNKNOWN;
    if (call === next && call) index++;
  }
  note(value, position, role);
  return { value, ifTrue: isNeeded ? undefined : listPaths(read ?? value) };
}

function followBinary(
  { operator, left, right }: NodeOf<'BinaryExpression'>,
  site: Site,
  role: Role,
): Outcome {
  if (operator === '??') {
    const [a, b] = [follow(left, site, 'default'), follow(right, site, role)];
    return { value: unite([addDefault(a.value), b.value]), ifTrue: a.ifTrue };
  }
  if (operator === '&&' || operator === '||') {
    const a = follow(left, site, 'condition');
    const b = follow(right, assume(site, operator === '&&' ? a.ifTrue : a.ifFalse), role);
    return operator === '&&'
      ? { value: b.value, ifTrue: [...(a.ifTrue ?? []), ...(b.ifTrue ?? [])] }
      : {
          value: unite([addDefault(a.value), b.value]),
          ifFalse: [...(a.ifFalse ?? []), ...(b.ifFalse ?? [])],
        };
  }
  const isTest = role === 'condition' && COMPARISONS.test(operator);
  const [a, b] = [left, right].map((operand) => follow(operand, site, isTest ? 'condition' : 'value')) as [
    Outcome,
    Outcome,
  ];
  if (operator === 'in' && left.type === 'Literal')
    return { value: UNKNOWN, ifTrue: listPaths(readMember(b.value, String(left.value), site)) };
  if (!isTest) return { value: UNKNOWN };
  const paths = [...(a.ifTrue ?? []), ...(b.ifTrue ?? [])];
  const areThereIfTrue = operator.startsWith('!') === [left, right].some(isNullish);
  return areThereIfTrue ? { value: UNKNOWN, ifTrue: paths } : { value: UNKNOWN, ifFalse: paths };
}

function followObject({ properties }: NodeOf<'ObjectExpression'>, site: Site): Origins {
  const members = new Map<Key, Origins>();
  const spread: Origins[] = [];
  for (const { key, value } of properties) {
    const name = key && readKey(key, site);
    const member = follow(value, site).value;
    if (!key) spread.push(member);
    else if (name !== undefined) members.set(name, member);
  }
  // A member that is written here is not looked for in the objects that are spread.
  return members.size === 0 ? unite(spread) : [{ members }];
}

function followChildren(node: Node, site: Site): Outcome {
  for (const child of listChildren(node)) follow(child, site);
  return { value: UNKNOWN };
}

function findName(name: string, site: Site): Origins {
  const local = site.locals.get(name);
  if (local) return local;
  // A built-in such as `format`, where it is not called, is meant to come from the scope.
  const isInScope = site.names.has(name) || (isBuiltinName(name) && /^[a-z]/.test(name));
  return isInScope ? site.findName(name, site) : UNKNOWN;
}

/** Gives nothing for a key that is computed. */
function readKey(key: Node, site: Site): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  follow(key, site);
  return undefined;
}

function note(value: Origins, { reads, tested, offset, source }: Site, role: Role): void {
  for (const path of listPaths(value))
    reads.push({ path, offset, source, role: path.hasDefault || isTested(path, tested) ? 'default' : role });
}

function isTested(path: ScopePath, tested: Site['tested']): boolean {
  const lineage = tested ? listLineage(path) : [];
  for (let chain = tested; chain; chain = chain.rest) {
    const { item: texts } = chain;
    if (lineage.some(({ text }) => texts.has(text))) return true;
  }
  return false;
}

/** `'undefined'` is what a `typeof` is compared with. */
function isNullish(node: Node): boolean {
  if (node.type === 'Identifier') return node.name === 'undefined';
  return node.type === 'Literal' && (node.value === null || node.value === 'undefined');
}
