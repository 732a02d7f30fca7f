// Goes through an expression as evaluating it would, and notes each path of the scope that it reads.
import type { Node, NodeOf } from '../../expression/nodes.ts';
import { listChildren } from '../../expression/walk.ts';
import { followChain } from './follow-chain.ts';
import {
  addDefault,
  createList,
  createTuple,
  ITEMS,
  type Key,
  listPaths,
  type Origins,
  readMember,
  type ScopePath,
  UNKNOWN,
  unite,
} from './origins.ts';
import { assume, Locals, note, type Role, type Site } from './site.ts';

/** What an expression gives, and the paths that are there if that is true or false. */
export interface Outcome {
  readonly value: Origins;
  readonly ifTrue?: readonly ScopePath[] | undefined;
  readonly ifFalse?: readonly ScopePath[] | undefined;
}

const COMPARISONS = /^(?:[=!]==?|[<>]=?)$/;

export function follow(node: Node, site: Site, role: Role = 'value'): Outcome {
  if (++site.work.done > site.work.limit) return { value: UNKNOWN };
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
  return members.size === 0 ? unite(spread) : [{ members, spread: listPaths(unite(spread)) }];
}

function followChildren(node: Node, site: Site): Outcome {
  for (const child of listChildren(node)) follow(child, site);
  return { value: UNKNOWN };
}

/** Gives nothing for a key that is computed. */
export function readKey(key: Node, site: Site): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  follow(key, site);
  return undefined;
}

/** `'undefined'` is what a `typeof` is compared with. */
function isNullish(node: Node): boolean {
  if (node.type === 'Identifier') return node.name === 'undefined';
  return node.type === 'Literal' && (node.value === null || node.value === 'undefined');
}
