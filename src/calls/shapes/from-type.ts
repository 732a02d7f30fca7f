// The shape of a TypeScript type. It uses no flag of the compiler's, since their values change between versions.
import type { Symbol as Member, Type, TypeChecker } from 'typescript';
import { spellsNumber } from '../../format/value.ts';
import { type Shape, UNKNOWN } from './shape.ts';

/** The compiler's name for a member whose key is a symbol starts so. */
const SYMBOL = '__@';
const BUILTIN_SYMBOL = /^__@(?:iterator|unscopables|toPrimitive|toStringTag|hasInstance|metadata)@/;

export function readType(type: Type, checker: TypeChecker): Shape {
  return readUnion([type], checker);
}

/** A value of any of the types. It has a member if one of them has it. */
function readUnion(given: readonly Type[], checker: TypeChecker): Shape {
  const types = given.flatMap((type) => listAlternatives(checker.getNonNullableType(type)));
  if (types.length === 0 || given.some(isGeneric) || types.some((type) => isOpaque(type, checker)))
    return UNKNOWN;
  const listMembers = (type: Type): Member[] => checker.getApparentType(type).getProperties();
  const follow = (found: readonly Type[]): Shape => readUnion(found, checker);
  const hasOwnSymbol = (type: Type): boolean =>
    listMembers(type).some(({ name }) => name.startsWith(SYMBOL) && !BUILTIN_SYMBOL.test(name));

  return {
    member(key) {
      if (types.some((type) => isIndexed(type, key, checker))) return UNKNOWN;
      const found = types.flatMap((type) => findMemberTypes(type, key, checker));
      return found.length > 0 ? follow(found) : undefined;
    },
    keys: () => types.flatMap(listMembers).flatMap(({ name }) => (name.startsWith(SYMBOL) ? [] : name)),
    item() {
      const lists = types.map((type) => listItemTypes(type, checker));
      return lists.some((list) => list.length === 0) ? UNKNOWN : follow(lists.flat());
    },
    result: () => follow(types.flatMap(listResultTypes)),
    mayBeNumber: () =>
      types.some((type) => {
        if (type.isStringLiteral()) return spellsNumber(type.value);
        if (checker.isArrayLikeType(type) || type.getSymbol()?.name === 'Date') return false;
        // Numbers and strings declare `toString`, and so do the classes for decimals.
        return hasOwnSymbol(type) || listMembers(type).some(({ name }) => name === 'toString');
      }),
    formatsItself: () => (types.some(hasOwnSymbol) ? 'yes' : 'no'),
  };
}

function listAlternatives(type: Type): Type[] {
  return type.isUnion() ? type.types : [type];
}

function isGeneric(type: Type): boolean {
  return type.isUnionOrIntersection() ? type.types.some(isGeneric) : type.isTypeParameter();
}

/** `any`, `unknown`, `object` and `{}` name no member. JavaScript may add members to any of its objects. */
function isOpaque(type: Type, checker: TypeChecker): boolean {
  const isFromJavaScript = type
    .getSymbol()
    ?.declarations?.some((declaration) => /\.[cm]?jsx?$/.test(declaration.getSourceFile().fileName));
  const isEmpty =
    checker.getApparentType(type).getProperties().length + type.getCallSignatures().length === 0;
  return isFromJavaScript === true || isEmpty;
}

/** Whether only an index signature has the key. */
function isIndexed(type: Type, key: string, checker: TypeChecker): boolean {
  const signatures = checker.getIndexInfosOfType(checker.getApparentType(type));
  const fits = signatures.some(({ keyType }) => keyType !== checker.getNumberType() || /^\d+$/.test(key));
  return fits && findMemberTypes(type, key, checker).length === 0;
}

function findMemberTypes(type: Type, key: string, checker: TypeChecker): Type[] {
  const member = checker.getApparentType(type).getProperty(key);
  return member ? [checker.getTypeOfSymbol(member)] : [];
}

function listResultTypes(type: Type): Type[] {
  return type.getCallSignatures().map((signature) => signature.getReturnType());
}

/** Follows the protocol: `[Symbol.iterator]().next().value`, where the iterator is not done. */
function listItemTypes(type: Type, checker: TypeChecker): Type[] {
  return type
    .getProperties()
    .filter(({ name }) => name.startsWith(`${SYMBOL}iterator@`))
    .flatMap((method) => listResultTypes(checker.getTypeOfSymbol(method)))
    .flatMap((iterator) => findMemberTypes(iterator, 'next', checker))
    .flatMap(listResultTypes)
    .flatMap(listAlternatives)
    .filter((result) => result.getSymbol()?.name === 'IteratorYieldResult')
    .flatMap((result) => findMemberTypes(result, 'value', checker));
}
