import { checkOptions, isStringArray, type Schema, type Validator } from '../../utils/validate.ts';

/** The options of `sayfmt/plugin` and `sayfmt/webpack`. */
export interface PluginOptions {
  /** The names of clones of `show` that are made in one file and called in another, so that they get labels. */
  shows?: readonly string[] | undefined;
  /** The paths to leave alone. Default: those under `node_modules`. */
  exclude?: RegExp | undefined;
}

export const NAMES: Validator = {
  expected: 'an array of names',
  types: 'object',
  test: isStringArray,
};

const SCHEMA: Schema<PluginOptions> = {
  shows: NAMES,
  exclude: {
    expected: 'a regular expression',
    types: 'object',
    test: (value: unknown) => value instanceof RegExp,
  },
};

export function checkPluginOptions(options: PluginOptions): void {
  checkOptions(options, SCHEMA);
}
