// Member access and calls. A chain of them is one loop, so `?.` can leave it and its length costs no stack.
import { Fault } from '../utils/fault.ts';
import { describe } from '../utils/validate.ts';
import { Empty } from '../item/empty.ts';
import { suggest } from '../utils/suggest.ts';
import { callsBuiltin } from './builtins.ts';
import {
  isDataGetter,
  isDataValue,
  needsReceiver,
  readAbsent,
  toKey,
  toReceiver,
  unwrap,
} from './data-interface.ts';
import { admit, guardCallback, invoke, isForbiddenKey, readForbidden, toArgument } from './guard.ts';
import type { Node, NodeOf } from './nodes.ts';
import { isTruthy } from './operators.ts';
import { type Evaluate, findOwner, type Frame, intern, listNames } from './scope.ts';
import type { Translator } from './translator.ts';

type LinkNode = NodeOf<'MemberExpression' | 'CallExpression'>;

/** A chain as plain data. Compiled modules store this. */
export interface ChainShape<Part> {
  readonly base: Part;
  /** The base, if it is a name. */
  readonly name?: string | undefined;
  /** Whether that name is called, with the scope that has it as `this`. */
  readonly isMethod?: boolean | undefined;
  /** Each has the `key` of a member or the `args` of a call. */
  readonly links: readonly {
    readonly key?: string | Part | undefined;
    readonly args?: Part | undefined;
    readonly isOptional?: boolean | undefined;
  }[];
}

interface Link {
  readonly isOptional: boolean;
  /** A key that is known to be harmless, or how to compute one. */
  readonly key: string | Evaluate;
  readonly arguments: ((frame: Frame) => unknown[]) | undefined;
  readonly mayBeGetter: boolean;
  readonly isCallee: boolean;
}

/** The methods of an array that call a function with each item. */
export const TAKES_CALLBACK = /^(?:map|flatMap|filter|find(?:Last)?(?:Index)?|some|every)$/;
const SEARCHES = /^(?:includes|indexOf|lastIndexOf)$/;

/** With `isLenient`, a first name that is not in scope makes the whole chain undefined. */
export function describeChain<Part>(
  last: LinkNode,
  translator: Translator<Part>,
  isLenient: boolean,
): ChainShape<Part> {
  const { base, nodes } = flatten(last);
  const first = nodes[0] as LinkNode;
  const isOptional = isLenient && first.optional;
  const name = base.type === 'Identifier' ? base.name : undefined;
  return {
    base: callsBuiltin(first, base)
      ? translator.compileCallee(base, isOptional)
      : translator.compile(base, isOptional),
    name,
    isMethod:
      (name !== undefined && first.type === 'CallExpression' && translator.slotOf(name) < 0) || undefined,
    links: nodes.map((node) => describeLink(node, translator)),
  };
}

export function compileChain(shape: ChainShape<Evaluate>): Evaluate {
  const { base: readBase, name: baseName, isMethod } = shape;
  const links = shape.links.map(({ key = '', args, isOptional = false }, index): Link => ({
    isOptional,
    key: typeof key !== 'string' ? key : isForbiddenKey(key) ? (): string => key : intern(key),
    arguments: args as Link['arguments'],
    mayBeGetter: typeof key === 'string' && isDataGetter(key),
    isCallee: shape.links[index + 1]?.args !== undefined,
  }));

  return (frame) => {
    let value = readBase(frame);
    let owner: unknown = isMethod ? findOwner(frame, baseName as string) : undefined;
    let key: PropertyKey | undefined = baseName;
    for (let index = 0; index < links.length; index++) {
      const link = links[index] as Link;
      if (link.isOptional && unwrap(value) == null) return undefined;
      if (link.arguments) {
        if (typeof value !== 'function') throw createLinkError(value, owner, key, 'so it cannot be called.');
        const args = link.arguments(frame);
        value = admit(
          frame.sandbox ? frame.sandbox.call(value, owner, key, args, call) : call(value, owner, key, args),
        );
        owner = key = undefined;
        continue;
      }
      if (value == null) throw createMemberlessError(value, owner, key);
      if (typeof link.key === 'string') {
        key = link.key;
        owner = value;
        value = (owner as Frame['scope'])[key];
        if (needsReceiver(owner, value, link.mayBeGetter))
          value = readMember((owner = owner.toReceiver(key)), key);
      } else {
        key = computeKey(link.key, frame, value);
        value = readMember((owner = toReceiver(value, key)), key);
      }
      if (value === undefined) value = readAbsent(owner, key);
      const held = admit(value);
      if (link.isCallee) continue;
      if (typeof held === 'function') frame.sandbox?.checkFunction(held, key);
      value = held;
    }
    if (value === undefined && key !== undefined) frame.lastUndefinedMember = { owner, key };
    return value;
  };
}

/** The value of `readKey`, as a key. */
export function computeKey(readKey: Evaluate, frame: Frame, owner?: unknown): PropertyKey {
  const key = readKey(frame);
  frame.sandbox?.checkKey(key, owner);
  return toKey(key);
}

export function readMember(owner: unknown, key: PropertyKey): unknown {
  return isForbiddenKey(key) ? readForbidden(owner, key) : (owner as Record<PropertyKey, unknown>)[key];
}

function nameMember(node: Node): string {
  return node.type === 'MemberExpression' && node.property.type === 'Identifier' ? node.property.name : '';
}

function flatten(last: LinkNode): { base: Node; nodes: LinkNode[] } {
  const nodes: LinkNode[] = [];
  let base: Node = last;
  while (base.type === 'MemberExpression' || base.type === 'CallExpression') {
    nodes.push(base);
    base = base.type === 'MemberExpression' ? base.object : unwrapCallee(base.callee);
  }
  return { base, nodes: nodes.reverse() };
}

/** `(a.b)()` keeps its `this`. */
function unwrapCallee(callee: Node): Node {
  let inner = callee;
  while (inner.type === 'Group' && inner.elements.length === 1) inner = inner.elements[0] as Node;
  if (inner === callee || inner.type !== 'MemberExpression') return callee;
  if (!flatten(inner).nodes.some((node) => node.optional)) return inner;
  throw new Fault('syntax', 'An optional chain in parentheses cannot be called. Leave the parentheses out.');
}

function describeLink<Part>(node: LinkNode, translator: Translator<Part>): ChainShape<Part>['links'][number] {
  const isOptional = node.optional || undefined;
  if (node.type === 'CallExpression')
    return {
      args: translator.compileList(node.arguments, TAKES_CALLBACK.test(nameMember(node.callee))),
      isOptional,
    };
  const key = node.computed
    ? translator.compile(node.property)
    : (node.property as NodeOf<'Identifier'>).name;
  return { key, isOptional };
}

function call(fn: unknown, owner: unknown, key: PropertyKey | undefined, values: unknown[]): unknown {
  if (fn === Empty) return fn;
  const args = values.map((value) => toArgument(value, fn));
  const [first] = args;
  // Wrap an array method's callback, to convert each item for it and to treat an `Empty` result as false.
  if (
    typeof first === 'function' &&
    typeof key === 'string' &&
    TAKES_CALLBACK.test(key) &&
    fn === Reflect.get(Array.prototype, key)
  ) {
    const isPredicate = key !== 'map' && key !== 'flatMap';
    const callback = guardCallback(first) as () => unknown;
    args[0] = function (this: unknown, item: unknown, index: number, list: unknown): unknown {
      const result: unknown = Reflect.apply(callback, this, [toArgument(item, first), index, list]);
      return isPredicate ? isTruthy(result) : result;
    };
  }
  const isSearch = typeof key === 'string' && SEARCHES.test(key) && fn === Reflect.get(Array.prototype, key);
  return invoke(fn as () => unknown, isSearch ? matchDataValues(owner, first) : owner, args);
}

/** `includes` and `indexOf` compare by identity, so each item that equals `wanted` is replaced by `wanted` itself. */
function matchDataValues(list: unknown, wanted: unknown): unknown {
  if (!Array.isArray(list) || !(isDataValue(wanted) || list.some(isDataValue))) return list;
  return list.map((item: unknown) =>
    toEquatable(item, wanted) === toEquatable(wanted, item) ? wanted : item,
  );
}

function toEquatable(value: unknown, other: unknown): unknown {
  return isDataValue(value) ? value.toEquatable(other) : value;
}

export function createMemberlessError(
  value: unknown,
  owner: unknown,
  key: PropertyKey | undefined,
): TypeError {
  return createLinkError(value, owner, key, 'so it has no members. Write ?. if it may be absent.');
}

function createLinkError(
  value: unknown,
  owner: unknown,
  key: PropertyKey | undefined,
  reason: string,
): TypeError {
  const subject = key === undefined ? 'The value' : `"${String(key)}"`;
  const fix = value === undefined && owner !== undefined ? suggest(String(key), listNames(owner)) : '';
  return new TypeError(`${subject} is ${describe(value)}, ${reason}${fix}`);
}
