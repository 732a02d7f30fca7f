import { checkOptions } from '../utils/validate.ts';
import { findColumns, openSinks, wantsColor, writeToSinks } from '../output/write-to-sinks.ts';
import { stdout } from '../output/targets.ts';
import { pretty, PRETTY_SCHEMA, type PrettyOptions } from '../pretty/pretty.ts';

/**
 * Prints {@link pretty}'s text to stdout: as wide as the terminal, and in colour if it has any.
 *
 * @example
 * pprint(config, { depth: 2 });
 */
export function pprint(value: unknown, options: PrettyOptions = {}): void {
  checkOptions<PrettyOptions>(options, PRETTY_SCHEMA);
  const sinks = openSinks([stdout], 'onWrite');
  const { width = findColumns(sinks), color = 'auto' } = options;
  const text = pretty(value, { ...options, width, color: wantsColor(sinks, color) });
  writeToSinks(sinks, `${text}\n`, { color, encoding: undefined });
}
