// A project with planted mistakes, and with code that has none. Each stretch between « and » must be reported, and
// nothing else. The files end in `.txt`, so that no tool takes them for this project's own code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FIXTURES = join(import.meta.dirname, 'fixtures');

export const MARKED = Object.fromEntries(
  readdirSync(FIXTURES).map((name) => [
    `src/${name.replace(/\.txt$/, '')}`,
    readFileSync(join(FIXTURES, name), 'utf8'),
  ]),
);

export const FILES = Object.fromEntries(
  Object.entries(MARKED).map(([name, text]) => [name, removeMarks(text)]),
);

export function createConfig(options = {}, more = {}) {
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    module: 'nodenext',
    target: 'es2023',
    lib: ['es2023'],
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
    ...options,
  };
  return JSON.stringify({ compilerOptions, include: ['src'], ...more });
}

export function removeMarks(marked) {
  return marked.replace(/[«»]/g, '');
}

/** Where each mark of the files starts, as `tsc` prints a place. */
export function listMarks(files) {
  return Object.entries(files).flatMap(([name, marked]) =>
    Array.from(marked.matchAll(/«/g), ({ index }) => {
      const lines = removeMarks(marked.slice(0, index)).split('\n');
      return `${name}(${lines.length},${lines.at(-1).length + 1})`;
    }),
  );
}

/** The places of the errors in the output of `tsc`. */
export function listPlaces(output) {
  return output.match(/^\S+\(\d+,\d+\)/gm) ?? [];
}
