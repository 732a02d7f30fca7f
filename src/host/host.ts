import type { Cluster } from 'node:cluster';
import type * as Fs from 'node:fs';
import type * as Inspector from 'node:inspector';
import type * as Module from 'node:module';
import type * as Path from 'node:path';
import type * as Streams from 'node:stream';
import type * as Tty from 'node:tty';
import type * as Url from 'node:url';
import type * as Util from 'node:util';

/** Everything that differs between Node and a browser. */
export interface Host {
  /** Whether there are files, a process and Node's own modules. */
  readonly hasSystem: boolean;
  /** Whether this is one of Node's worker threads. */
  readonly isWorker: boolean;
  /** Whether this thread's stream is known to lead to that of the process, with no parent that captures it. */
  isUncaptured(name: StreamName): boolean;
  /** When this thread first started a worker thread, or `Infinity`. */
  findFirstWorkerStart(): number;
  /** The milliseconds since some fixed moment. */
  now(): number;
  env(name: string): string | undefined;
  stream(name: StreamName): Stream;
  /** Makes a standard stream finish each write before it returns. */
  makeBlocking(stream: Stream): void;
  /** One of Node's own modules. Throws where there are none. */
  builtin<Name extends keyof Builtins>(name: Name): Builtins[Name];
  /** `fs` even where a test has mocked it, for what is not the program's data: its source, and standard streams. */
  findRealFs(): typeof Fs;
  /** Loads a dependency that is too slow to load up front. Throws where it cannot. */
  load(name: PackageName): unknown;
  /** Tells `load` how to reach packages that may have been bundled with the program. */
  provide(loaders: PackageLoaders): void;
  createContext<Value>(): AsyncContext<Value>;
  exit(code: number): never;
}

/** The dependencies that are loaded on first use. `packages/all.cjs` must name each of them too. */
export type PackageName =
  | 'acorn'
  | '@sveltejs/acorn-typescript'
  | 'diff'
  | 'fflate'
  | 'iconv-lite'
  | 'numfmt'
  | 'saxes'
  | 'unicode-name'
  | 'yaml';

export type PackageLoaders = Partial<Record<PackageName, () => unknown>>;

export type StreamName = 'stdout' | 'stderr';

/** Anything with a `write` method. Node's streams have the other members too. */
export interface Stream {
  write(chunk: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly writable?: boolean;
  /** It is false for a stream that takes bytes. */
  readonly writableObjectMode?: boolean;
  readonly writableLength?: number;
  readonly fd?: unknown;
  readonly path?: unknown;
  readonly errored?: Error | null;
  getColorDepth?(env: object): number;
  once?(event: 'error', listener: () => void): unknown;
}

/** A value that follows a task across `await`. */
export interface AsyncContext<Value> {
  getStore(): Value | undefined;
  run<Result>(value: Value, fn: () => Result): Result;
}

export interface Builtins {
  cluster: Cluster;
  fs: typeof Fs;
  inspector: typeof Inspector;
  module: typeof Module;
  path: typeof Path;
  stream: typeof Streams;
  tty: typeof Tty;
  url: typeof Url;
  util: typeof Util;
}
