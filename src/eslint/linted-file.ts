// ESLint's view of a file, in the terms that the transform's helpers use.
import type { AnyNode, Identifier } from 'acorn';
import type { Rule, Scope, SourceCode } from 'eslint';
import type { Program, TypeChecker, Node as TypeScriptNode, Type } from 'typescript';
import { asTypeScript, type CallNode, findParent, isCall, unwrap } from '../transform/ast.ts';
import { type LintSettings, readSettings } from './settings.ts';

/** What typescript-eslint's parser adds. It has a program only if it is asked for type information. */
interface ParserServices {
  readonly program?: Program | null;
  readonly esTreeNodeToTSNodeMap: WeakMap<object, TypeScriptNode>;
}

export class LintedFile {
  readonly sourceCode: SourceCode;
  readonly settings: LintSettings;
  readonly checker: TypeChecker | undefined;
  readonly calls: readonly CallNode[];
  readonly #services: ParserServices | undefined;

  constructor({ sourceCode, settings }: Rule.RuleContext) {
    this.sourceCode = sourceCode;
    this.settings = readSettings(settings.sayfmt);
    this.#services = sourceCode.parserServices as ParserServices | undefined;
    this.checker = this.#services?.program?.getTypeChecker();
    this.calls = listNodes(sourceCode).filter(isCall);
  }

  /** The declaration that `name` would mean at `node`. As for the transform, types and globals have none. */
  find(name: string, node: AnyNode): Identifier | undefined {
    return this.#findVariable(name, node)?.defs.find(isValue)?.name as Identifier | undefined;
  }

  /** The names of the variables in sight at `node`. */
  listVariables(node: AnyNode): string[] {
    const variables = this.#listScopes(node).flatMap((scope) => scope.variables);
    return variables.filter(({ defs }) => defs.some(isValue)).map(({ name }) => name);
  }

  /** Every use of a variable but its declaration. */
  listUses(declared: Identifier): Identifier[] {
    const uses = this.#findVariable(declared.name, declared)?.references ?? [];
    return uses.map(({ identifier }) => identifier as Identifier).filter((use) => use !== declared);
  }

  isReassigned(declared: Identifier): boolean {
    const uses = this.#findVariable(declared.name, declared)?.references ?? [];
    return uses.some((use) => use.isWrite() && use.identifier !== declared);
  }

  /** What a variable holds, if it is never given another value. For any other node, the node itself. */
  resolve(node: AnyNode): AnyNode {
    const inner = unwrap(node);
    const declared = inner.type === 'Identifier' ? this.find(inner.name, inner) : undefined;
    const parent = declared && findParent(declared);
    const isFixed = parent?.type === 'VariableDeclarator' && !this.isReassigned(declared as Identifier);
    return isFixed && parent.init ? unwrap(parent.init) : inner;
  }

  /** Gives nothing without type information. */
  findType(node: AnyNode): Type | undefined {
    const typed = this.checker && this.#services?.esTreeNodeToTSNodeMap.get(node);
    return typed && this.checker.getTypeAtLocation(typed);
  }

  #findVariable(name: string, node: AnyNode): Scope.Variable | undefined {
    const variables = this.#listScopes(node).map(({ set }) => set.get(name));
    return variables.find((variable) => variable?.defs.some(isValue));
  }

  #listScopes(node: AnyNode): Scope.Scope[] {
    const scopes: Scope.Scope[] = [];
    for (
      let scope: Scope.Scope | null = this.sourceCode.getScope(asRuleNode(node));
      scope;
      scope = scope.upper
    )
      scopes.push(scope);
    return scopes;
  }
}

/** Where a node stands in the file. Not every parser gives `start` and `end`. */
export function findRange(node: AnyNode): [number, number] {
  return node.range as [number, number];
}

export function asRuleNode(node: AnyNode): Rule.Node {
  return node as unknown as Rule.Node;
}

function listNodes({ ast, visitorKeys }: SourceCode): AnyNode[] {
  const nodes = [ast as unknown as AnyNode];
  for (const node of nodes) {
    const children = (visitorKeys[node.type] ?? []).flatMap((key): unknown => Reflect.get(node, key));
    for (const child of children) if (child) nodes.push(child as AnyNode);
  }
  return nodes;
}

function isValue({ type, node, parent }: Scope.Definition): boolean {
  const isAmbient = (owner: unknown): boolean => {
    const { declare, importKind } = asTypeScript((owner ?? {}) as AnyNode);
    return declare === true || importKind === 'type';
  };
  return (type as string) !== 'Type' && !isAmbient(node) && !isAmbient(parent);
}
