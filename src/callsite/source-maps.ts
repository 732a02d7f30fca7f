import type { SourceMap, SourceMapPayload, SourceMapping } from 'node:module';
import { host } from '../host/index.ts';
import { BoundedCache } from '../utils/bounded-cache.ts';
import { findTimes, readUnchanged, toPath } from './source-files.ts';

export interface Original {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Absent if it is not at hand as it was compiled, or if the map is too coarse to find a call in it. */
  readonly source: string | undefined;
  /** Whether the compiled code has the original's names, and so can stand in for it. */
  readonly keepsNames: boolean;
}

interface LoadedMap {
  readonly map: SourceMap;
  readonly payload: Partial<SourceMapPayload>;
  /** What the map's paths are relative to. */
  readonly folder: string;
}

const MARK = '//# sourceMappingURL=';

/** Follows the source map that `code` names, if it has one that covers this place. */
export function findOriginal(code: string, file: string, line: number, column: number): Original | undefined {
  const loaded = loadMap(code, file);
  if (!loaded) return undefined;
  const { map, payload, folder } = loaded;
  const entry = findEntry(map, line - 1, column - 1);
  if (!entry?.originalSource) return undefined;

  const path = resolveUrl(folder, entry.originalSource, payload.sourceRoot);
  const content = payload.sourcesContent?.[payload.sources?.indexOf(entry.originalSource) ?? -1];
  return {
    file: path,
    line: entry.originalLine + 1,
    column: entry.originalColumn + 1,
    source: isCoarse(map, entry, column - 1) ? undefined : (content ?? readAsCompiled(path, file)),
    keepsNames: payload.names?.length === 0,
  };
}

const maps = /* @__PURE__ */ new BoundedCache<LoadedMap>(50, 100_000_000);

function loadMap(code: string, file: string): LoadedMap | undefined {
  const start = code.lastIndexOf(MARK);
  const tail = code.slice(start + MARK.length);
  // If a quote follows the comment, it is only part of a string literal.
  if (start === -1 || /['"`]/.test(tail.replace(/(?<=^[^'"`\s]*\.map).*|^\/\/.*/gm, ''))) return undefined;
  const url = /.*/.exec(tail)?.[0].trim() ?? '';
  const path = host.builtin('path');
  const mapFile = url.startsWith('data:') ? file : resolveUrl(path.dirname(file), url);
  // Asked before the cache, since a file that was built and loaded again no longer fits its old map.
  const stored = mapFile === file ? url : readUnchanged(mapFile);
  if (stored === undefined) return undefined;
  const key = `${file}\n${url}`;
  const known = maps.get(key);
  if (known) return known;

  const json = mapFile === file ? decodeData(url) : stored;
  const payload = JSON.parse(json) as SourceMapPayload;
  const map = new (host.builtin('module').SourceMap)(payload);
  return maps.keep(key, { map, payload, folder: path.dirname(mapFile) }, json.length * 2);
}

/** The text in a `data:` URL. */
export function decodeData(url: string): string {
  const data = url.slice(url.indexOf(',') + 1);
  return /^[^,]*;base64,/.test(url) ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
}

/** Compilers write a URL, a path, or a path with a scheme of their own, such as `webpack://app/./main.js`. */
function resolveUrl(folder: string, url: string, root = ''): string {
  if (/^(?!file:)[\w-]+:\/\//.test(url)) return url.replace(/^[\w-]+:\/\/[^/]*\/(\.\/)?/, '');
  const path = host.builtin('path').resolve(folder, toPath(root), toPath(url));
  return findTimes(path) ? path : path.replace(/(%[\dA-F]{2})+/g, decodeURIComponent);
}

function findEntry(map: SourceMap, line: number, column: number): SourceMapping | undefined {
  const entry = map.findEntry(line, column) as Partial<SourceMapping>;
  return entry.generatedLine === line ? (entry as SourceMapping) : undefined;
}

/** Whether the map knows only the line, so that the entry is the start of the line and not of the call. */
function isCoarse(map: SourceMap, entry: SourceMapping, column: number): boolean {
  const { generatedLine: line, generatedColumn: start } = entry;
  const isLast = findEntry(map, line, Infinity)?.generatedColumn === start;
  return start !== column && isLast && !findEntry(map, line, start - 1);
}

/** A source that is newer than its build may have other calls at the same places. */
function readAsCompiled(file: string, compiled: string): string | undefined {
  const isNewer = (findTimes(file)?.mtimeMs ?? Infinity) > (findTimes(compiled)?.mtimeMs ?? 0);
  return isNewer ? undefined : readUnchanged(file);
}
