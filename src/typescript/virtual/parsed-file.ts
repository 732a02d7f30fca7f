import type { AnyNode, Identifier, Program } from 'acorn';
import { ScriptFile } from '../../calls/script-file.ts';
import { type CallNode, findParent, isCall, unwrap } from '../../transform/ast.ts';
import { Bindings, listTargets } from '../../transform/bindings.ts';
import { isKey } from '../../transform/type-only-imports.ts';

/** A file as the transform's parser reads it. */
export class ParsedFile extends ScriptFile {
  readonly text: string;
  readonly nodes: readonly AnyNode[];
  readonly statements: readonly AnyNode[];
  readonly calls: readonly CallNode[];
  readonly settings = { transform: true };
  readonly checker = undefined;
  readonly #bindings: Bindings;
  #reassigned: Set<Identifier | undefined> | undefined;

  constructor(text: string, nodes: readonly [Program, ...AnyNode[]]) {
    super();
    this.text = text;
    this.nodes = nodes;
    this.statements = nodes[0].body;
    this.calls = nodes.filter(isCall);
    this.#bindings = new Bindings(nodes);
  }

  find(name: string, node: AnyNode): Identifier | undefined {
    return this.#bindings.find(name, node);
  }

  listVariables(node: AnyNode): string[] {
    return this.#bindings.listNames(node);
  }

  listUses(declared: Identifier): Identifier[] {
    const { name } = declared;
    return this.nodes.filter(
      (node): node is Identifier =>
        node.type === 'Identifier' &&
        node.name === name &&
        node.start !== declared.start &&
        // `export { options }` hands them to other files.
        (!isKey(node) || isExported(node)) &&
        this.find(name, node) === declared,
    );
  }

  isReassigned(declared: Identifier): boolean {
    this.#reassigned ??= new Set(
      this.nodes
        .flatMap(listAssigned)
        .map((target) => (target.type === 'Identifier' ? this.find(target.name, target) : undefined)),
    );
    return this.#reassigned.has(declared);
  }

  findType(): undefined {
    return undefined;
  }
}

function isExported(node: AnyNode): boolean {
  return findParent(node)?.type === 'ExportSpecifier';
}

function listAssigned(node: AnyNode): AnyNode[] {
  if (node.type === 'UpdateExpression') return [unwrap(node.argument)];
  const assigns =
    node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement';
  return assigns ? listTargets(node.left).map(unwrap) : [];
}
