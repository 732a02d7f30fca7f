import type { AnyNode, Identifier, Program } from 'acorn';
import { ScriptFile } from '../../calls/script-file.ts';
import { type CallNode, findParent, isCall, parse, unwrap } from '../../transform/ast.ts';
import { Bindings, listTargets } from '../../transform/bindings.ts';
import { isKey } from '../../transform/type-only-imports.ts';

// Each try blanks one line.
const MAX_TRIES = 4;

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

  /** While the user types, a line may be no code. The file is then read without it, so that the others keep working. */
  static parse(text: string, file: string, tries = MAX_TRIES): ParsedFile | undefined {
    try {
      return new ParsedFile(text, parse(text, file));
    } catch (error) {
      const { pos } = error as { pos?: number };
      const rest = pos === undefined || tries === 0 ? [] : listSuspects(text, pos);
      for (const blanked of rest) {
        const parsed = ParsedFile.parse(blanked, file, blanked === rest.at(-1) ? tries - 1 : 0);
        if (parsed) return parsed;
      }
      return undefined;
    }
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

/** The text without the line before the error's, which may be unfinished, and without the error's own. */
function listSuspects(text: string, offset: number): string[] {
  const findStart = (at: number): number => text.slice(0, at).lastIndexOf('\n') + 1;
  const own = findStart(offset);
  const starts = [findStart(text.slice(0, own).trimEnd().length), own];
  // Braces stay, so that the blocks around the line still pair up.
  const blank = (start: number): string =>
    text.slice(0, start) + text.slice(start).replace(/.*/, (line) => line.replace(/[^{}]/g, ' '));
  return [...new Set(starts.map(blank))].filter((blanked) => blanked !== text);
}
