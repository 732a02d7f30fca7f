import { Fault } from '../utils/fault.ts';
import { compileArrow } from './arrow.ts';
import { compileBinary } from './binary.ts';
import { isBuiltinName } from './builtins.ts';
import { toReceiver } from './data-interface.ts';
import { compileChain, toKey } from './member-call.ts';
import { admit, throwForbiddenKey } from './guard.ts';
import type { Node, NodeOf, Property } from './nodes.ts';
import { isTruthy, requireIterable, UNARY } from './operators.ts';
import type { Member, Path } from './path.ts';
import {
  ABSENT,
  type Builtins,
  compileName,
  type Evaluate,
  type Frame,
  type IfAbsent,
  MissingName,
  toOrdinaryKey,
} from './scope.ts';

const CONSTANTS: Readonly<Record<string, unknown>> = { undefined, NaN, Infinity };

const NO_BUILTINS: Builtins = /* @__PURE__ */ new Map();

/** One use of a built-in's name. `isValue` is false where it is called, or has the member that is read. */
export interface BuiltinUse {
  readonly name: string;
  readonly isValue: boolean;
}

/** What the expressions of one template refer to. */
export interface References {
  /** The names that they take from the scope, in order of first use. */
  readonly names: Set<string>;
  readonly builtins: BuiltinUse[];
}

/** Turns trees into closures, and notes what they refer to. */
export class Compiler {
  readonly references: References;
  /** The local names in sight, by slot. */
  readonly locals: readonly string[];

  constructor(references: References = { names: new Set(), builtins: [] }, locals: readonly string[] = []) {
    this.references = references;
    this.locals = locals;
  }

  withLocals(names: readonly string[]): Compiler {
    return new Compiler(this.references, [...this.locals, ...names]);
  }

  slotOf(name: string): number {
    return this.locals.lastIndexOf(name);
  }

  isLocal(name: string): boolean {
    return this.locals.includes(name);
  }

  /** With `isLenient`, a name that is not in scope is undefined, as it is after `typeof` and before `??`. */
  compile(node: Node, isLenient = false): Evaluate {
    switch (node.type) {
      case 'Literal': {
        const { value } = node;
        // A regular expression remembers where it last matched, so each evaluation gets its own.
        return value instanceof RegExp ? () => new RegExp(value) : () => value;
      }
      case 'Identifier':
        return this.#compileName(node.name, isLenient ? () => undefined : requireName);
      case 'Hole':
        return (frame) => admit(frame.values[node.index]);
      case 'Group':
        if (node.elements.length === 1) return this.compile(node.elements[0] as Node, isLenient);
        throw new Fault('syntax', 'Parentheses must hold exactly one expression. Write [a, b] for a list.');
      case 'ArrayExpression':
        return this.compileList(node.elements);
      case 'ObjectExpression':
        return this.#compileObject(node.properties);
      case 'TemplateLiteral':
        return this.#compileTemplate(node);
      case 'Arrow':
        return compileArrow(node, this);
      case 'MemberExpression':
      case 'CallExpression':
        return compileChain(node, this, isLenient);
      case 'UnaryExpression': {
        const operate = UNARY[node.operator] as (value: unknown) => unknown;
        const argument = this.compile(node.argument, node.operator === 'typeof');
        return (frame) => operate(argument(frame));
      }
      case 'BinaryExpression':
        return compileBinary(node, this);
      case 'ConditionalExpression': {
        const test = this.compile(node.test);
        const consequent = this.compile(node.consequent);
        const alternate = this.compile(node.alternate);
        return (frame) => (isTruthy(test(frame)) ? consequent(frame) : alternate(frame));
      }
      case 'Default':
        throw new Fault('syntax', 'A template cannot assign. Write === to compare.');
      case 'SpreadElement':
        throw new Fault('syntax', '"..." belongs in an array, an object or the arguments of a call.');
    }
  }

  /**
   * For a name that is a whole placeholder. It gives `ABSENT` if no scope has it, which is cheaper than a throw.
   * No one means to print a built-in, so `$<format>` and `$<len>` ask the scope alone.
   */
  compileAlone(name: string): Evaluate {
    if (!isBuiltinName(name) || this.isLocal(name)) return this.#compileName(name, () => ABSENT);
    this.references.names.add(name);
    const evaluate = compileName(name, () => ABSENT);
    return (frame) => evaluate({ ...frame, builtins: NO_BUILTINS });
  }

  /** As `compile`, for a node that is used as a function or a namespace, which data never is. */
  compileCallee(node: Node, isLenient = false): Evaluate {
    if (node.type !== 'Identifier' || !isBuiltinName(node.name) || this.isLocal(node.name))
      return this.compile(node, isLenient);
    const { name } = node;
    const evaluate = compileName(name, requireName);
    this.references.builtins.push({ name, isValue: false });
    return (frame) => (frame.data ? admit(frame.builtins.get(name)) : evaluate(frame));
  }

  /** The node as a path, if it is one and none of its names needs more care than a plain read. */
  findPath(node: Node): Path | undefined {
    let next: Member | undefined;
    let base = node;
    for (; base.type === 'MemberExpression' && !base.computed && !base.optional; base = base.object) {
      const key = toOrdinaryKey((base.property as NodeOf<'Identifier'>).name);
      if (!key) return undefined;
      next = { key, next };
    }
    if (base.type !== 'Identifier') return undefined;
    const [slot, key] = [this.slotOf(base.name), toOrdinaryKey(base.name)];
    const isSpecial = slot < 0 && (Object.hasOwn(CONSTANTS, base.name) || isBuiltinName(base.name));
    return key && !isSpecial ? { key, next, slot } : undefined;
  }

  #compileName(name: string, ifAbsent: IfAbsent): Evaluate {
    const slot = this.slotOf(name);
    if (slot >= 0) return compileLocal(name, slot, ifAbsent);
    if (Object.hasOwn(CONSTANTS, name)) return () => CONSTANTS[name];
    const evaluate = compileName(name, ifAbsent);
    if (!isBuiltinName(name)) {
      this.references.names.add(name);
      return evaluate;
    }
    this.references.builtins.push({ name, isValue: true });
    return (frame) => evaluate(frame.data ? { ...frame, builtins: NO_BUILTINS } : frame);
  }

  compileList(elements: readonly Node[], startsWithCallback = false): (frame: Frame) => unknown[] {
    const parts = elements.map((element, index) => {
      const isSpread = element.type === 'SpreadElement';
      if (startsWithCallback && index === 0 && !isSpread)
        return { isSpread, evaluate: this.compileCallee(element) };
      return { isSpread, evaluate: this.compile(isSpread ? element.argument : element) };
    });
    return (frame) => {
      const items: unknown[] = [];
      for (const { isSpread, evaluate } of parts) {
        if (!isSpread) items.push(evaluate(frame));
        else
          for (const item of requireIterable(toReceiver(evaluate(frame), Symbol.iterator)))
            items.push(admit(item));
      }
      return items;
    };
  }

  #compileObject(properties: readonly Property[]): Evaluate {
    const parts = properties.map(({ key, value }) => {
      if (key?.type === 'Literal' && key.value === '__proto__') throwForbiddenKey(key.value);
      return { readKey: key && this.compile(key), readValue: this.compile(value) };
    });
    return (frame) =>
      parts.reduce<object>(
        (object, { readKey, readValue }) =>
          readKey
            ? { ...object, [toKey(readKey(frame))]: readValue(frame) }
            : { ...object, ...(readValue(frame) as object) },
        {},
      );
  }

  #compileTemplate({ texts: [first = '', ...texts], expressions }: NodeOf<'TemplateLiteral'>): Evaluate {
    const parts = expressions.map((expression) => this.compile(expression));
    return (frame) =>
      parts.reduce((text, part, index) => text.concat(part(frame) as string, texts[index] as string), first);
  }
}

/** A slot holds `ABSENT` after a `#let` whose value was missing. */
function compileLocal(name: string, slot: number, ifAbsent: IfAbsent): Evaluate {
  return (frame) => {
    const value = frame.locals[slot];
    if (value === undefined && !(slot in frame.locals)) throwEarlyUse(name);
    return value === ABSENT ? ifAbsent(name, frame) : value;
  };
}

function requireName(name: string, frame: Frame): unknown {
  const standIn = frame.findStandIn?.(name);
  if (standIn === undefined) throw new MissingName(name);
  return admit(standIn);
}

function throwEarlyUse(name: string): never {
  throw new ReferenceError(`The name "${name}" is used before it has a value. Put it first.`);
}
