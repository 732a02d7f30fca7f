import { inspect } from 'node:util';
import fc from 'fast-check';
import blocks from './targets/blocks.js';
import data from './targets/data.js';
import drawings from './targets/drawings.js';
import escapes from './targets/escapes.js';
import expressions from './targets/expressions.js';
import layouts from './targets/layouts.js';
import sandbox from './targets/sandbox.js';
import modules from './targets/modules.js';
import scanner from './targets/scanner.js';
import shell from './targets/shell.js';
import specs from './targets/specs.js';
import sql from './targets/sql.js';
import wrapping from './targets/wrapping.js';

/**
 * Each target is a list of properties, which have:
 * - `name`, `input` (a generator) and `runs` (how many inputs make a round);
 * - `check`, which throws for a fault. It returns nothing if the property held, or else a word for why the input
 *   proved less, such as `'refused'`. For an input that is a batch, it returns a list of these;
 * - `lacks`, the name of a program that it needs, if that is not installed;
 * - `summarize`, if it has lines to print after a run.
 */
export const TARGETS = {
  scanner,
  blocks,
  layouts,
  expressions,
  sandbox,
  specs,
  wrapping,
  drawings,
  shell,
  sql,
  escapes,
  data,
  modules,
};

/** Counts the outcomes in `tally`. For a failure, it returns the smallest input that it found, and the error. */
export function runRound({ input, runs, check }, seed, tally) {
  const property = fc.property(input, (value) => {
    for (const outcome of [check(value)].flat())
      tally[outcome ?? 'held'] = (tally[outcome ?? 'held'] ?? 0) + 1;
  });
  const { failed, counterexample, errorInstance } = fc.check(property, { seed, numRuns: runs });
  if (!failed) return undefined;
  const shown = inspect(counterexample[0], { depth: null, maxArrayLength: null, maxStringLength: null });
  return `Input: ${shown}\n${errorInstance.stack}`;
}
