// The transform for a tool that takes only text, with the source map in a comment.
import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import remapping from '@jridgewell/remapping';
import { decodeData } from '../../callsite/source-maps.ts';
import { transform, type TransformSettings } from '../transform.ts';

const MAP_COMMENT = /^\/\/# sourceMappingURL=(\S+)\s*$(?![^])/m;

export function transformInline(code: string, file: string, settings: TransformSettings): string | undefined {
  const result = transform(code.replace(/^\ufeff/, ''), file, settings);
  if (!result) return undefined;
  const url = pathToFileURL(file);
  const own = JSON.stringify(Object.assign(result.map, { sources: [url.href] }));
  const map = Buffer.from(mergeMaps(own, code, url) ?? own).toString('base64');
  return `${result.code}//# sourceMappingURL=data:application/json;base64,${map}\n`;
}

export function isCompiled(code: string): boolean {
  return MAP_COMMENT.test(code);
}

/** Merges our source map with the one that a compiled file links to. */
function mergeMaps(own: string, code: string, url: URL): string | undefined {
  const [, link] = MAP_COMMENT.exec(code) ?? [];
  if (link === undefined) return undefined;
  try {
    const isInline = link.startsWith('data:');
    const base = isInline ? url : new URL(link, url);
    const earlier = isInline ? decodeData(link) : readFileSync(fileURLToPath(base), 'utf8');
    const map = remapping(own, (_, context) => {
      if (context.depth > 1) return undefined;
      context.source = base.href;
      return earlier;
    });
    return map.toString();
  } catch {
    // The file's own map is missing or broken.
    return undefined;
  }
}
