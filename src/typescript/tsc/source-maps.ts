// The compiler's source maps lead to the transformed text. These lead on to the file itself.
import remapping from '@jridgewell/remapping';
import type { SourceMap } from 'magic-string';
import type { Output } from './compiler.ts';

const INLINE_MAP = /(?<=\n\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** `output` is a script or a map. `map` is the transform's, for the file that it was compiled from. */
export function restoreSourceMap(output: Output, map: SourceMap): Output {
  const { file, text } = output;
  if (file.endsWith('.map')) return { ...output, text: merge(text, map) };
  const mergeInline = (data: string): string =>
    Buffer.from(merge(Buffer.from(data, 'base64').toString(), map)).toString('base64');
  return { ...output, text: text.replace(INLINE_MAP, mergeInline) };
}

/** The paths stay as the compiler wrote them, since only it knows what `sourceRoot` and `mapRoot` make of them. */
function merge(compiled: string, map: SourceMap): string {
  const { mappings, names } = remapping([compiled, map.toString()], () => null);
  const merged = JSON.parse(compiled) as { sourcesContent?: unknown };
  if (merged.sourcesContent) merged.sourcesContent = map.sourcesContent;
  return JSON.stringify({ ...merged, names, mappings });
}
