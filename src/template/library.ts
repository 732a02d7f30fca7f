import { escapeAlone } from '../escape/escapers.ts';
import { createBuiltins } from '../expression/builtins.ts';
import { CONVERSIONS } from '../format/conversions.ts';
import { YamlValue } from '../format/conversions/yaml.ts';
import { formatValue } from '../format/value.ts';

/**
 * The large parts that filling may call. It reaches them through its context, so that a compiled module can bring only
 * those that its template uses.
 */
export interface Library {
  readonly conversions: typeof CONVERSIONS;
  readonly formatValue: typeof formatValue;
  readonly escapeAlone: typeof escapeAlone;
  readonly createBuiltins: typeof createBuiltins;
  /** A `!yaml` whose style waits for its place. */
  readonly readYaml: (value: unknown) => YamlValue;
}

export const LIBRARY: Library = {
  conversions: CONVERSIONS,
  formatValue,
  escapeAlone,
  createBuiltins,
  readYaml: (value) => new YamlValue(value),
};
