// Tells which of our functions a callee is, as far as one file can say. The marker on the callee decides at run time.
import type { AnyNode, Identifier, ImportDeclaration } from 'acorn';
import { asTypeScript, type CallNode, findCallee, findCore, findParent, isCall, readKey } from './ast.ts';
import type { Bindings } from './bindings.ts';
import type { SourceFile } from './source-file.ts';

/** `module` is anything that may have the others as members. */
type CalleeKind = 'show' | 'trace' | 'sayer' | 'module';

/** One step on the way to a value. A way that starts with a variable or an expression has no known origin. */
export type Step =
  | { readonly type: 'module'; readonly specifier: unknown }
  | { readonly type: 'variable'; readonly name: string; readonly declared: Identifier | undefined }
  | { readonly type: 'member'; readonly key: string | undefined }
  | { readonly type: 'call'; readonly call: CallNode }
  | { readonly type: 'expression' };

/** The steps that a node adds, from the last to the first, and the node that comes before them. */
type Link = readonly [steps: readonly Step[], before?: AnyNode];

const EXPORTS = new Map<string | undefined, CalleeKind>([
  ['show', 'show'],
  ['debug', 'show'],
  ['trace', 'trace'],
  ['say', 'sayer'],
  ['fmt', 'sayer'],
]);

/** The methods that return a printer of the same kind. */
const CHAINED = /^(?:clone|but|fork|with|set|setFiles|style|tag|toFile|prettyprint)$/;

// It ends a cycle such as `var a = b, b = a`.
const MAX_STEPS = 200;

export function identifyCallee(node: AnyNode, { bindings, shows }: SourceFile): CalleeKind | undefined {
  return followValue(node, bindings).reduce<CalleeKind | undefined>((kind, step, index, steps) => {
    switch (step.type) {
      case 'module':
        return 'module';
      case 'variable':
        if (shows.includes(step.name)) return 'show';
        return index === 0 ? guessKind(step.name, step.declared) : kind;
      case 'member':
        if (step.key !== undefined && shows.includes(step.key)) return 'show';
        if (kind === 'module') return EXPORTS.get(step.key);
        return kind === 'show' && step.key === 'inout' ? 'trace' : kind;
      case 'call': {
        const callee = steps[index - 1];
        return callee?.type === 'member' && returnsPrinter(callee.key) ? kind : undefined;
      }
      default:
        return undefined;
    }
  }, undefined);
}

/** The way to the value of `node`, through imports, variables, members and calls, from its origin on. */
export function followValue(node: AnyNode, bindings: Pick<Bindings, 'find'>): Step[] {
  const steps: Step[] = [];
  for (let next: AnyNode | undefined = node; next;) {
    const [added, before]: Link =
      steps.length < MAX_STEPS ? followNode(findCore(next), bindings) : [[{ type: 'expression' }]];
    steps.push(...added);
    next = before;
  }
  return steps.reverse();
}

export function isChained(callee: AnyNode): boolean {
  return callee.type === 'MemberExpression' && returnsPrinter(readKey(callee));
}

export function returnsPrinter(method: string | undefined): boolean {
  return CHAINED.test(method ?? '');
}

function followNode(node: AnyNode, bindings: Pick<Bindings, 'find'>): Link {
  if (node.type === 'Identifier') {
    const declared = bindings.find(node.name, node);
    const [steps, before] = declared ? followDeclaration(declared) : [[]];
    return [[{ type: 'variable', name: node.name, declared }, ...steps], before];
  }
  if (node.type === 'MemberExpression') return [[{ type: 'member', key: readKey(node) }], node.object];
  if (isCall(node)) {
    const callee = findCore(findCallee(node));
    const isRequire =
      node.type === 'CallExpression' && callee.type === 'Identifier' && callee.name === 'require';
    return isRequire ? [[toModule(node.arguments[0])]] : [[{ type: 'call', call: node }], callee];
  }
  const awaited = node.type === 'AwaitExpression' ? findCore(node.argument) : undefined;
  return [[awaited?.type === 'ImportExpression' ? toModule(awaited.source) : { type: 'expression' }]];
}

function followDeclaration(declared: Identifier): Link {
  const parent = findParent(declared) as AnyNode;
  const statement = findParent(parent) as AnyNode;
  if (statement.type === 'ImportDeclaration') return [listImportSteps(parent, statement)];
  if (parent.type === 'VariableDeclarator') return [[], parent.init ?? undefined];
  const { moduleReference } = asTypeScript(parent);
  if (moduleReference?.type === 'TSExternalModuleReference') return [[toModule(moduleReference.expression)]];
  const owner = parent.type === 'Property' ? findParent(statement) : undefined;
  return owner?.type === 'VariableDeclarator' && owner.init
    ? [[{ type: 'member', key: readKey(parent) }], owner.init]
    : [[]];
}

function listImportSteps(specifier: AnyNode, { source }: ImportDeclaration): Step[] {
  if (specifier.type !== 'ImportSpecifier') return [toModule(source)];
  const { imported } = specifier;
  return [
    { type: 'member', key: imported.type === 'Identifier' ? imported.name : undefined },
    toModule(source),
  ];
}

function toModule(specifier: AnyNode | undefined): Step {
  return { type: 'module', specifier: specifier?.type === 'Literal' ? specifier.value : undefined };
}

/** A global, a parameter, or a variable that is set later, is known by its name alone. */
function guessKind(name: string, declared: Identifier | undefined): CalleeKind | undefined {
  if (!declared) return name === 'globalThis' ? 'module' : EXPORTS.get(name);
  const parent = findParent(declared) as AnyNode;
  return parent.type === 'FunctionDeclaration' && parent.id === declared ? undefined : EXPORTS.get(name);
}
