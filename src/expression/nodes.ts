// The tree of an expression. The names of its nodes follow ESTree where that has the same node.

export type Node =
  | { readonly type: 'Literal'; readonly value: unknown }
  | { readonly type: 'Identifier'; readonly name: string; readonly start: number }
  | { readonly type: 'Hole'; readonly index: number }
  // A place that is skipped in a pattern, as the first is in `[, value]`.
  | { readonly type: 'Elision'; readonly start: number }
  | { readonly type: 'Group'; readonly elements: readonly Node[] }
  | { readonly type: 'ArrayExpression'; readonly elements: readonly Node[] }
  | { readonly type: 'ObjectExpression'; readonly properties: readonly Property[] }
  | { readonly type: 'SpreadElement'; readonly argument: Node }
  | { readonly type: 'Default'; readonly target: Node; readonly value: Node }
  | {
      readonly type: 'Arrow';
      readonly parameters: readonly Node[];
      readonly body: Node;
      readonly text: string;
    }
  | { readonly type: 'UnaryExpression'; readonly operator: string; readonly argument: Node }
  | {
      readonly type: 'BinaryExpression';
      readonly operator: string;
      readonly left: Node;
      readonly right: Node;
    }
  | {
      readonly type: 'ConditionalExpression';
      readonly test: Node;
      readonly consequent: Node;
      readonly alternate: Node;
    }
  | {
      readonly type: 'TemplateLiteral';
      readonly texts: readonly string[];
      readonly expressions: readonly Node[];
    }
  | {
      readonly type: 'MemberExpression';
      readonly object: Node;
      readonly property: Node;
      readonly computed: boolean;
      readonly optional: boolean;
    }
  | {
      readonly type: 'CallExpression';
      readonly callee: Node;
      readonly arguments: readonly Node[];
      readonly optional: boolean;
    };

export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;

/** A property with no key is a spread. */
export interface Property {
  readonly key: Node | undefined;
  readonly value: Node;
  /** Where the key starts. */
  readonly start?: number;
}
