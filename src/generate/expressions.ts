// Writes an expression as a function of the frame. Whatever reads a name or a member, or makes a call, is left to the
// interpreter's own closures. So the guard is never part of a module, and a later release can mend it.
import { isBuiltinName } from '../expression/builtins.ts';
import { Locals } from '../expression/locals.ts';
import { describeChain } from '../expression/member-call.ts';
import { isRequired, type NameUse } from '../expression/names.ts';
import type { Node, NodeOf, Property } from '../expression/nodes.ts';
import { describeList, describePattern, listDeclared } from '../expression/pattern.ts';
import type { Translator } from '../expression/translator.ts';
import { callRuntime, Code, type Constants, quote, toCode } from './code.ts';

/** The names that a template's expressions read from outside it. */
export interface Reads {
  /** Those for which an expression has no default. */
  readonly required: Set<string>;
  readonly builtins: Set<string>;
}

/** The operators that mean for two numbers what they mean in JavaScript. */
const NUMERIC = /^(?:[-+*/%&|^]|\*\*|<<|>>>?|[<>]=?|[=!]==?)$/;

/** Writes the expressions at one place in a template, where `locals` are in sight. */
export class ExpressionWriter implements Translator<Code> {
  readonly #constants: Constants;
  readonly #reads: Reads;
  readonly #locals: Locals;

  constructor(constants: Constants, reads: Reads, locals = new Locals()) {
    this.#constants = constants;
    this.#reads = reads;
    this.#locals = locals;
  }

  withLocals(names: readonly string[], isArrow = false): ExpressionWriter {
    return new ExpressionWriter(this.#constants, this.#reads, new Locals(this.#locals, names, isArrow));
  }

  slotOf(name: string): number {
    return this.#locals.find(name)?.slot ?? -1;
  }

  compile(node: Node, isLenient = false): Code {
    if (node.type === 'Identifier') return this.compileName(node.name, isLenient ? 'optional' : 'value');
    return toFunction((temporaries) => this.#write(node, temporaries, isLenient));
  }

  compileCallee(node: Node, isLenient = false): Code {
    if (node.type !== 'Identifier') return this.compile(node, isLenient);
    return this.compileName(node.name, isLenient ? 'optional callee' : 'callee');
  }

  compileList(elements: readonly Node[], startsWithCallback = false): Code {
    return toFunction((temporaries) => this.#writeList(elements, temporaries, startsWithCallback));
  }

  compileName(name: string, use: NameUse): Code {
    const local = this.#locals.find(name);
    if (!local) this.noteName(name, use);
    const place = local ? [local.slot, this.#locals.level - local.level] : [];
    return new Code(this.#constants.add('name', callRuntime('name', ...[name, use, ...place].map(toCode))));
  }

  /** Notes a use of a name that is not local. */
  noteName(name: string, use: NameUse): void {
    if (isRequired(name, use)) this.#reads.required.add(name);
    if (isBuiltinName(name) && use !== 'alone') this.#reads.builtins.add(name);
  }

  /** The pattern of a `#for` or a `#let`, or a `Group` of parameters. Its names must be in sight. */
  compilePattern(node: Node): number | Code {
    const shape = node.type === 'Group' ? describeList(node.elements, this) : describePattern(node, this);
    return typeof shape === 'number' ? shape : new Code(callRuntime('pattern', toCode(shape)));
  }

  #write(node: Node, temporaries: string[], isLenient = false): string {
    const write = (part: Node): string => this.#write(part, temporaries);
    switch (node.type) {
      case 'Literal':
        return toCode(node.value);
      case 'Identifier':
        return `${this.compile(node, isLenient).text}(frame)`;
      case 'Group':
        return this.#write(node.elements[0] as Node, temporaries, isLenient);
      case 'ArrayExpression':
        return this.#writeList(node.elements, temporaries);
      case 'ObjectExpression':
        return `({ ${node.properties.map((property) => writeProperty(property, write)).join(', ')} })`;
      case 'TemplateLiteral': {
        const [first = '', ...texts] = node.texts.map(quote);
        const text = addTemporary(temporaries);
        const steps = node.expressions.map(
          (part, at) => `${text}.concat(${write(part)}, ${texts[at] ?? ''})`,
        );
        return writeSteps(text, [first, ...steps]);
      }
      case 'Arrow': {
        const inner = this.withLocals(listDeclared(node.parameters), true);
        const parts = [node.text, describeList(node.parameters, inner), inner.compile(node.body)];
        return `${this.#constants.add('arrow', callRuntime('arrow', ...parts.map(toCode)))}(frame)`;
      }
      case 'MemberExpression':
      case 'CallExpression': {
        const chain = toCode(describeChain(node, this, isLenient));
        return `${this.#constants.add('chain', callRuntime('chain', chain))}(frame)`;
      }
      case 'UnaryExpression': {
        const operate = this.#constants.add('unary', callRuntime('unary', quote(node.operator)));
        return `${operate}(${this.#write(node.argument, temporaries, node.operator === 'typeof')})`;
      }
      case 'BinaryExpression':
        return this.#writeBinary(node, temporaries);
      case 'ConditionalExpression':
        return `(${callRuntime('isTruthy', write(node.test))} ? ${write(node.consequent)} : ${write(node.alternate)})`;
      default:
        throw new Error(`The compiler let a ${node.type} pass as a value.`);
    }
  }

  #writeList(elements: readonly Node[], temporaries: string[], startsWithCallback = false): string {
    const items = elements.map((element, index) => {
      if (element.type === 'SpreadElement')
        return `...${callRuntime('spread', this.#write(element.argument, temporaries))}`;
      const isCallback = startsWithCallback && index === 0 && element.type === 'Identifier';
      return isCallback ? `${this.compileCallee(element).text}(frame)` : this.#write(element, temporaries);
    });
    return `[${items.join(', ')}]`;
  }

  /** A run such as `a + b + c` is a list of steps, so that its length costs no stack here or in the engine. */
  #writeBinary(last: NodeOf<'BinaryExpression'>, temporaries: string[]): string {
    const nodes: NodeOf<'BinaryExpression'>[] = [];
    let first: Node = last;
    for (; first.type === 'BinaryExpression'; first = first.left) nodes.push(first);
    nodes.reverse();
    const [a, b] = [addTemporary(temporaries), addTemporary(temporaries)];
    const start = this.#write(first, temporaries, nodes[0]?.operator === '??');
    const steps = nodes.map(({ operator, right }, index) => {
      const operand = this.#write(
        right,
        temporaries,
        operator === '??' && nodes[index + 1]?.operator === '??',
      );
      if (operator === '??') return `${callRuntime('isNullish', a)} ? ${operand} : ${a}`;
      if (operator === '&&') return `${callRuntime('isTruthy', a)} ? ${operand} : ${a}`;
      if (operator === '||') return `${callRuntime('isTruthy', a)} ? ${a} : ${operand}`;
      const operate = this.#constants.add('binary', callRuntime('binary', quote(operator)));
      if (!NUMERIC.test(operator)) return `${operate}(${a}, ${operand})`;
      const areNumbers = `typeof (${b} = ${operand}) === "number" && typeof ${a} === "number"`;
      return `${areNumbers} ? ${a} ${operator} ${b} : ${operate}(${a}, ${b})`;
    });
    return writeSteps(a, [start, ...steps]);
  }
}

function toFunction(write: (temporaries: string[]) => string): Code {
  const temporaries: string[] = [];
  const value = write(temporaries);
  if (temporaries.length > 0)
    return new Code(`(frame) => { let ${temporaries.join(', ')}; return ${value}; }`);
  return new Code(/^(\w+)\(frame\)$/.exec(value)?.[1] ?? `(frame) => ${value}`);
}

function addTemporary(temporaries: string[]): string {
  const name = `t${temporaries.length + 1}`;
  temporaries.push(name);
  return name;
}

/** An expression that gives `name` the value of each step in turn. */
function writeSteps(name: string, steps: readonly string[]): string {
  return `(${steps.map((step) => `${name} = ${step}`).join(', ')})`;
}

/** Each key is computed, since only then does an object literal take `__proto__` as an ordinary one. */
function writeProperty({ key, value }: Property, write: (node: Node) => string): string {
  if (!key) return `...${write(value)}`;
  const name = key.type === 'Literal' ? quote(String(key.value)) : callRuntime('toKey', write(key));
  return `[${name}]: ${write(value)}`;
}
