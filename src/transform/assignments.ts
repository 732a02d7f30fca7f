// Makes code report what it assigns. Only variables are read again, so no getter runs twice.
import type { AnyNode, AssignmentExpression, VariableDeclaration } from 'acorn';
import { isFunction, listTargets } from './bindings.ts';
import { findParent, listAncestors, listDescendants, unwrap } from './ast.ts';
import { type SourceFile, writeData } from './source-file.ts';

const ENDS_IN_SEMICOLON = /^(?:(?:Expression|Return|Throw)Statement|VariableDeclaration|PropertyDefinition)$/;

export function watchAssignments(root: AnyNode, source: SourceFile): void {
  for (const node of listDescendants(root)) {
    switch (node.type) {
      case 'AssignmentExpression':
        watchAssignment(node, source);
        break;
      case 'UpdateExpression':
        watchValue(node, node.argument, source, node.prefix ? '' : node.operator);
        break;
      case 'VariableDeclaration':
        if (!isLoopVariable(node)) watchDeclaration(node, source);
        break;
      case 'ForInStatement':
      case 'ForOfStatement': {
        const [declarator] = node.left.type === 'VariableDeclaration' ? node.left.declarations : [];
        const list = listVariables(declarator?.id ?? node.left);
        if (list) source.edits.wrapOnce('loop', node.body, `{${source.runtime}Note(0,${list});`, '}');
      }
    }
  }
}

function watchAssignment(node: AssignmentExpression, source: SourceFile): void {
  const { left, operator, right } = node;
  const list = left.type.endsWith('Pattern') && listVariables(left);
  // `a ??= b` assigns only if it evaluates `b`. But a function that is wrapped does not get the name `a`.
  const isLogical = /^(?:\?\?|&&|\|\|)=$/.test(operator) && !takesName(right);
  if (list) watch(node, `(${source.runtime}Note(`, `,${list}))`, source);
  else watchValue(isLogical ? right : node, left, source);
}

/** Reports from an extra declarator with an empty pattern, which is also valid in the head of a `for` loop. */
function watchDeclaration({ kind, declarations }: VariableDeclaration, source: SourceFile): void {
  for (const declarator of declarations) {
    const { id, init } = declarator;
    const list = init && listVariables(id);
    if (!list) continue;
    if (kind.endsWith('using')) watchValue(init, id, source);
    else watch(declarator, '', `,{}=${source.runtime}Note(0,${list})`, source);
  }
}

/** Reports the value of `node`, after any `step`, as that of `target`. */
function watchValue(node: AnyNode, target: AnyNode, source: SourceFile, step = ''): void {
  const name = target.type === 'Identifier' ? target.name : source.code.slice(target.start, target.end);
  watch(
    node,
    `(${source.runtime}Note(`,
    `,v=>[[${writeData(name.replace(/\s*\n\s*/g, ' '))},${step}v]]))`,
    source,
  );
}

function watch(node: AnyNode, open: string, close: string, { edits }: SourceFile): void {
  // The next line may continue the added text, where it could not continue `a++`.
  const statement = listAncestors(node).find(
    ({ type, end }) => end === node.end && ENDS_IN_SEMICOLON.test(type),
  );
  const loop = statement && findParent(statement);
  if (statement && !(loop?.type === 'ForStatement' && loop.init === statement))
    edits.wrapOnce(';', statement, '', ';');
  edits.wrapOnce(close, node, open, close);
}

/** The code of a function that lists a pattern's targets, if all are variables. */
function listVariables(pattern: AnyNode): string | undefined {
  const targets = listTargets(pattern);
  if (!targets.every((target) => target.type === 'Identifier')) return undefined;
  return `()=>[${targets.map(({ name }) => `[${writeData(name)},${name}]`).join()}]`;
}

function isLoopVariable(node: AnyNode): boolean {
  const parent = findParent(node);
  return (parent?.type === 'ForInStatement' || parent?.type === 'ForOfStatement') && parent.left === node;
}

function takesName(node: AnyNode): boolean {
  const inner = unwrap(node);
  return isFunction(inner) || inner.type === 'ClassExpression';
}
