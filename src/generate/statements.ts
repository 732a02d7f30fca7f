// Describes each statement of a template as the plain data that `sayfmt/runtime` takes. `runtime/format.ts` has the types.
import type { Node } from '../expression/nodes.ts';
import type { Member } from '../expression/path.ts';
import { listDeclaredBy } from '../expression/pattern.ts';
import type * as stored from '../runtime/format.ts';
import type {
  Body,
  Call,
  Component,
  Content,
  DirectiveStatement,
  Embed,
  Expression,
  Field,
  For,
  If,
  Include,
  Let,
  Outlet,
  Outlets,
  Pattern,
  Slot,
} from '../template/compiled.ts';
import type { Span } from '../template/syntax/tokens.ts';
import { callRuntime, Code, type Constants, toCode } from './code.ts';
import type { ExpressionWriter } from './expressions.ts';

/** A type of the stored format, with code in the place of each function and of each thing that the runtime makes. */
export type Written<Stored> = Stored extends stored.Opaque | ((...args: never[]) => unknown)
  ? Code
  : Stored extends object
    ? { readonly [Key in keyof Stored]: Written<Stored[Key]> }
    : Stored;

export interface Surroundings {
  readonly constants: Constants;
  /** Whether an absent name in a condition has a stand-in, so that a path there is no plain read. */
  readonly replacesAbsent: boolean;
  /** Writes the function of a body, and gives its name. */
  writeBody(body: Body, names: ExpressionWriter): Code;
  /** Gives the variable that holds the part which a quoted path names. */
  importPart(include: Include): Code;
}

/** Each method declares a statement as a constant, and gives its name. `names` has the local names in sight. */
export class StatementWriter {
  readonly #around: Surroundings;
  readonly #components = new Map<Component, Code>();

  constructor(around: Surroundings) {
    this.#around = around;
  }

  declareField(field: Field, names: ExpressionWriter): string {
    const { placeholder, expression, indent } = field;
    const { node } = expression;
    const compile = (): Code =>
      node.type === 'Identifier' ? names.compileName(node.name, 'alone') : names.compile(node);
    const plain: Written<stored.Field> = {
      span: toPair(placeholder),
      expression: describeExpression(expression, names, compile),
      indent: indent || undefined,
    };
    if (field.isPlain && !field.spec) return this.#declare('field', plain);
    if (field.isPlain)
      return this.#declare('fieldWithSpec', { ...plain, spec: placeholder.spec?.[0] }, 'field');
    const spec = placeholder.spec?.map((part, index) =>
      typeof part === 'string'
        ? part
        : new Code(this.declareField((field.spec as Field[])[index] as Field, names)),
    );
    const conversions = placeholder.conversions.map(({ name }, index) => {
      const list = field.args[index];
      return { name, args: list && compileArguments(list, names) };
    });
    const formatted: Written<stored.FormattedField> = {
      ...plain,
      label: placeholder.label || undefined,
      conversions,
      spec: field.spec && spec,
    };
    return this.#declare('formattedField', formatted, 'field');
  }

  declareIf(statement: If, names: ExpressionWriter): string {
    const { expression } = statement;
    const operand = this.#around.replacesAbsent ? { ...expression, path: undefined } : expression;
    const data: Written<stored.Condition> = {
      ...describeDirective(statement),
      expression: describeExpression(operand, names),
    };
    return this.#declare('condition', data);
  }

  declareFor(statement: For, names: ExpressionWriter): string {
    const inner = declareNames(statement.pattern, names.withLocals(['loop']));
    const data: Written<stored.Loop> = {
      ...describeDeclaration(statement, names, inner),
      body: this.#around.writeBody(statement.body, inner),
      otherwise: statement.otherwise && this.#around.writeBody(statement.otherwise, names),
    };
    return this.#declare('loop', data);
  }

  /** `inner` also has the names that it declares. */
  declareLet(statement: Let, names: ExpressionWriter, inner: ExpressionWriter): string {
    return this.#declare('declaration', describeDeclaration(statement, names, inner));
  }

  declareComponent(component: Component, names: ExpressionWriter): void {
    const data: Written<stored.Component> = {
      name: component.name,
      outlets: describeOutlets(component.outlets),
      content: this.#describeContent(component.content, names),
    };
    this.#components.set(component, new Code(this.#around.constants.add('component', toCode(data))));
  }

  declarePrinting(statement: Include | Call | Slot | Outlet, names: ExpressionWriter): string {
    const { indent, margin, lineEnd, isAlone } = statement.placement;
    const data: Written<stored.Printing> = {
      ...this.#describeTarget(statement, names),
      ...describeDirective(statement),
      placement: { indent, margin, lineEnd, isAlone },
    };
    return this.#declare('printing', data);
  }

  #describeTarget(
    statement: Include | Call | Slot | Outlet,
    names: ExpressionWriter,
  ): Written<stored.Target> {
    if (statement.type === 'include') {
      const { type, path = '', scope, isOnly, compiler, embed } = statement;
      if (statement.path === undefined) names.compile(statement.expression.node);
      return {
        type,
        path,
        part: this.#around.importPart(statement),
        scope: scope && describeExpression(scope, names),
        isOnly,
        locals: compiler.locals,
        embed: embed && this.#describeEmbed(embed, names),
      };
    }
    if (statement.type !== 'call' && statement.type !== 'slot') return { type: statement.type };
    const args = statement.args && {
      span: toPair(statement.args),
      value: compileArguments(statement.args, names),
    };
    if (statement.type === 'slot')
      return {
        type: 'slot',
        name: statement.name,
        args,
        content: this.#describeContent(statement.content, names),
      };
    return {
      type: 'call',
      component: this.#components.get(statement.component) as never,
      args,
      embed: statement.embed && this.#describeEmbed(statement.embed, names),
    };
  }

  #describeEmbed(embed: Embed, names: ExpressionWriter): Written<stored.Embed> {
    return {
      span: toPair(embed),
      body: embed.body && this.#describeContent(embed.body, names),
      overrides: Array.from(embed.overrides.values(), (override) => ({
        name: override.name,
        span: toPair(override),
        content: this.#describeContent(override.content, names),
        commonIndent: override.commonIndent,
      })),
      extender: embed.extender && describeOutlets(embed.extender),
    };
  }

  #describeContent(content: Content, names: ExpressionWriter): Written<stored.Content> {
    const { body, firstSlot, parameters, dropsLineEnd } = content;
    const inner = parameters ? declareNames(parameters, names) : names;
    return {
      body: this.#around.writeBody(body, inner),
      firstSlot,
      parameters: parameters && (inner.compilePattern(parameters.node) as Code),
      dropsLineEnd,
    };
  }

  #declare(creator: string, data: object, prefix = creator): string {
    return this.#around.constants.add(prefix, callRuntime(creator, toCode(data)));
  }
}

/** `names`, with those of a pattern in sight too. */
export function declareNames({ node }: Pattern, names: ExpressionWriter): ExpressionWriter {
  return names.withLocals(listDeclaredBy(node));
}

export function describeOutlets({ slots, printsBody, extensions }: Outlets): stored.Outlets {
  return { slots: [...slots], printsBody, isExtension: extensions.length > 0 };
}

function listKeys(path: Member): string[] {
  const keys: string[] = [];
  for (let member: Member | undefined = path; member; member = member.next) keys.push(member.key);
  return keys;
}

function describeExpression(
  expression: Expression,
  names: ExpressionWriter,
  compile = (): Code => names.compile(expression.node),
): Written<stored.Expression> {
  const { path } = expression;
  const span = toPair(expression);
  if (!path) return { span, value: compile() };
  if (path.slot < 0) names.noteName(path.key, 'value');
  return { span, value: listKeys(path), slot: path.slot < 0 ? undefined : path.slot };
}

function describeDeclaration(
  statement: For | Let,
  names: ExpressionWriter,
  inner: ExpressionWriter,
): Written<stored.Declaration> {
  const { node, firstSlot, endSlot } = statement.pattern;
  const pattern = inner.compilePattern(node);
  return {
    ...describeDirective(statement),
    expression: describeExpression(statement.expression, names),
    slots: [firstSlot, endSlot],
    pattern: pattern instanceof Code ? pattern : undefined,
  };
}

function describeDirective({ start, written, depth }: DirectiveStatement): stored.Directive {
  return { start, written: toPair(written), depth };
}

function compileArguments({ node }: Expression, names: ExpressionWriter): Code {
  return names.compileList((node as Extract<Node, { type: 'Group' }>).elements);
}

function toPair({ start, end }: Span): stored.Span {
  return [start, end];
}
