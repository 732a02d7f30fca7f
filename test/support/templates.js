import { fmt, TemplateError } from '../../src/index.ts';

/** The value of an expression, before it is turned into text. */
export function evaluate(expression, scope = {}) {
  let result;
  const keep = (list) => (([result] = list), '');
  fmt(`$<[${expression}]!keep>`, scope, { conversions: { keep } });
  return result;
}

/** The `TemplateError` that `fn` throws. Anything else fails the test. */
export function errorOf(fn) {
  let result;
  try {
    result = fn();
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
  throw new Error(`Expected a TemplateError, and got ${String(result)}`);
}
