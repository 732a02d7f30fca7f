// ESLint's view of a file, in the terms that the finder of calls uses.
import type { AnyNode, Identifier } from 'acorn';
import type { Rule, Scope, SourceCode } from 'eslint';
import type { Program, TypeChecker, Node as TypeScriptNode, Type } from 'typescript';
import { type ProgramSettings, ScriptFile } from '../calls/script-file.ts';
import { asTypeScript, type CallNode, isCall } from '../transform/ast.ts';
import { memoize } from '../utils/memoize.ts';
import { readSettings } from './settings.ts';

/** What typescript-eslint's parser adds. It has a program only if it is asked for type information. */
interface ParserServices {
  readonly program?: Program | null;
  readonly esTreeNodeToTSNodeMap: WeakMap<object, TypeScriptNode>;
}

export class LintedFile extends ScriptFile {
  readonly text: string;
  readonly statements: readonly AnyNode[];
  readonly sourceCode: SourceCode;
  readonly settings: ProgramSettings;
  readonly checker: TypeChecker | undefined;
  readonly calls: readonly CallNode[];
  readonly #services: ParserServices | undefined;
  readonly #isReassigned = memoize((declared: Identifier) => {
    const uses = this.#findVariable(declared.name, declared)?.references ?? [];
    return uses.some((use) => use.isWrite() && use.identifier !== declared);
  });

  constructor({ sourceCode, settings }: Rule.RuleContext) {
    super();
    this.sourceCode = sourceCode;
    this.text = sourceCode.text;
    this.statements = sourceCode.ast.body as AnyNode[];
    this.settings = readSettings(settings.sayfmt);
    this.#services = sourceCode.parserServices as ParserServices | undefined;
    this.checker = this.#services?.program?.getTypeChecker();
    this.calls = listNodes(sourceCode).filter(isCall);
  }

  find(name: string, node: AnyNode): Identifier | undefined {
    return this.#findVariable(name, node)?.defs.find(isValue)?.name as Identifier | undefined;
  }

  listVariables(node: AnyNode): string[] {
    const variables = this.#listScopes(node).flatMap((scope) => scope.variables);
    return variables.filter(({ defs }) => defs.some(isValue)).map(({ name }) => name);
  }

  listUses(declared: Identifier): Identifier[] {
    const uses = this.#findVariable(declared.name, declared)?.references ?? [];
    return uses.map(({ identifier }) => identifier as Identifier).filter((use) => use !== declared);
  }

  isReassigned(declared: Identifier): boolean {
    return this.#isReassigned(declared);
  }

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
