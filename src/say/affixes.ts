import { check, checkOptions, type Schema, STRING } from '../utils/validate.ts';
import { compile } from '../template/compile.ts';
import { createContext } from '../template/options.ts';
import { render } from '../template/render.ts';
import { Source } from '../template/source.ts';

/** The options of {@link numberer}. */
export interface NumbererOptions {
  /** The first number. Default: 1. */
  start?: number | undefined;
  /** A template in which `n` is the number. Default: `'$<n:>3>: '`. */
  template?: string | undefined;
}

const SCHEMA: Schema<NumbererOptions> = {
  start: { expected: 'a whole number', types: 'number', test: Number.isSafeInteger },
  template: STRING,
};

/**
 * A prefix that numbers lines, and counts on from one call to the next.
 *
 * @example
 * say.but({ prefix: numberer() })('one\ntwo');
 * //   1: one
 * //   2: two
 */
export function numberer(options: NumbererOptions = {}): () => string {
  checkOptions(options, SCHEMA);
  const { start = 1, template = '$<n:>3>: ' } = options;
  // The template may also be written with braces, as in '{n}. '.
  const brackets = !template.includes('$<') && template.includes('{n') ? '{}' : '$<>';
  const compiled = compile(new Source(template, false), brackets, 'lines');
  const context = createContext({});
  // A trial, so that a bad template throws here and not at the first line.
  render(compiled, context, { n: start });
  let n = start;
  return () => render(compiled, context, { n: n++ });
}

/**
 * A prefix for the first line of each call, and another for its other lines.
 *
 * @example
 * say.but({ prefix: firstRest('>>> ', '... ') })('if x:\n    go()');
 */
export function firstRest(first: string, rest: string): (index: number) => string {
  check('The first prefix', first, STRING);
  check('The prefix of the rest', rest, STRING);
  return (index) => (index === 0 ? first : rest);
}
