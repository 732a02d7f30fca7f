// `sayfmt/runtime`: what the modules of `sayfmt compile` import. It is not for programs to call. Modules that users
// have stored depend on each export and on `format.ts`, so none may be removed or change its meaning.

// Templates.
export { createPart, createTemplate } from './template.ts';
export { interpretTemplate } from './interpreted.ts';

// Statements, and what a body does with them.
export { field, fieldWithSpec, formattedField, print } from './fields.ts';
export { condition, declaration, locate, loop, run, test } from './directives.ts';
export { printing } from './layouts.ts';

// Expressions.
export { arrow, binary, chain, name, pattern, read, spread, unary } from './expressions.ts';
export { toKey } from '../expression/data-interface.ts';
export { isNullish, isTruthy } from '../expression/operators.ts';
export { isFinal, isOrdinaryObject as isObject } from '../expression/path.ts';

// The parts that a module names if it needs them, so that a bundler drops the others.
export * from '../format/conversions/built-in.ts';
export { createBuiltins as builtins } from '../expression/builtins.ts';
export { formatValue as allSpecs, formatStandard as standardSpecs } from '../format/value.ts';
export { width } from '../layout/width.ts';
export { layouts } from './layouts.ts';
