import { host, type StreamName } from '../host/index.ts';
import type { Validator } from '../utils/validate.ts';
import { codeOf } from './io-error.ts';

export const PATH: Validator = { expected: 'a path or a file URL', types: 'string object', test: isPath };

// These links stand for open descriptors. What they point to may have no name, as a pipe has none.
const DESCRIPTOR = /^\/(?:dev|proc\/\w+)\/fd\/\d+$/;
const MAX_LINKS = 40;

export function isPath(value: unknown): value is string | URL {
  if (value instanceof URL) return value.protocol === 'file:';
  return typeof value === 'string' && value !== '' && !value.includes('\0');
}

/** The path that a file URL stands for, also one in a string, as `import.meta.resolve` gives it. */
export function toPath(path: string | URL): string {
  if (typeof path === 'string' && !path.startsWith('file://')) return path;
  return host.builtin('url').fileURLToPath(path);
}

/** The standard stream that a path means, on any system. */
export function findStreamName(path: string): StreamName | undefined {
  const fd = findDescriptor(path);
  return fd === 1 ? 'stdout' : fd === 2 ? 'stderr' : undefined;
}

/** The descriptor of this process that a path such as `/dev/stderr` or `/dev/fd/3` means. */
export function findDescriptor(path: string): number | undefined {
  const [, name, fd] = /^\/dev\/(stdout|stderr)$|^\/(?:dev|proc\/self)\/fd\/([1-9]\d*)$/.exec(path) ?? [];
  if (name !== undefined) return name === 'stdout' ? 1 : 2;
  return fd === undefined ? undefined : Number(fd);
}

/** Unlike `path.resolve`, this leaves `..` to the system, which follows a link before it goes up. */
export function toAbsolute(path: string, folder?: string): string {
  const paths = host.builtin('path');
  if (paths.sep === '\\') return paths.resolve(folder ?? '', path);
  return paths.isAbsolute(path) ? path : `${folder ?? paths.resolve()}/${path}`;
}

/** `path` relative to `folder`, unless it is outside that. It follows no link. */
export function findPathWithin(folder: string, path: string): string | undefined {
  const paths = host.builtin('path');
  const within = paths.relative(folder, path);
  return within.split(paths.sep)[0] === '..' || paths.isAbsolute(within) ? undefined : within;
}

/** Makes the folder of the file at `path`, and those above it. */
export function makeFolders(path: string): void {
  try {
    host.builtin('fs').mkdirSync(host.builtin('path').dirname(path), { recursive: true });
  } catch (error) {
    // A file has the folder's name. The write that follows fails with a code that says so more clearly.
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

/** Where a write to `path` lands, with every link followed. The folder must exist, but the file need not. */
export function findRealPath(path: string, links = 0): string {
  if (findStreamName(path) !== undefined || DESCRIPTOR.test(path)) return path;
  const fs = host.builtin('fs');
  const paths = host.builtin('path');
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  // After too many links, the system reports the loop.
  if (stats?.isSymbolicLink() && links < MAX_LINKS) {
    return findRealPath(toAbsolute(fs.readlinkSync(path), paths.dirname(path)), links + 1);
  }
  if (stats !== undefined || path.endsWith('/')) return fs.realpathSync.native(path);
  return paths.join(fs.realpathSync.native(paths.dirname(path)), paths.basename(path));
}
