// Goes through a template as a rendering would, with shapes in the place of values.
import { hasFallback } from '../expression/builtins.ts';
import { TAKES_CALLBACK } from '../expression/member-call.ts';
import type { Node, NodeOf } from '../expression/nodes.ts';
import { LOGICAL } from '../expression/operators.ts';
import { type LayoutStatement, listContents, listOperands } from '../template/blocks/walk.ts';
import type { Body, Compiled, Expression, Field } from '../template/compiled.ts';
import type { Span } from '../template/syntax/tokens.ts';
import type { LintedFile } from './linted-file.ts';
import { findOperandRoles, findOwnerRole, type Role } from '../calls/roles.ts';
import { readShape } from '../calls/shapes/from-code.ts';
import { createNamesShape, type Shape, UNKNOWN } from '../calls/shapes/shape.ts';
import type { TemplateUse } from '../calls/template-uses.ts';

/** A name or a member that cannot be there. */
export interface Absence extends Span {
  readonly name: string;
  /** What lacks the member. A name of the scope has none. */
  readonly owner: Shape | undefined;
  /** The local names in sight. */
  readonly locals: readonly string[];
  /** Whether a rendering may never come to it. */
  readonly isInBranch: boolean;
}

/** Where an expression is. */
interface Place {
  readonly offset: number;
  readonly locals: ReadonlyMap<string, Shape>;
  readonly isInBranch: boolean;
}

const LOOP = createNamesShape(['index', 'first', 'last']);

export class NameFollower {
  readonly absences: Absence[] = [];
  /** The shape of each placeholder's value, before any conversion. */
  readonly values = new Map<Field, Shape>();
  /** The roles in which each name of the scope is used. */
  readonly #nameRoles = new Map<string, Role[]>();
  /** The same for members. A local name counts too, since destructuring names it after a member. */
  readonly #memberRoles = new Map<string, Role[]>();
  readonly #template: Compiled;
  readonly #use: TemplateUse;
  readonly #file: LintedFile;

  constructor(template: Compiled, use: TemplateUse, file: LintedFile) {
    this.#template = template;
    this.#use = use;
    this.#file = file;
    this.#followBody(template.body, { offset: 0, locals: new Map(), isInBranch: false });
  }

  /** The roles of all uses of what is absent. One use that allows for its absence may guard the others. */
  listRoles({ name, owner }: Absence): readonly Role[] {
    return (owner ? this.#memberRoles : this.#nameRoles).get(name) ?? [];
  }

  #followBody(body: Body | undefined, outer: Place): void {
    let place = outer;
    for (const statement of body?.statements ?? []) {
      if (statement.type === 'field') {
        this.#followField(statement, place);
        continue;
      }
      const branch = { ...place, isInBranch: true };
      if (!('expression' in statement) || statement.type === 'include') {
        this.#followLayout(statement, place, branch);
        continue;
      }
      // A `#let` may name an undefined value, and leave the test for later.
      const value = this.#followExpression(
        statement.expression,
        place,
        statement.type === 'for' ? 'value' : 'test',
      );
      if (statement.type === 'let') {
        place = this.#bind(statement.pattern.node, value, { ...place, offset: statement.pattern.start });
      } else if (statement.type === 'for') {
        const inLoop = { ...declare('loop', LOOP, branch), offset: statement.pattern.start };
        this.#followBody(statement.body, this.#bind(statement.pattern.node, value.item(), inLoop));
        this.#followBody(statement.otherwise, branch);
      } else {
        for (const part of [statement.body, statement.otherwise]) this.#followBody(part, branch);
      }
    }
  }

  /** Content may never be printed, so it is followed as a branch is. */
  #followLayout(statement: LayoutStatement, place: Place, branch: Place): void {
    for (const operand of listOperands(statement)) this.#followExpression(operand, place);
    for (const { body, parameters } of listContents(statement)) {
      const nodes = parameters?.node.type === 'Group' ? parameters.node.elements : [];
      const start = { ...branch, offset: parameters?.start ?? 0 };
      this.#followBody(
        body,
        nodes.reduce((at, node) => this.#bind(node, UNKNOWN, at), start),
      );
    }
  }

  #followField(field: Field, place: Place): void {
    this.values.set(field, this.#followExpression(field.expression, place));
    for (const list of field.args) if (list) this.#followExpression(list, place);
    for (const part of Array.isArray(field.spec) ? (field.spec as (string | Field)[]) : [])
      if (typeof part !== 'string') this.#followField(part, place);
  }

  #followExpression({ node, start }: Expression, place: Place, role: Role = 'value'): Shape {
    return this.#follow(node, { ...place, offset: start }, role);
  }

  #follow(node: Node, place: Place, role: Role = 'value'): Shape {
    const followAll = (nodes: readonly (Node | undefined)[], at = place, as?: Role): Shape => {
      for (const part of nodes) if (part) this.#follow(part, at, as);
      return UNKNOWN;
    };
    const branch = { ...place, isInBranch: true };
    switch (node.type) {
      case 'Identifier':
        addRole(place.locals.has(node.name) ? this.#memberRoles : this.#nameRoles, node.name, role);
        return place.locals.get(node.name) ?? this.#findName(node.name) ?? this.#noteAbsence(node, place);
      case 'Hole':
        return this.#use.readValue(node.index) ?? UNKNOWN;
      case 'MemberExpression':
        return this.#followMember(node, place, role)[1];
      case 'CallExpression':
        return this.#followCall(node, place, role);
      case 'Arrow':
        return this.#followArrow(node, UNKNOWN, branch);
      case 'Group':
        return node.elements.length === 1
          ? this.#follow(node.elements[0] as Node, place, role)
          : followAll(node.elements);
      case 'UnaryExpression':
        return followAll([node.argument], place, node.operator === 'typeof' ? 'optional' : 'test');
      case 'BinaryExpression': {
        if (node.operator === 'in' && node.left.type === 'Literal')
          addRole(this.#memberRoles, String(node.left.value), 'optional');
        const [left, right] = findOperandRoles(node.operator, role);
        followAll([node.left], place, left);
        return followAll([node.right], node.operator in LOGICAL ? branch : place, right);
      }
      case 'ConditionalExpression':
        followAll([node.test], place, 'test');
        return followAll([node.consequent, node.alternate], branch);
      case 'ArrayExpression':
        return followAll(node.elements);
      case 'ObjectExpression':
        return followAll(node.properties.flatMap(({ key, value }) => [key, value]));
      case 'TemplateLiteral':
        return followAll(node.expressions);
      case 'SpreadElement':
        return followAll([node.argument]);
      default:
        return UNKNOWN;
    }
  }

  #followMember(node: NodeOf<'MemberExpression'>, place: Place, role: Role): [owner: Shape, member: Shape] {
    if (hasFallback(node)) return [UNKNOWN, UNKNOWN];
    const owner = this.#follow(node.object, place, findOwnerRole(node, role));
    if (!node.computed)
      return [owner, this.#readMember(owner, node.property as NodeOf<'Identifier'>, place, role)];
    this.#follow(node.property, place);
    const key = node.property.type === 'Literal' ? node.property.value : undefined;
    const member = typeof key === 'number' ? owner.item() : typeof key === 'string' && owner.member(key);
    return [owner, member || UNKNOWN];
  }

  #followCall(node: NodeOf<'CallExpression'>, place: Place, role: Role): Shape {
    const { callee } = node;
    const calleeRole = findOwnerRole(node, role);
    const [owner, method] =
      callee.type === 'MemberExpression'
        ? this.#followMember(callee, place, calleeRole)
        : [UNKNOWN, hasFallback(node) ? UNKNOWN : this.#follow(callee, place, calleeRole)];
    const name =
      callee.type === 'MemberExpression' && callee.property.type === 'Identifier' && callee.property.name;
    const item =
      name && TAKES_CALLBACK.test(name) && owner.keys().includes('splice') ? owner.item() : UNKNOWN;
    for (const argument of node.arguments) {
      if (argument.type === 'Arrow') this.#followArrow(argument, item, { ...place, isInBranch: true });
      else this.#follow(argument, place);
    }
    return method.result();
  }

  #followArrow({ parameters, body }: NodeOf<'Arrow'>, first: Shape, place: Place): Shape {
    const bind = (at: Place, parameter: Node, index: number): Place =>
      this.#bind(parameter, index === 0 ? first : UNKNOWN, at);
    this.#follow(body, parameters.reduce(bind, place), 'test');
    return UNKNOWN;
  }

  /** Gives `place` with the names of the pattern in sight. */
  #bind(pattern: Node, value: Shape, place: Place): Place {
    switch (pattern.type) {
      case 'Identifier':
        return declare(pattern.name, value, place);
      case 'Default':
        this.#follow(pattern.value, { ...place, isInBranch: true });
        return this.#bind(pattern.target, UNKNOWN, place);
      case 'SpreadElement':
        return this.#bind(pattern.argument, UNKNOWN, place);
      case 'ArrayExpression':
        return pattern.elements.reduce(
          (at, part, index) => this.#bind(part, value.member(String(index)) ?? UNKNOWN, at),
          place,
        );
      case 'ObjectExpression':
        return pattern.properties.reduce((at, { key, value: part }) => {
          if (key) this.#follow(key, at);
          if (key?.type !== 'Literal') return this.#bind(part, UNKNOWN, at);
          const isShorthand = part.type === 'Identifier' && part.name === key.value;
          const member = isShorthand
            ? this.#readMember(value, part, at, 'value')
            : value.member(String(key.value));
          return this.#bind(part, member ?? UNKNOWN, at);
        }, place);
      default:
        return place;
    }
  }

  #findName(name: string): Shape | undefined {
    const { options, seesVariables, call } = this.#use;
    const own = options.find('scope', name);
    const declared = seesVariables && this.#file.settings.transform ? this.#file.find(name, call) : undefined;
    // The compiler knows the built-ins and the constants, which are not among its `names`.
    return (
      own ??
      (declared ? readShape(declared, this.#file) : this.#template.names.has(name) ? undefined : UNKNOWN)
    );
  }

  #readMember(owner: Shape, key: NodeOf<'Identifier'>, place: Place, role: Role): Shape {
    addRole(this.#memberRoles, key.name, role);
    return (
      owner.member(key.name) ??
      (key.name in Object.prototype ? UNKNOWN : this.#noteAbsence(key, place, owner))
    );
  }

  #noteAbsence({ name, start }: NodeOf<'Identifier'>, place: Place, owner?: Shape): Shape {
    const { offset, locals, isInBranch } = place;
    const span = { start: offset + start, end: offset + start + name.length };
    this.absences.push({ ...span, name, owner, locals: [...locals.keys()], isInBranch });
    return UNKNOWN;
  }
}

function addRole(roles: Map<string, Role[]>, name: string, role: Role): void {
  roles.set(name, [...(roles.get(name) ?? []), role]);
}

function declare(name: string, value: Shape, place: Place): Place {
  return { ...place, locals: new Map(place.locals).set(name, value) };
}
