import type { Field } from './compiled.ts';
import {
  type ConversionCall,
  type ConversionNames,
  NO_CONVERSIONS,
  planConversions,
} from './conversion-plan.ts';

const REPR: ConversionCall = { name: 'r', readArguments: undefined };

/** What follows for a field from its label, its conversions and its spec. */
export function describeField(
  label: string,
  written: readonly ConversionCall[],
  spec: Field['spec'],
  lineIndent: string,
  builtIn: ConversionNames,
): Pick<Field, 'isPlain' | 'isVerbatim' | 'printsUndefined' | 'plan' | 'spec' | 'indent'> {
  const calls = label && !spec && written.length === 0 ? [REPR] : written;
  const isPlain = calls.length === 0 && !label && !Array.isArray(spec);
  // `!indent(…)` gives the whole indent, so the line's own is not added to it.
  const indent = calls.some(({ name, readArguments }) => name === 'indent' && readArguments)
    ? ''
    : lineIndent;
  return {
    isPlain,
    isVerbatim: isPlain && !spec && !indent,
    printsUndefined: label !== '' || calls[0]?.name === 'r',
    plan: calls.length === 0 ? NO_CONVERSIONS : planConversions(calls, builtIn),
    spec,
    indent,
  };
}
