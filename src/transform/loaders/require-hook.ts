// Under `require`, Node 20 has no hook, and on any version a compiler such as tsx reads the file by itself.
// So `fs.readFileSync` is replaced until the loader has read the file, and returns the transformed text.
import fs from 'node:fs';
import Module from 'node:module';
import { isUserScript } from './file-filter.ts';
import { transformFile } from './hooks.ts';

interface Loader {
  load: (this: unknown, file: string, ...rest: unknown[]) => unknown;
  _compile: (this: unknown, code: string, file: string, ...rest: unknown[]) => unknown;
}

/** For each file that is loading and has not been read yet, a function that restores `fs.readFileSync`. */
const unread = new Map<string, () => void>();

export function hookRequire(): void {
  const loader = Module.prototype as unknown as Loader;
  const { load, _compile: compile } = loader;
  loader.load = function (file, ...rest) {
    if (isUserScript(file)) interceptRead(file);
    try {
      return load.call(this, file, ...rest);
    } finally {
      unread.get(file)?.();
    }
  };
  // Under `import`, the file was read before `load` was called, so it is transformed here.
  loader._compile = function (code, file, ...rest) {
    return compile.call(this, transformOnce(code, file), file, ...rest);
  };
}

function interceptRead(file: string): void {
  const { readFileSync } = fs;
  const read = (path: string, options: BufferEncoding): unknown => {
    const code: unknown = readFileSync(path, options);
    return typeof code === 'string' ? transformOnce(code, path) : code;
  };
  fs.readFileSync = read as typeof readFileSync;
  unread.set(file, () => {
    unread.delete(file);
    if (fs.readFileSync === read) fs.readFileSync = readFileSync;
  });
}

function transformOnce(code: string, file: string): string {
  const stop = unread.get(file);
  stop?.();
  return (stop && transformFile(code, file)) ?? code;
}
