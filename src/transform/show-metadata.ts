import type { AnyNode } from 'acorn';
import { describeArguments } from '../callsite/argument-labels.ts';
import { isFunction } from './bindings.ts';
import { isImport } from './type-only-imports.ts';
import { type CallNode, findCallee, findCore, findParent, listAncestors, readKey, unwrap } from './ast.ts';
import { type SourceFile, writeData, writeObject, writeGetters } from './source-file.ts';

/** The code of a `CallSite`: what `show` would otherwise read from the stack and the file. */
export function writeSite(call: CallNode, source: SourceFile): string | undefined {
  if (source.place === undefined) return undefined;
  const callee = findCore(findCallee(call));
  const name = callee.type === 'Identifier' ? callee.name : readKey(callee);
  const owner = listAncestors(call).find(isFunction);
  return writeObject({
    file: writeData(source.place),
    line: String(findLine(callee)),
    functionName: owner && writeData(nameFunction(owner)),
    functionId: owner && String(owner.start),
    args: call.type === 'CallExpression' ? writeArguments(call, source) : undefined,
    locals: name === 'locals' || name === 'changed' ? writeLocals(call, source) : undefined,
  });
}

/** The name that the language gives a function or a class, if it gives one. */
export function nameFunction(node: AnyNode): string {
  if ('id' in node && node.id?.type === 'Identifier') return node.id.name;
  const owner = listAncestors(node).find((parent) => unwrap(parent) !== node);
  if (owner?.type === 'MethodDefinition' && owner.kind === 'constructor') {
    return nameFunction(findParent(findParent(owner) as AnyNode) as AnyNode);
  }
  if (owner?.type === 'VariableDeclarator') return owner.id.type === 'Identifier' ? owner.id.name : '';
  if (owner?.type === 'AssignmentExpression' || owner?.type === 'AssignmentPattern') {
    return owner.left.type === 'Identifier' ? owner.left.name : '';
  }
  return (owner && 'key' in owner && readKey(owner)) || '';
}

/** As in a stack trace, a method's call is on the line of its name. */
function findLine(callee: AnyNode): number | undefined {
  return callee.type === 'MemberExpression' ? callee.property.loc?.start.line : callee.loc?.end.line;
}

/** Only an expression's text is ever printed, so no other goes into a bundle. */
function writeArguments(call: CallNode & { type: 'CallExpression' }, { code }: SourceFile): string {
  const bare = { ...call, arguments: call.arguments.map(dropParentheses) };
  const args = describeArguments(bare, code);
  return writeData(args.map(({ kind, text }) => ({ kind, text: kind === 'expression' ? text : '' })));
}

function dropParentheses<Node extends AnyNode>(node: Node): Node {
  return node.type === 'ParenthesizedExpression' ? dropParentheses(node.expression as Node) : node;
}

function writeLocals(call: CallNode, { bindings }: SourceFile): string {
  const own = bindings.listLocals(call).filter((declared) => !isImport(declared));
  return writeGetters(own.map(({ name }) => name)) ?? '[]';
}
