// The shape of an expression, from what the file spells out, or else from its type.
import type { AnyNode, Identifier, ObjectExpression } from 'acorn';
import { spellsNumber } from '../../format/value.ts';
import { findCallee, findParent, isCall, isWrapper, readKey, unwrap } from '../../transform/ast.ts';
import { followValue } from '../../transform/identify-callee.ts';
import { readLiterals } from '../../transform/literals.ts';
import { memoize } from '../../utils/memoize.ts';
import type { ScriptFile } from '../script-file.ts';
import { readType } from './from-type.ts';
import { createObjectShape, createUnionShape, type Shape, UNKNOWN } from './shape.ts';

/** Many calls may share a variable, and its uses are read once for all of them. */
const describeVariable = /* @__PURE__ */ memoize((declared: Identifier, file: ScriptFile) => {
  const uses = file.listUses(declared);
  return {
    mayGainMembers: mayGainMembers(declared, uses, file),
    isNarrowed: file.checker !== undefined && uses.some((use) => isNarrowed(use, file)),
  };
});

/** `around` holds the objects that are being read, since one may spread itself. */
export function readShape(written: AnyNode, file: ScriptFile, around: readonly AnyNode[] = []): Shape {
  const shape = readValue(written, file, around);
  const item = (): Shape => ({ ...shape.item(), code: { node: written, part: 'item' } });
  return { ...shape, item, code: { node: written, part: 'value' } };
}

function readValue(written: AnyNode, file: ScriptFile, around: readonly AnyNode[]): Shape {
  const node = unwrap(written);
  const declared = findRootVariable(node, file);
  const variable = declared && describeVariable(declared, file);
  const held = file.resolve(node);
  const isAsWritten = held === node || variable?.mayGainMembers === false;
  if (around.includes(held)) return UNKNOWN;
  if (held.type === 'ObjectExpression' && isAsWritten) return readObject(held, file, [...around, held]);

  // A placeholder's place has no narrowed type, so a variable that is narrowed anywhere may be more than it seems.
  const type = variable?.isNarrowed ? undefined : file.findType(written);
  const shape = type && file.checker ? readType(type, file.checker) : UNKNOWN;
  if (held.type === 'ArrayExpression') {
    const readItem = (item: AnyNode | null): Shape =>
      item && item.type !== 'SpreadElement' ? readShape(item, file) : UNKNOWN;
    const isSpelledOut = isAsWritten && shape === UNKNOWN;
    return isSpelledOut ? { ...shape, item: () => createUnionShape(held.elements.map(readItem)) } : shape;
  }
  const [text, other] = readLiterals(held) ?? [];
  const value = held.type === 'Literal' ? held.value : other === undefined ? text : undefined;
  if (value == null) return shape;
  const mayBeNumber = typeof value === 'string' ? spellsNumber(value) : typeof value !== 'boolean';
  return { ...shape, value, mayBeNumber: () => mayBeNumber, formatsItself: () => 'no' };
}

function readObject({ properties }: ObjectExpression, file: ScriptFile, around: readonly AnyNode[]): Shape {
  const members: [string, () => Shape][] = [];
  const spreads: Shape[] = [];
  for (const property of properties) {
    if (property.type === 'SpreadElement') {
      spreads.push(readShape(property.argument, file, around));
      continue;
    }
    const key = readKey(property);
    if (key === undefined || key === '__proto__') return { ...UNKNOWN, formatsItself: () => 'yes' };
    members.push([key, () => (property.kind === 'init' ? readShape(property.value, file) : UNKNOWN)]);
  }
  const own = createObjectShape(members);
  return spreads.length === 0 ? own : createUnionShape([own, ...spreads]);
}

/** The declaration of `a`, for `a` and for `a.b.c`. */
function findRootVariable(node: AnyNode, file: ScriptFile): Identifier | undefined {
  if (node.type === 'MemberExpression') return findRootVariable(unwrap(node.object), file);
  return node.type === 'Identifier' ? file.find(node.name, node) : undefined;
}

/** An object keeps the members of its literal if nothing but sayfmt ever gets hold of it, or of a part of it. */
function mayGainMembers(declared: Identifier, uses: readonly Identifier[], file: ScriptFile): boolean {
  const statement = findParent(findParent(declared) as AnyNode) as AnyNode;
  if (findParent(statement)?.type === 'ExportNamedDeclaration') return true;
  return !uses.every((use) => {
    const [whole, user] = findUser(use, /^(?:MemberExpression|Property|ObjectExpression|SpreadElement)$/);
    if (user.type === 'TemplateLiteral') return findParent(user)?.type !== 'TaggedTemplateExpression';
    if (!isCall(user) || findCallee(user) === whole) return false;
    const [origin] = followValue(findCallee(user), file);
    return origin?.type === 'module' && origin.specifier === 'sayfmt';
  });
}

function isNarrowed(use: Identifier, file: ScriptFile): boolean {
  const [whole, user] = findUser(use, /^(?:Member|Chain)Expression$/);
  if (user.type === 'BinaryExpression') return user.operator === 'instanceof' || user.operator === 'in';
  if (user.type !== 'CallExpression') return false;
  const signatures = file.findType(user.callee)?.getCallSignatures() ?? [];
  return signatures.some((signature) => {
    const predicate = file.checker?.getTypePredicateOfSignature(signature);
    // A method narrows its owner only by `this is`. `filter` has no predicate, though its callback has one.
    return predicate && (predicate.parameterName === undefined) === (user.callee === whole);
  });
}

/** The largest node of the `through` kinds around `node`, and the node that uses that one. */
function findUser(node: AnyNode, through: RegExp): [whole: AnyNode, user: AnyNode] {
  const parent = findParent(node) as AnyNode;
  return through.test(parent.type) || isWrapper(parent) ? findUser(parent, through) : [node, parent];
}
