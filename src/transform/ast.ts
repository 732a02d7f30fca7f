// Reads source code into a tree, and moves about in it.
import { tsPlugin } from '@sveltejs/acorn-typescript';
import type {
  AnyNode,
  CallExpression,
  NewExpression,
  Options,
  Program,
  TaggedTemplateExpression,
} from 'acorn';
import { Parser } from 'acorn';

export type CallNode = CallExpression | NewExpression | TaggedTemplateExpression;

/** What acorn's types leave out: the nodes and the fields that TypeScript adds. */
export interface TypeScriptNode {
  readonly type: string;
  readonly declare?: boolean;
  readonly importKind?: 'type' | 'value';
  readonly id?: AnyNode;
  readonly body?: AnyNode | AnyNode[];
  readonly declaration?: AnyNode | null;
  readonly expression: AnyNode;
  readonly parameter: AnyNode;
  readonly typeAnnotation?: AnyNode;
  readonly moduleReference?: TypeScriptNode;
}

const OPTIONS: Options = {
  ecmaVersion: 'latest',
  locations: true,
  preserveParens: true,
  allowReturnOutsideFunction: true,
};

const WRAPPERS = /^(?:Parenthesized|TSAs|TSSatisfies|TSNonNull|TSInstantiation)Expression$|^TSTypeAssertion$/;

const TYPESCRIPT = /* @__PURE__ */ Parser.extend(tsPlugin());
const TSX = /* @__PURE__ */ Parser.extend(tsPlugin({ jsx: true }));

// acorn-typescript refuses `<const T>` in a call signature.
const CONST_TYPE = /(?<=[<,]\s*)const(?=\s+[\w$]+\s*(?:extends\b|[,=>]))/g;

// A field, since a WeakMap of every node would double the time of the transform.
const PARENT = Symbol('parent');

/** The nodes that ESLint hands a rule have `parent`. */
type Linked = AnyNode & { [PARENT]?: AnyNode; readonly parent?: AnyNode | null };

/** Every node of the code, each after its parent. The first is the program. */
export function parse(code: string, file: string): [Program, ...AnyNode[]] {
  const nodes: [Program, ...AnyNode[]] = [parseProgram(code, file)];
  for (const node of nodes) {
    for (const child of listChildren(node) as Linked[]) {
      // A shorthand may have one node in two places.
      if (child[PARENT]) continue;
      child[PARENT] = node;
      nodes.push(child);
    }
  }
  return nodes;
}

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

export function isCall(node: AnyNode): node is CallNode {
  return /^(?:Call|New|TaggedTemplate)Expression$/.test(node.type);
}

export function findCallee(call: CallNode): AnyNode {
  return call.type === 'TaggedTemplateExpression' ? call.tag : call.callee;
}

/** As `unwrap`, and also without the node that encloses an optional chain. */
export function findCore(node: AnyNode): AnyNode {
  const inner = unwrap(node);
  return inner.type === 'ChainExpression' ? findCore(inner.expression) : inner;
}

/** `a.b().c` gives itself, `a.b()`, `a.b` and `a`. Parentheses end a chain. */
export function listLinks(node: AnyNode): AnyNode[] {
  if (node.type === 'MemberExpression') return [node, ...listLinks(node.object)];
  if (isCall(node) && node.type !== 'NewExpression') return [node, ...listLinks(findCallee(node))];
  const { type, expression } = asTypeScript(node);
  return type === 'TSNonNullExpression' || type === 'ChainExpression' ? listLinks(expression) : [node];
}

export function listDescendants(node: AnyNode): AnyNode[] {
  const nodes = new Set([node]);
  for (const parent of nodes) for (const child of listChildren(parent)) nodes.add(child);
  return [...nodes];
}

export function findParent(node: AnyNode): AnyNode | undefined {
  return (node as Linked)[PARENT] ?? (node as Linked).parent ?? undefined;
}

/** The nodes around `node`, from the inside out. */
export function listAncestors(node: AnyNode): AnyNode[] {
  const ancestors: AnyNode[] = [];
  for (let parent = findParent(node); parent; parent = findParent(parent)) ancestors.push(parent);
  return ancestors;
}

export function listChildren(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  for (const value of Object.values(node)) {
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** The expression inside any parentheses and type assertions, which change neither its value nor a call's `this`. */
export function unwrap(node: AnyNode): AnyNode {
  return isWrapper(node) ? unwrap(asTypeScript(node).expression) : node;
}

export function isWrapper(node: AnyNode): boolean {
  return WRAPPERS.test(node.type);
}

export function asTypeScript(node: AnyNode): TypeScriptNode {
  return node as unknown as TypeScriptNode;
}

/** The name of a member or a property, if it is plain to see. */
export function readKey(node: AnyNode): string | undefined {
  const key = node.type === 'MemberExpression' ? node.property : 'key' in node ? node.key : undefined;
  if (key?.type === 'Literal') return String(key.value);
  if (key?.type === 'PrivateIdentifier') return `#${key.name}`;
  return key?.type === 'Identifier' && !('computed' in node && node.computed) ? key.name : undefined;
}

/** `a < b > (c)` is a call in TypeScript alone, so JavaScript is read as TSX only if it has JSX or decorators. */
function parseProgram(code: string, file: string): Program {
  const parsers = isTypeScript(file) ? [file.endsWith('x') ? TSX : TYPESCRIPT] : [Parser, TSX];
  const errors: (SyntaxError & { pos: number })[] = [];
  for (const parser of parsers) {
    for (const sourceType of ['module', 'script'] as const) {
      try {
        return parser.parse(code, { ...OPTIONS, sourceType });
      } catch (error) {
        errors.push(error as (typeof errors)[number]);
      }
    }
  }
  const plainer = code.replace(CONST_TYPE, '     ');
  if (plainer !== code) return parseProgram(plainer, file);
  throw errors.reduce((furthest, error) => (error.pos > furthest.pos ? error : furthest));
}

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value && 'start' in value;
}
