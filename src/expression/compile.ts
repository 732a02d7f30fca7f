import { Empty } from '../item/empty.ts';
import { Fault } from '../utils/fault.ts';
import { compileArrow } from './arrow.ts';
import { compileBinary } from './binary.ts';
import { FALLBACKS, isBuiltinName } from './builtins.ts';
import { isDataGetter, isDataValue } from './data-interface.ts';
import { createUnexpectedFault } from './lexer.ts';
import { compileList, compileRegExp, compileTemplateLiteral } from './literals.ts';
import { Locals } from './locals.ts';
import { compileChain } from './member-call.ts';
import { admit } from './guard.ts';
import type { Node, NodeOf } from './nodes.ts';
import { compileObject } from './object-literal.ts';
import { isTruthy, UNARY } from './operators.ts';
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
  readonly #locals: Locals;
  #localNames: readonly string[] | undefined;

  constructor(references: References = { names: new Set(), builtins: [] }, locals = new Locals()) {
    this.references = references;
    this.#locals = locals;
  }

  /** The local names in sight, by slot. Listing them takes time, which {@link endSlot} does not. */
  get locals(): readonly string[] {
    return (this.#localNames ??= Locals.list(this.#locals));
  }

  /** The slot that the next local name will get. */
  get endSlot(): number {
    return this.#locals.endSlot;
  }

  /** The compiler for the place after a `#for` or a `#let` has declared `names`. */
  withLocals(names: readonly string[]): Compiler {
    return new Compiler(this.references, new Locals(this.#locals, names));
  }

  /** The compiler for the inside of an arrow function. */
  withParameters(names: readonly string[]): Compiler {
    return new Compiler(this.references, new Locals(this.#locals, names, true));
  }

  /** Gives -1 for a name that is not local. */
  slotOf(name: string): number {
    return this.#locals.find(name)?.slot ?? -1;
  }

  isLocal(name: string): boolean {
    return this.slotOf(name) >= 0;
  }

  /** With `isLenient`, a name that is not in scope is undefined, as it is after `typeof` and before `??`. */
  compile(node: Node, isLenient = false): Evaluate {
    switch (node.type) {
      case 'Literal': {
        const { value } = node;
        return value instanceof RegExp ? compileRegExp(value) : () => value;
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
        return compileObject(node.properties, this);
      case 'TemplateLiteral':
        return compileTemplateLiteral(node, this);
      case 'Arrow':
        return compileArrow(node, this);
      case 'MemberExpression':
      case 'CallExpression':
        return compileChain(node, this, isLenient);
      case 'UnaryExpression':
        return compileUnary(node, this);
      case 'BinaryExpression':
        return compileBinary(node, this);
      case 'ConditionalExpression': {
        const test = this.compile(node.test);
        const consequent = this.compile(node.consequent);
        const alternate = this.compile(node.alternate);
        return (frame) => (isTruthy(test(frame)) ? consequent(frame) : alternate(frame));
      }
      case 'Elision':
        throw createUnexpectedFault('a value', ',', node.start);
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
    if (node.type !== 'Identifier' || this.isLocal(node.name)) return this.compile(node, isLenient);
    const { name } = node;
    // `range?.(3) ?? []` asks whether the scope has the function.
    if (FALLBACKS.has(name) && !isLenient) return this.#compileFallback(name);
    if (!isBuiltinName(name)) return this.compile(node, isLenient);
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
      next = { key, mayBeGetter: isDataGetter(key), next };
    }
    if (base.type !== 'Identifier') return undefined;
    const [slot, key] = [this.slotOf(base.name), toOrdinaryKey(base.name)];
    const isSpecial = slot < 0 && (Object.hasOwn(CONSTANTS, base.name) || isBuiltinName(base.name));
    return key && !isSpecial ? { key, mayBeGetter: false, next, slot } : undefined;
  }

  #compileFallback(name: string): Evaluate {
    const builtin = FALLBACKS.get(name);
    const evaluate = this.#compileName(name, () => builtin);
    return (frame) => {
      const value = evaluate(frame);
      // An Item gives `Empty` for a name that it lacks, and a column is never a function.
      return value === Empty || isDataValue(value) ? builtin : value;
    };
  }

  #compileName(name: string, ifAbsent: IfAbsent): Evaluate {
    const local = this.#locals.find(name);
    if (local) return compileLocal(name, local.slot, this.#locals.level - local.level, ifAbsent);
    if (Object.hasOwn(CONSTANTS, name)) return () => CONSTANTS[name];
    const evaluate = compileName(name, ifAbsent);
    if (!isBuiltinName(name)) {
      this.references.names.add(name);
      return evaluate;
    }
    this.references.builtins.push({ name, isValue: true });
    return (frame) => evaluate(frame.data ? { ...frame, builtins: NO_BUILTINS } : frame);
  }

  /** The items of an array, or the arguments of a call. */
  compileList(elements: readonly Node[], startsWithCallback = false): (frame: Frame) => unknown[] {
    return compileList(elements, startsWithCallback, this);
  }
}

function compileUnary({ operator, argument }: NodeOf<'UnaryExpression'>, compiler: Compiler): Evaluate {
  const operate = UNARY[operator] as (value: unknown) => unknown;
  const readOperand = compiler.compile(argument, operator === 'typeof');
  const isArithmetic = operator === '-' || operator === '+' || operator === '~';
  return (frame) => {
    const operand = readOperand(frame);
    if (isArithmetic) frame.sandbox?.checkCoercion(operand);
    return operate(operand);
  };
}

/** The name is declared `distance` arrow functions further out. Its slot is `ABSENT` after a `#let` of a missing value. */
function compileLocal(name: string, slot: number, distance: number, ifAbsent: IfAbsent): Evaluate {
  return (frame) => {
    let owner = frame;
    for (let count = distance; count > 0; count--) owner = owner.enclosing as Frame;
    const value = owner.locals[slot];
    if (value === undefined && !(slot in owner.locals)) throwEarlyUse(name);
    if (typeof value === 'function') frame.sandbox?.checkFunction(value, name);
    return typeof value === 'symbol' && value === ABSENT ? ifAbsent(name, frame) : value;
  };
}

function requireName(name: string, frame: Frame): unknown {
  const standIn = frame.replaceAbsent?.(name);
  if (standIn === undefined) throw new MissingName(name);
  return admit(standIn);
}

function throwEarlyUse(name: string): never {
  throw new ReferenceError(`The name "${name}" is used before it has a value. Put it first.`);
}
