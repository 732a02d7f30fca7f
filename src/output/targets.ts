import { BOOLEAN, check, checkOptions, isRecord, type Validator, type Schema } from '../utils/validate.ts';
import { ENCODING } from './encodings.ts';
import { isPath, PATH } from './paths.ts';

/**
 * Where a sayer writes: {@link stdout}, {@link stderr}, a path, a file URL, a {@link file}, anything with a
 * `write` method (a `Text` or a stream), or a function, which gets each call's text without its final newline.
 */
export type Target =
  | string
  | URL
  | FileTarget
  | {
      /** Gets each call's text, with its final newline. */
      write(chunk: string): unknown;
    }
  | ((text: string) => unknown);

/** The options of {@link file}. */
export interface FileOptions {
  /** Keeps what the file holds. Otherwise it is emptied when the process first names it. */
  readonly append?: boolean | undefined;
  /** The file's encoding, which wins over the sayer's. */
  readonly encoding?: string | undefined;
  /** Makes the folders of the path that do not exist yet. */
  readonly mkdir?: boolean | undefined;
}

/** A path with its options, as {@link file} makes it. */
export interface FileTarget extends FileOptions {
  /** Tells it from other objects. */
  readonly kind: 'file';
  /** The path or file URL, as it was given. */
  readonly path: string | URL;
}

/** The standard output, as a target. */
export const stdout: FileTarget = /* @__PURE__ */ Object.freeze({ kind: 'file', path: '/dev/stdout' });

/**
 * The standard error stream, as a target.
 *
 * @example
 * const warn = say.clone().setFiles(stderr, 'error.txt');
 */
export const stderr: FileTarget = /* @__PURE__ */ Object.freeze({ kind: 'file', path: '/dev/stderr' });

/**
 * A file as a target, for when a plain path is not enough. Nothing is opened until a sayer is given it.
 *
 * @example
 * say.setFiles(stdout, file('run.log', { append: true }));
 */
export function file(path: string | URL, options: FileOptions = {}): FileTarget {
  check('The path', path, PATH);
  checkOptions(options, FILE_SCHEMA);
  const { append, encoding, mkdir } = options;
  return Object.freeze({ kind: 'file', path, append, encoding, ...(mkdir && { mkdir }) });
}

const FILE_SCHEMA: Schema<FileOptions> = { append: BOOLEAN, encoding: ENCODING, mkdir: BOOLEAN };

const TARGET: Validator = {
  expected: 'stdout, stderr, a path, a file URL, a function or an object with a write method',
  types: 'string object function',
  test: isTarget,
};

/** One target, or an array of them. */
export const TARGETS: Validator = {
  expected:
    'stdout, stderr, a path, a file URL, a function, an object with a write method or an array of them',
  types: 'string object function',
  test(value: unknown) {
    if (!Array.isArray(value)) return isTarget(value);
    // Checked here, so that the message shows the wrong entry and not just "an array".
    for (const entry of value) check('Each target in "files"', entry, TARGET);
    return true;
  },
};

export function isFileTarget(value: object): value is FileTarget {
  const { kind, path } = value as Partial<Record<string, unknown>>;
  return kind === 'file' && isPath(path);
}

function isTarget(value: unknown): boolean {
  if (value === 'stdout' || value === 'stderr') {
    throw new RangeError(`'${value}' would be a file. Import ${value} from sayfmt, or write './${value}'.`);
  }
  if (typeof value === 'function' || isPath(value)) return true;
  return isRecord(value) && (typeof value.write === 'function' || isFileTarget(value));
}
