// Finds the names in an expression, each with the way in which it is used.
import { findOperandRoles, findOwnerRole, type Role } from '../../calls/roles.ts';
import { hasFallback } from '../../expression/builtins.ts';
import type { Node, NodeOf, Property } from '../../expression/nodes.ts';

export interface Reference {
  readonly name: string;
  /** It counts from the start of the expression. */
  readonly start: number;
  readonly role: Role;
  /** The local names in sight. A name that a pattern declares is among its own. */
  readonly locals: readonly string[];
  /** Whether it is also the key of its property. */
  readonly isShorthand: boolean;
  /** Whether a pattern declares it here. */
  readonly isDeclaration: boolean;
  /** Whether it is `range` or `Array`, used as the built-in can be. */
  readonly hasFallback: boolean;
}

export class References {
  readonly list: Reference[] = [];
  /** The members whose absence the expression allows for. */
  readonly testedMembers: string[] = [];
  /** The paths that a condition tests in a way that TypeScript does not narrow, as `(a.b ?? 0) > 1` does. */
  readonly testedPaths: string[] = [];
  /** Every path that a condition tests. */
  readonly conditionPaths: string[] = [];
  /** The paths that an arrow function reads from outside itself, for which TypeScript forgets what it has narrowed. */
  readonly capturedPaths: string[] = [];
  readonly #text: string;
  readonly #shorthands = new Set<Node>();
  readonly #fallbacks = new Set<Node>();
  /** How many conditions are around the node that is being read. */
  #conditions = 0;
  /** How many local names are in sight outside the innermost arrow function around that node. */
  #outerLocals: number | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  read(node: Node, locals: readonly string[], role: Role = 'value'): void {
    this.#notePath(node, locals, role);
    if (node.type === 'Identifier') this.#add(node, locals, role);
    else if (node.type === 'Arrow') this.#readArrow(node, locals, role);
    else if (node.type === 'MemberExpression') this.#readMember(node, locals, role);
    else if (node.type === 'CallExpression') this.#readCall(node, locals, role);
    else if (node.type === 'BinaryExpression') this.#readBinary(node, locals, role);
    else if (node.type === 'UnaryExpression')
      this.read(node.argument, locals, node.operator === 'typeof' ? 'optional' : 'test');
    else if (node.type === 'Group' && node.elements.length === 1)
      this.read(node.elements[0] as Node, locals, role);
    else for (const part of this.#listValues(node, locals)) this.read(part, locals);
  }

  readCondition(node: Node, locals: readonly string[]): void {
    this.#conditions++;
    this.read(node, locals, 'test');
    this.#conditions--;
  }

  /** Reads patterns, and gives the local names in sight after them. */
  declare(patterns: readonly Node[], outer: readonly string[]): readonly string[] {
    return patterns.reduce((locals, pattern) => {
      switch (pattern.type) {
        case 'Identifier':
          this.#add(pattern, [...locals, pattern.name], 'value', true);
          return [...locals, pattern.name];
        case 'Default':
          this.read(pattern.value, locals);
          return this.declare([pattern.target], locals);
        case 'SpreadElement':
          return this.declare([pattern.argument], locals);
        case 'Group':
        case 'ArrayExpression':
          return this.declare(pattern.elements, locals);
        case 'ObjectExpression':
          return this.declare(
            pattern.properties.map((property) => this.#readKey(property, locals, true)),
            locals,
          );
        default:
          return locals;
      }
    }, outer);
  }

  #readArrow({ parameters, body }: NodeOf<'Arrow'>, locals: readonly string[], role: Role): void {
    const before = this.#outerLocals;
    this.#outerLocals = locals.length;
    this.read(body, this.declare(parameters, locals), role);
    this.#outerLocals = before;
  }

  #readMember(node: NodeOf<'MemberExpression'>, locals: readonly string[], role: Role): void {
    if (hasFallback(node)) this.#fallbacks.add(node.object);
    if (node.optional) this.#noteTested(node.object);
    this.read(node.object, locals, findOwnerRole(node, role));
    if (node.computed) this.read(node.property, locals);
    else if (role !== 'value') this.testedMembers.push((node.property as NodeOf<'Identifier'>).name);
  }

  #readCall(node: NodeOf<'CallExpression'>, locals: readonly string[], role: Role): void {
    if (hasFallback(node)) this.#fallbacks.add(node.callee);
    this.read(node.callee, locals, findOwnerRole(node, role));
    for (const argument of node.arguments)
      this.read(argument, locals, argument.type === 'Arrow' && takesPredicate(node) ? 'test' : 'value');
  }

  #readBinary(
    { operator, left, right }: NodeOf<'BinaryExpression'>,
    locals: readonly string[],
    role: Role,
  ): void {
    const [leftRole, rightRole] = findOperandRoles(operator, role);
    if (/^(?:\?\?|[<>]=?)$/.test(operator)) for (const side of [left, right]) this.#noteTested(side);
    if (operator === 'in') this.#noteTested(createIndex(right, left));
    if (operator === '&&') this.readCondition(left, locals);
    else this.read(left, locals, leftRole);
    this.read(right, locals, rightRole);
  }

  /** The parts of a node that are used as plain values. Its other parts are read on the way. */
  #listValues(node: Node, locals: readonly string[]): readonly Node[] {
    switch (node.type) {
      case 'ConditionalExpression':
        this.readCondition(node.test, locals);
        return [node.consequent, node.alternate];
      case 'Group':
      case 'ArrayExpression':
        return node.elements;
      case 'ObjectExpression':
        return node.properties.map((property) => this.#readKey(property, locals));
      case 'TemplateLiteral':
        return node.expressions;
      case 'SpreadElement':
        return [node.argument];
      default:
        return [];
    }
  }

  /** Gives the property's value. */
  #readKey({ key, value, start }: Property, locals: readonly string[], isPattern = false): Node {
    if (key) this.read(key, locals);
    const target = value.type === 'Default' ? value.target : value;
    if (key && target.type === 'Identifier' && this.#text.slice(start, target.start).trim() === '')
      this.#shorthands.add(target);
    if (isPattern && target !== value && key?.type === 'Literal') this.testedMembers.push(String(key.value));
    return value;
  }

  #notePath(node: Node, locals: readonly string[], role: Role): void {
    const isTest = this.#conditions > 0 && role !== 'value';
    const path = isTest || this.#outerLocals !== undefined ? readPath(node) : undefined;
    if (path === undefined) return;
    if (this.#outerLocals !== undefined && !locals.includes(path.replace(/[.[(].*/s, ''), this.#outerLocals))
      this.capturedPaths.push(path);
    if (!isTest) return;
    this.conditionPaths.push(path);
    // TypeScript narrows no call, and few indexes. A template has no `!` with which to overrule it.
    if (/[[(]|\.length$/.test(path)) this.#noteTested(node);
  }

  #noteTested(node: Node): void {
    const path = this.#conditions > 0 ? readPath(node) : undefined;
    if (path !== undefined) this.testedPaths.push(path, findImplied(path));
  }

  #add(node: NodeOf<'Identifier'>, locals: readonly string[], role: Role, isDeclaration = false): void {
    const { name, start } = node;
    // Destructuring names a local after a member.
    if (role !== 'value' && locals.includes(name)) this.testedMembers.push(name);
    this.list.push({
      name,
      start,
      role,
      locals,
      isDeclaration,
      isShorthand: this.#shorthands.has(node),
      hasFallback: this.#fallbacks.has(node),
    });
  }
}

function takesPredicate({ callee }: NodeOf<'CallExpression'>): boolean {
  const method =
    callee.type === 'MemberExpression' && callee.property.type === 'Identifier' ? callee.property.name : '';
  return /^(?:filter|find\w*|some|every)$/.test(method);
}

/** A test of `map.has(key)` is one of `map.get(key)`, and a test of `list.length` is one of `list[0]`. */
function findImplied(path: string): string {
  return path.replace(/\.has(?=\(.*\)$)/s, '.get').replace(/\.length$/, '[0]');
}

function createIndex(object: Node, property: Node): Node {
  return { type: 'MemberExpression', object, property, computed: true, optional: false };
}

/** The code of a chain of members and calls, if its indexes and arguments are literals or such chains too. */
function readPath(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'Literal') return typeof node.value === 'string' ? `"${node.value}"` : String(node.value);
  if (node.type !== 'MemberExpression' && node.type !== 'CallExpression') return undefined;
  const isCall = node.type === 'CallExpression';
  const [owner, ...parts] = (isCall ? [node.callee, ...node.arguments] : [node.object, node.property]).map(
    readPath,
  );
  if (owner === undefined || parts.includes(undefined)) return undefined;
  if (isCall) return `${owner}(${parts.join()})`;
  return node.computed ? `${owner}[${parts.join()}]` : `${owner}.${parts.join()}`;
}
