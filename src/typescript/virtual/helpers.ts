// What virtual code declares for its own use. It is written into each file, which so needs no import.

/** The one variable that is declared. Every other generated name starts with it. */
export const HELPER = '__sayfmt';

const PASS = '{ ok: 0 }';
const FAIL = '{}';

/**
 * A test of a value's type is a call whose result has the property `ok` unless the test fails. Overloads decide it,
 * so that `any`, `unknown` and a type parameter all get the answer for what is not sure.
 */
function passIf(condition: string): string {
  return writeTest(condition, PASS, FAIL);
}

function failIf(condition: string): string {
  return writeTest(condition, FAIL, PASS);
}

/** `condition` is a type that is `true` or `false` for each alternative of `T`. It must be `true` for all. */
function writeTest(condition: string, ifTrue: string, otherwise: string): string {
  const overloads = [
    `<T>(value: T & (unknown extends T ? unknown : never)): ${otherwise}`,
    `<const T>(value: T & ([${condition}] extends [true] ? unknown : never)): ${ifTrue}`,
    `(value: unknown): ${otherwise}`,
  ];
  return `{ ${overloads.join('; ')} }`;
}

function hasAll(members: string): string {
  return `{ (value: { ${members} } | null | undefined): ${PASS}; (value: unknown): ${FAIL} }`;
}

const IS_OPEN =
  'T extends { get(key: never): unknown; has(key: never): boolean } ? true : string extends keyof T ? true : false';
const IS_CLOSED = `T extends undefined | null ? true : [keyof T] extends [never] ? false : true`;
const IS_UNION =
  '(T extends unknown ? (value: T) => void : never) extends (value: infer All) => void ? ([T] extends [All] ? false : true) : true';
/** A string may spell a number, and an object may print as one or format itself. */
const IS_NO_NUMBER = `T extends string ? (string extends T ? false : {} extends Record<T, 0> ? false : T extends \`\${number}\` | '' ? false : true)
  : T extends boolean | null | undefined | Date | readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown> ? true
  : T extends number | bigint ? false
  : [keyof T] extends [never] ? false : string extends keyof T ? false
  : [Extract<keyof T, symbol | 'toString' | 'toFixed'>] extends [never] ? true : false`;
const IS_NO_LIST = `T extends string | number | boolean | null | undefined ? true : T extends Iterable<unknown> ? false
  : [keyof T] extends [never] ? false : true`;
/** `void` may be any value. Without `strictNullChecks`, `null` is an object, and no type tells whether a value may be undefined. */
const MAY_BE_UNDEFINED =
  'void extends T ? false : undefined extends T ? ([null] extends [{}] ? false : true) : false';
const ITEM = '(T extends Iterable<infer Item> ? Item : any)';

const TESTS = {
  never: `() => ${FAIL}`,
  isPrinter: hasAll('blankLines: unknown; setFiles: unknown'),
  isText: hasAll('addVerbatim: unknown; writeTo: unknown'),
  /** Whether a scope's names are its members, which those of a `Map` are not. */
  hasMembers: failIf(`true extends (${IS_OPEN}) ? true : false`),
  /** Whether a scope's type lists all of its names. */
  isClosed: passIf(IS_CLOSED),
  isOneType: passIf(`false extends (${IS_UNION}) ? true : false`),
  isDefined: failIf(MAY_BE_UNDEFINED),
  // The first overload takes `never`, and what would fit a promise without `strictNullChecks`.
  isNoPromise: `{ (value: null | undefined): ${PASS}; (value: Promise<unknown>): ${FAIL}; (value: unknown): ${PASS} }`,
  mayBeNumber: failIf(IS_NO_NUMBER),
  mayBeList: failIf(IS_NO_LIST),
};

export type Test = keyof typeof TESTS;

/** The built-ins that are not JavaScript's own. */
const BUILTINS: Readonly<Record<string, string>> = {
  len: '(value: unknown) => number',
  format: '(value: unknown, spec?: string) => string',
  escape: '(value: unknown) => string',
  range: '(start: number, stop?: number, step?: number) => number[]',
};

const MEMBERS = {
  ...TESTS,
  ...BUILTINS,
  any: 'any',
  use: '(...values: unknown[]) => void',
  item: `<T>(list: T) => 0 extends 1 & T ? any : ${ITEM}`,
  items: `<T>(list: T) => 0 extends 1 & T ? any : ${ITEM}[]`,
  // A mapped type's members have no declarations, so they cannot be renamed.
  loop: "{ [Key in 'index' | 'first' | 'last']: Key extends 'index' ? number : boolean }",
  // A project's `lib` may be older than the methods that templates have.
  Object:
    'typeof Object & { groupBy<T>(items: Iterable<T>, key: (item: T, index: number) => unknown): Record<string, T[]> }',
};

export function declareHelper(isTypeScript: boolean): string {
  const members = Object.entries(MEMBERS).map(([name, type]) => `${name}: ${type.replace(/\n */g, ' ')}`);
  const type = `{ ${members.join('; ')} }`;
  return isTypeScript
    ? `\n;declare var ${HELPER}: ${type};\n`
    : `\n;\n/** @type {${type}} */ var ${HELPER};\n`;
}

/** What goes before a built-in's name. The others are the globals of their names. */
export function findBuiltinOwner(name: string): string {
  return Object.hasOwn(BUILTINS, name) || name === 'Object' ? `${HELPER}.` : 'globalThis.';
}

/** A name that none of a template's own can hide. */
export function nameTemporary(kind: string, index: number): string {
  return `${HELPER}${kind}${index}`;
}

export function isGenerated(text: string): boolean {
  return text.includes(HELPER);
}

/** A message of TypeScript's, with each name as the template has it. */
export function hideGenerated(message: string): string {
  return message.replace(new RegExp(`${HELPER}(?:Hole\\d+|\\w*[._])`, 'g'), (found) =>
    /\d$/.test(found) ? '${…}' : '',
  );
}
