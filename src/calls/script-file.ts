// A file of code, as the finder of calls reads it. ESLint supplies one, and the TypeScript tools parse their own.
import type { AnyNode, Identifier } from 'acorn';
import type { Type, TypeChecker } from 'typescript';
import type { Placeholders } from '../template/syntax/delimiters.ts';
import { type CallNode, findParent, unwrap } from '../transform/ast.ts';

/** What is known of the program, which no single file shows. */
export interface ProgramSettings {
  readonly transform?: boolean;
  readonly placeholders?: Placeholders;
  readonly names?: readonly string[];
  readonly styles?: readonly string[];
  readonly conversions?: readonly string[];
}

export abstract class ScriptFile {
  abstract readonly text: string;
  abstract readonly statements: readonly AnyNode[];
  abstract readonly calls: readonly CallNode[];
  abstract readonly settings: ProgramSettings;
  /** Only ESLint can have one, and only with type information. */
  abstract readonly checker: TypeChecker | undefined;

  /** The declaration that `name` would mean at `node`. As for the transform, types and globals have none. */
  abstract find(name: string, node: AnyNode): Identifier | undefined;

  /** The names of the variables in sight at `node`. */
  abstract listVariables(node: AnyNode): string[];

  /** Every use of a variable but its declaration. */
  abstract listUses(declared: Identifier): Identifier[];

  abstract isReassigned(declared: Identifier): boolean;

  /** Gives nothing without a `checker`. */
  abstract findType(node: AnyNode): Type | undefined;

  /** What a variable holds, if it is never given another value. For any other node, the node itself. */
  resolve(node: AnyNode): AnyNode {
    const inner = unwrap(node);
    const declared = inner.type === 'Identifier' ? this.find(inner.name, inner) : undefined;
    const parent = declared && findParent(declared);
    const isFixed = parent?.type === 'VariableDeclarator' && !this.isReassigned(declared as Identifier);
    return isFixed && parent.init ? unwrap(parent.init) : inner;
  }
}

/** Where a node stands in the file. Not every parser of ESLint's gives `start` and `end`. */
export function findRange(node: AnyNode): [number, number] {
  return node.range ?? [node.start, node.end];
}
