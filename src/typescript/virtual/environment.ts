// The scopes and the values of a call, as code that stands beside its template.
import type { AnyNode } from 'acorn';
import type { ScriptFile } from '../../calls/script-file.ts';
import type { Shape } from '../../calls/shapes/shape.ts';
import { findBackslashes, type TemplateUse } from '../../calls/template-uses.ts';
import { findParent, listAncestors, listDescendants } from '../../transform/ast.ts';
import { isFunction } from '../../transform/bindings.ts';
import { writeData } from '../../transform/source-file.ts';
import { HELPER, nameTemporary } from './helpers.ts';
import type { Environment, Scope, Value } from './names.ts';
import { isOpen } from './sayers.ts';
import { findStrictness } from './template-info.ts';

/** An expression of the file's that the virtual code needs a second time, under a name. */
export interface Copy {
  readonly name: string;
  readonly node: AnyNode;
  /** Whether a scope's names are declared in it. */
  readonly isScope: boolean;
  /** For a scope that a sayer was made with elsewhere, the declaration after which the copy stands. */
  readonly after?: AnyNode | undefined;
}

export class CallEnvironment implements Environment {
  readonly scopes: readonly Scope[];
  readonly variables: readonly string[];
  readonly seesVariables: boolean;
  readonly requiresNames: boolean;
  readonly isShared: boolean;
  readonly formatsItems: boolean;
  readonly copies = new Map<AnyNode, Copy>();
  readonly #use: TemplateUse;

  constructor(use: TemplateUse, file: ScriptFile) {
    this.#use = use;
    this.scopes = use.options.scopes
      .map((shape) => this.#readScope(shape))
      .filter(({ isOpen, members }) => isOpen || members.size > 0);
    this.variables = file.listVariables(use.call);
    this.seesVariables = use.seesVariables;
    this.requiresNames = findStrictness(use.options) === 'strict';
    this.formatsItems = findBackslashes(use) === 'keep';
    this.isShared = use.callee.kind === 'template' || use.node.type === 'Identifier';
  }

  mayAdd(name: string): boolean {
    return this.#use.options.mayAdd(name);
  }

  readHole(index: number): Value {
    const { call } = this.#use;
    const node = (
      call.type === 'TaggedTemplateExpression' ? call.quasi.expressions[index] : undefined
    ) as AnyNode;
    return { code: this.copy(node, 'Hole'), path: readPath(node) };
  }

  /** The name under which the value of an expression in the call can be read. */
  copy(node: AnyNode, kind: string): string {
    const known = this.copies.get(node) ?? {
      name: nameTemporary(kind, this.copies.size),
      node,
      isScope: kind === 'Scope',
    };
    this.copies.set(node, known);
    return known.name;
  }

  #readScope(shape: Shape): Scope {
    const value = this.#readValue(shape);
    const isRow = shape.code?.part === 'item';
    const readMember = (name: string): Partial<Value> => {
      const member = shape.member(name) as Shape;
      if (!value) return this.#readValue(member) ?? {};
      if (isRow || !member.code || !this.#isInCall(member.code.node)) return {};
      // A copy of a string would widen, and no longer show whether it spells a number.
      return typeof member.value === 'string'
        ? { code: writeData(member.value) }
        : { path: readPath(member.code.node) };
    };
    return {
      value,
      members: new Map(shape.keys().map((name) => [name, readMember(name)])),
      isOpen: isOpen(shape),
      isRow,
    };
  }

  #readValue({ code }: Shape): Value | undefined {
    if (!code) return undefined;
    const { node, part } = code;
    const name = this.#isInCall(node) ? this.copy(node, 'Scope') : this.#copyFromDeclaration(node);
    if (name === undefined) return undefined;
    if (part !== 'value') return { code: `${HELPER}.${part}(${name})` };
    return { code: name, path: this.#isInCall(node) ? readPath(node) : undefined };
  }

  #copyFromDeclaration(node: AnyNode): string | undefined {
    const declaration = listAncestors(node).find(
      (parent) => parent.type === 'VariableDeclaration' || isFunction(parent),
    );
    const parent = declaration?.type === 'VariableDeclaration' ? findParent(declaration) : undefined;
    if (!parent || !/^(?:Program|BlockStatement|ExportNamedDeclaration)$/.test(parent.type)) return undefined;
    const name = nameTemporary('Declared', node.start);
    this.copies.set(node, { name, node, isScope: true, after: declaration });
    return name;
  }

  #isInCall({ start, end }: AnyNode): boolean {
    return this.#use.call.start <= start && end <= this.#use.call.end;
  }
}

/** The text of a copy. It is as long as the original, and on one line if that cannot change its meaning. */
export function readCopy(node: AnyNode, text: string): string {
  const code = text.slice(node.start, node.end);
  if (!/[\r\n]/.test(code) || code.includes('//')) return code;
  const mayLackSemicolons = listDescendants(node).some(({ type }) =>
    /^(?:BlockStatement|ClassBody|TSTypeLiteral)$/.test(type),
  );
  return mayLackSemicolons ? code : code.replace(/[\r\n]/g, ' ');
}

function readPath(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'ThisExpression') return 'this';
  if (node.type !== 'MemberExpression' || node.computed || node.optional) return undefined;
  const { object, property } = node;
  const owner = readPath(object);
  const key = property.type === 'PrivateIdentifier' ? `#${property.name}` : readPath(property);
  return owner && `${owner}.${key}`;
}
