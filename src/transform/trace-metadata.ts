import type { AnyNode, Function as FunctionNode } from 'acorn';
import { readDefault } from '../callsite/parse-parameters.ts';
import { watchAssignments } from './assignments.ts';
import { isFunction, listTargets } from './bindings.ts';
import { nameFunction } from './show-metadata.ts';
import { asTypeScript, type CallNode, findParent, readKey, unwrap } from './ast.ts';
import { type MetadataFields, type SourceFile, writeData } from './source-file.ts';

/** What a call of `trace` is handed. If its options may ask for assignments, this makes the code report them. */
export function describeTrace(call: CallNode, source: SourceFile): MetadataFields | undefined {
  if (call.type !== 'CallExpression') return undefined;
  const parent = findParent(call) as AnyNode;
  const isDecorator = asTypeScript(parent).type === 'Decorator';
  const [first, second] = call.arguments;
  const target = isDecorator ? findParent(parent) : first && findTarget(first, call, source);
  if (!target) return undefined;

  const options = isDecorator ? first : second;
  const watches = options && mayAskForAssignments(source.bindings.resolve(options));
  if (watches) watchAssignments(target, source);
  if (!watches && !isFunction(target)) return undefined;
  return {
    signature: isFunction(target) ? writeSignature(target, call, source) : undefined,
    watch: watches ? `r=>{${source.runtime}Report=r}` : undefined,
  };
}

/** The function or the class that an argument is certain to be. In `f = trace(f)`, it still is. */
function findTarget(argument: AnyNode, call: CallNode, { bindings, nodes }: SourceFile): AnyNode | undefined {
  const target = bindings.resolve(argument);
  if (!isFunction(target) && !target.type.startsWith('Class')) return undefined;
  const name = unwrap(argument);
  if (name.type !== 'Identifier') return target;
  const isSame = (node: AnyNode): boolean =>
    node.type === 'Identifier' && node.name === name.name && bindings.resolve(node) === target;
  const isReplaced = nodes.some(
    (node) =>
      node.type === 'AssignmentExpression' && node.right !== call && listTargets(node.left).some(isSame),
  );
  return isReplaced ? undefined : target;
}

/** False only for an object literal that surely lacks the key `assignments`. */
function mayAskForAssignments(options: AnyNode): boolean {
  if (options.type !== 'ObjectExpression') return true;
  return options.properties.some((field) => (readKey(field) ?? 'assignments') === 'assignments');
}

function writeSignature(fn: AnyNode & FunctionNode, call: CallNode, { code }: SourceFile): string {
  const parameters = fn.params.map((node) => writeParameter(node, code)).filter((text) => text !== 'this');
  const name = nameFunction(fn) || nameFunction(call) || '(anonymous)';
  return writeData({ name, parameters: `(${parameters.join(', ')})` });
}

/** As JavaScript, without its type, and with its default only if `trace` can print that. */
function writeParameter(node: AnyNode, code: string): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'AssignmentPattern') {
    const name = writeParameter(node.left, code);
    const text = `${name} = ${code.slice(node.right.start, node.right.end)}`;
    return readDefault({ name, text }) === undefined ? name : text;
  }
  if (node.type === 'RestElement') return `...${writeParameter(node.argument, code)}`;
  return code.slice(node.start, asTypeScript(node).typeAnnotation?.start ?? node.end).replace(/\?\s*$/, '');
}
