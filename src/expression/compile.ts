import { Fault } from '../utils/fault.ts';
import { compileArrow } from './arrow.ts';
import { compileBinary } from './binary.ts';
import { isBuiltinName } from './builtins.ts';
import { createUnexpectedFault } from './lexer.ts';
import { compileList, compileRegExp, compileTemplateLiteral } from './literals.ts';
import { Locals } from './locals.ts';
import { compileChain, describeChain } from './member-call.ts';
import { admit } from './guard.ts';
import { compileFreeName, compileLocal, isConstant, type NameUse } from './names.ts';
import type { Node, NodeOf } from './nodes.ts';
import { compileObject } from './object-literal.ts';
import { isTruthy, UNARY } from './operators.ts';
import { createPath, type Path } from './path.ts';
import { type Evaluate, type Frame, toOrdinaryKey } from './scope.ts';
import type { Translator } from './translator.ts';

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
export class Compiler implements Translator<Evaluate> {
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

  slotOf(name: string): number {
    return this.#locals.find(name)?.slot ?? -1;
  }

  isLocal(name: string): boolean {
    return this.slotOf(name) >= 0;
  }

  compile(node: Node, isLenient = false): Evaluate {
    switch (node.type) {
      case 'Literal': {
        const { value } = node;
        return value instanceof RegExp ? compileRegExp(value) : () => value;
      }
      case 'Identifier':
        return this.#compileName(node.name, isLenient ? 'optional' : 'value');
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
        return compileChain(describeChain(node, this, isLenient));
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

  /** For a name that is a whole placeholder. */
  compileAlone(name: string): Evaluate {
    return this.#compileName(name, 'alone');
  }

  compileCallee(node: Node, isLenient = false): Evaluate {
    if (node.type !== 'Identifier') return this.compile(node, isLenient);
    return this.#compileName(node.name, isLenient ? 'optional callee' : 'callee');
  }

  /** The node as a path, if it is one and none of its names needs more care than a plain read. */
  findPath(node: Node): Path | undefined {
    const names: string[] = [];
    let base = node;
    for (; base.type === 'MemberExpression' && !base.computed && !base.optional; base = base.object)
      names.push((base.property as NodeOf<'Identifier'>).name);
    if (base.type !== 'Identifier') return undefined;
    const slot = this.slotOf(base.name);
    if (slot < 0 && (isConstant(base.name) || isBuiltinName(base.name))) return undefined;
    const keys = [base.name, ...names.reverse()].map(toOrdinaryKey);
    return keys.includes(undefined) ? undefined : createPath(keys as string[], slot);
  }

  #compileName(name: string, use: NameUse): Evaluate {
    const local = this.#locals.find(name);
    if (local) return compileLocal(name, use, local.slot, this.#locals.level - local.level);
    if (use !== 'alone' && isBuiltinName(name))
      this.references.builtins.push({ name, isValue: !use.endsWith('callee') });
    else if (!isConstant(name)) this.references.names.add(name);
    return compileFreeName(name, use);
  }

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
