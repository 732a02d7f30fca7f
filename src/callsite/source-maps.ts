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

/** A map as compilers write it. An index map has `sections` in place of the rest. */
interface Payload {
  readonly sections?: readonly { offset: { line: number; column: number }; map: Payload }[];
  readonly sourceRoot?: string | null;
  readonly sources?: readonly (string | null)[];
  readonly sourcesContent?: readonly (string | null)[] | null;
  readonly names?: readonly string[] | null;
}

interface LoadedMap {
  readonly payload: Payload;
  /** What the map's paths are relative to. */
  readonly folder: string;
}

const MARK = '# sourceMappingURL=';

const maps = /* @__PURE__ */ new BoundedCache<LoadedMap>(50, 100_000_000);
const decodedMaps = /* @__PURE__ */ new WeakMap<Payload, SourceMap>();

/** Follows the source map that `code` names, if it has one that covers this place. */
export function findOriginal(code: string, file: string, line: number, column: number): Original | undefined {
  const loaded = loadMap(code, file);
  const section = loaded && findSection(loaded.payload, line - 1, column - 1);
  if (!section) return undefined;
  const { payload } = section;
  const map = decodedMaps.get(payload) ?? new (host.builtin('module').SourceMap)(payload as SourceMapPayload);
  decodedMaps.set(payload, map);
  const entry = findEntry(map, section.line, section.column);
  if (!entry?.originalSource) return undefined;

  const root = payload.sourceRoot && !/^(?:[\w-]+:)?\//.test(entry.originalSource) ? payload.sourceRoot : '';
  const path = resolveUrl(loaded.folder, root.replace(/[^/]$/, '$&/') + entry.originalSource);
  const content = payload.sourcesContent?.[payload.sources?.indexOf(entry.originalSource) ?? -1];
  return {
    file: path,
    line: entry.originalLine + 1,
    column: entry.originalColumn + 1,
    source: isCoarse(map, entry, section.column) ? undefined : (content ?? readAsCompiled(path, file)),
    keepsNames: payload.names?.length === 0,
  };
}

/** The part of an index map that covers a place, and the place within it. Lines and columns count from 0. */
function findSection(
  payload: Payload,
  line: number,
  column: number,
): { payload: Payload; line: number; column: number } | undefined {
  if (!payload.sections) return { payload, line, column };
  const section = payload.sections.findLast(
    ({ offset }) => (line - offset.line || column - offset.column) >= 0,
  );
  if (!section) return undefined;
  const { offset, map } = section;
  return findSection(map, line - offset.line, line === offset.line ? column - offset.column : column);
}

function loadMap(code: string, file: string): LoadedMap | undefined {
  const url = findMapUrl(code);
  if (url === undefined) return undefined;
  const path = host.builtin('path');
  const mapFile = url.startsWith('data:') ? file : resolveUrl(path.dirname(file), url);
  // Asked before the cache, since a file that was built and loaded again no longer fits its old map.
  const stored = mapFile === file ? url : readUnchanged(mapFile);
  if (stored === undefined) return undefined;
  const key = `${file}\n${url}`;
  const known = maps.get(key);
  if (known) return known;

  const json = mapFile === file ? decodeData(url) : stored;
  // The format allows a first line of `)]}'`, which keeps a browser from running the map.
  const payload = JSON.parse(json.replace(/^\)\]\}.*/, '')) as Payload;
  return maps.keep(key, { payload, folder: path.dirname(mapFile) }, json.length * 2);
}

/** The URL in the last `sourceMappingURL` comment. Other comments or code, such as a `debugId`, may follow it. */
function findMapUrl(code: string): string | undefined {
  const start = code.lastIndexOf(MARK);
  if (start < 2 || !/\/[/*]/.test(code.slice(start - 2, start))) return undefined;
  const [line = '', ...later] = code.slice(start + MARK.length).split('\n');
  const url = line.replace(/(?:\s\/[/*]|\/\/# |\*\/)[^]*/, '').trim();
  const backticks =
    later
      .filter((text) => !/^\s*\/\//.test(text))
      .join('')
      .split('`').length - 1;
  const isInsideLiteral = backticks % 2 === 1 || (/['"`]/.test(url) && !/\.map$|^data:[^,]*,[{%]/.test(url));
  return isInsideLiteral ? undefined : url;
}

/** The text in a `data:` URL. */
export function decodeData(url: string): string {
  const data = url.slice(url.indexOf(',') + 1);
  return /^[^,]*;base64,/.test(url) ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
}

/** Compilers write a URL, a path, or a path with a scheme of their own, such as `webpack://app/./main.js`. */
function resolveUrl(folder: string, url: string): string {
  if (/^(?!file:)[\w-]+:\/\//.test(url)) return url.replace(/^[\w-]+:\/\/[^/]*\/(\.\/)?|\?.*/g, '');
  const resolve = (text: string): string => host.builtin('path').resolve(folder, toPath(text));
  const path = resolve(url);
  if (findTimes(path)) return path;
  // It is no file's name as it stands, so it is a URL, whose query and fragment are not part of the path.
  return resolve(url.replace(/\?.*|#[^/]*$/, '')).replace(/(%[\dA-F]{2})+/g, decodeURIComponent);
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
