// Passes a callee through the added function, so that `this` and the order of evaluation stay as they were:
//   f(x)        (run(describe, f))(x)
//   a.m(x)      (run(describe, a, (o) => o.m))(x)
//   a?.b.m(x)   unlessNullish(a)?.((o) => run(describe, o?.b, (o) => o.m))(x)
import type { AnyNode } from 'acorn';
import { isFunction } from './bindings.ts';
import { writePortable } from './runtime.ts';
import {
  asTypeScript,
  type CallNode,
  findCallee,
  findCore,
  findParent,
  listAncestors,
  listDescendants,
  listLinks,
} from './ast.ts';
import { type MetadataFields, type SourceFile, writeData, writeObject } from './source-file.ts';

const UNLESS_NULLISH = '(v=>v==null?void 0:f=>f(v))';

/** Leaves a call as it is if wrapping could change what it does. */
export function wrapCallee(call: CallNode, fields: MetadataFields, source: SourceFile): void {
  const { edits, runtime } = source;
  const core = findCore(findCallee(call));
  const member = call.type !== 'NewExpression' && core.type === 'MemberExpression' ? core : undefined;
  const callee = member ?? findCallee(call);
  const optional = listLinks(callee).find((link) => 'optional' in link && link.optional);
  const head = optional?.type === 'MemberExpression' ? optional.object : undefined;
  if (dependsOnSyntax(core) || (optional && !head) || suspendsAfter(head ?? member?.object ?? callee, callee))
    return;

  const run = mayBeSerialized(core, source) ? writePortable(runtime) : runtime;
  const open = `${run}(()=>(${writeObject({ ...fields, fault: writeNotCallable(call, source) })}),`;
  const object = `${runtime}Object`;
  const read = `,${object}=>${object}`;
  if (asTypeScript(findParent(call) as AnyNode).type === 'Decorator') edits.wrap(call, '(', ')');
  if (head) {
    // The calls that follow one `?.` share an arrow function, which the outermost of them closes.
    const start = `)?.(${object}=>${object}`;
    const shared = edits.wrapOnce('?.', head, `${UNLESS_NULLISH}(`, start);
    edits.wrap(callee, '', shared.close === start ? '))' : ')');
    shared.close = shared.close.slice(0, -object.length) + open + object;
    if (member?.object === head) shared.close += read;
    else if (member) edits.wrap(member.object, '', read);
  } else if (member?.object.type === 'Super') {
    edits.wrap(callee, `(${open}this,()=>`, '))');
  } else {
    edits.wrap(callee, `(${open}`, '))');
    if (member) edits.wrap(member.object, '', read);
  }
}

/** `eval`, `require`, `super` and `import.meta.…` work only as written. Inside `with`, a plain call has a `this`. */
function dependsOnSyntax(callee: AnyNode): boolean {
  if (callee.type !== 'Identifier') {
    return callee.type === 'Super' || listLinks(callee).at(-1)?.type === 'MetaProperty';
  }
  return (
    /^(?:eval|require)$/.test(callee.name) ||
    listAncestors(callee).some(({ type }) => type === 'WithStatement')
  );
}

/** The rest of the callee moves into an arrow function, where `await` and `yield` are not allowed. */
function suspendsAfter(node: AnyNode, callee: AnyNode): boolean {
  return listDescendants(callee).some(
    ({ type, start }) => start >= node.end && (type === 'AwaitExpression' || type === 'YieldExpression'),
  );
}

/** Whether the enclosing function could be sent to a worker or a page as text. If it calls a top-level name, it cannot. */
function mayBeSerialized(callee: AnyNode, { bindings }: SourceFile): boolean {
  const root = listLinks(callee).at(-1);
  const declared = root?.type === 'Identifier' ? bindings.find(root.name, root) : undefined;
  const isInFunction = (node: AnyNode): boolean => listAncestors(node).some(isFunction);
  return isInFunction(callee) && (!declared || isInFunction(declared));
}

/** The engine's message for calling what is not a function. The engine's own would quote the added code. */
function writeNotCallable(call: CallNode, { code }: SourceFile): string | undefined {
  if ('optional' in call && call.optional) return undefined;
  const kind = call.type === 'NewExpression' ? 'constructor' : 'function';
  return writeData(`${printCallee(findCallee(call), code)} is not a ${kind}`);
}

function printCallee(written: AnyNode, code: string): string {
  const node = findCore(written);
  if (node.type === 'CallExpression') return `${printCallee(node.callee, code)}(...)`;
  if (node.type !== 'MemberExpression') {
    return /^(?:Identifier|Literal|ThisExpression)$/.test(node.type)
      ? code.slice(node.start, node.end)
      : '(intermediate value)';
  }
  const key = code.slice(node.property.start, node.property.end);
  const link = node.computed ? `${node.optional ? '?.' : ''}[${key}]` : `${node.optional ? '?' : ''}.${key}`;
  return printCallee(node.object, code) + link;
}
