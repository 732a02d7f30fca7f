import { host } from '../host/index.ts';
import { BoundedCache } from '../utils/bounded-cache.ts';

const LINE_END = /\r\n?|[\n\u2028\u2029]/g;

/** The path of a frame's file, which may be a URL with a query. Any other name is returned as it is. */
export function toPath(file: string): string {
  if (!host.hasSystem || !file.startsWith('file:')) return file;
  return host.builtin('url').fileURLToPath(file);
}

/** A file's name for printing: from the working folder, or from the site's root. */
export function shortenPath(file: string): string {
  if (!host.hasSystem) return file.replace(/^https?:\/\/[^/]*\/|\?.*/g, '');
  const path = host.builtin('path');
  if (!path.isAbsolute(file)) return file;
  const relative = path.relative('', file);
  return relative.startsWith(`..${path.sep}`) ? file : relative;
}

export function findTimes(file: string): { ctimeMs: number; mtimeMs: number } | undefined {
  if (!host.hasSystem || !host.builtin('path').isAbsolute(file)) return undefined;
  try {
    return host.findRealFs().statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

const texts = /* @__PURE__ */ new BoundedCache<string>(100, 30_000_000);

/** A file's text, if it is still what it was when the process started, and so what was loaded. */
export function readUnchanged(file: string): string | undefined {
  // Unlike `mtime`, `ctime` also tells of an older file that was moved or copied into place.
  if ((findTimes(file)?.ctimeMs ?? Infinity) >= performance.timeOrigin) return undefined;
  const known = texts.get(file);
  if (known !== undefined) return known;
  const text = host.findRealFs().readFileSync(file, 'utf8');
  return texts.keep(file, text.replace(/^\ufeff/, ''), text.length * 2);
}

/** The offset of a line and a column, which count from 1, or -1 if the text has no such place. */
export function findOffset(text: string, line: number, column: number): number {
  LINE_END.lastIndex = 0;
  for (let passed = 1; passed < line; passed++) if (!LINE_END.test(text)) return -1;
  const offset = LINE_END.lastIndex + column - 1;
  return offset < (LINE_END.exec(text)?.index ?? text.length) ? offset : -1;
}
