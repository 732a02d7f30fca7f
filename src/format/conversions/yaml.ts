import type * as Yaml from 'yaml';
import { host } from '../../host/index.ts';
import { Fault } from '../../utils/fault.ts';
import { describe, messageOf } from '../../utils/validate.ts';

// Under `compat`, words such as `no` are quoted, which a reader of YAML 1.1 would take for booleans.
const OPTIONS = { compat: 'yaml-1.1', lineWidth: 0, aliasDuplicateObjects: false, doubleQuotedAsJSON: true };

export function toYaml(value: unknown): string {
  const { stringify } = host.load('yaml') as typeof Yaml;
  try {
    const yaml = stringify(value, OPTIONS);
    // A string of several lines is written on one. Unindented after `key: `, its other lines would become keys.
    const isMultiline = /^(?:[|>]|'(?:[^'\n]|'')*\n)/.test(yaml);
    return (isMultiline ? stringify(value, { ...OPTIONS, defaultStringType: 'QUOTE_DOUBLE' }) : yaml).slice(
      0,
      -1,
    );
  } catch (error) {
    const reason =
      error instanceof RangeError ? 'it holds itself, or is nested too deeply' : messageOf(error);
    throw new Fault(
      'format',
      `!yaml cannot write ${describe(value)}${value === undefined ? '' : `: ${reason}`}. Try !r.`,
    );
  }
}
