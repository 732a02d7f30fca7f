import { closeSync, fstatSync, lstatSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { stripStyles } from '../../layout/ansi.ts';
import { findDescriptor, findRealPath, findStreamName } from '../../output/paths.ts';
import type { InputFile } from '../../data/io/input-file.ts';
import { PendingFiles } from './pending-files.ts';
import { assertNotInput, attemptWrite } from './staged-files.ts';
import { createWriter, formatCount, stdout, writeToDescriptor } from '../stdio.ts';

/** Where the filled texts go. */
export interface Destination {
  /** Whether the texts follow one another in one place. */
  readonly isShared: boolean;
  /** Whether the texts go to files, which take their places after the last row. */
  readonly isStaged: boolean;
  /** `rowName` names the row that the text is for. */
  write(text: string, scope: object, rowName: string): void;
  /** Returns the summary to print, if there is one. */
  finish(rowCount: number | undefined): Promise<string | undefined>;
}

/** What `--out` names. */
export interface Out {
  /** Whether each row gets a file of its own. */
  readonly isMany: boolean;
  findPath(scope: object): string;
}

/** The standard output, one file, or a file for each text. The first of `inputs` is the template. */
export function openDestination(out: Out | undefined, inputs: readonly InputFile[]): Destination {
  const template = inputs[0]?.stats;
  const files = new PendingFiles(inputs, template?.isFile() ? template.mode : 0);
  if (out?.isMany) return openMany(out, files);
  const path = out?.findPath({});
  if (path === undefined || findStreamName(path) === 'stdout') {
    attemptWrite('standard output', () => assertNotInput(fstatSync(1), inputs));
    return {
      isShared: true,
      isStaged: false,
      write: (text) => stdout.write(text),
      finish() {
        stdout.flush();
        return Promise.resolve(undefined);
      },
    };
  }

  const device = attemptWrite(path, () => openDevice(path, inputs));
  if (device === undefined) files.add(path, '');
  const writer = createWriter((text) => {
    if (device === undefined) files.write(stripStyles(text));
    else writeToDescriptor(device, stripStyles(text), `"${path}"`);
  });
  return {
    isShared: true,
    isStaged: device === undefined,
    write: (text) => writer.write(text),
    async finish(rowCount) {
      writer.flush();
      if (device === undefined) await files.commit();
      else if (device > 2) attemptWrite(path, () => closeSync(device));
      return rowCount === undefined ? `Wrote ${path}` : `Wrote ${formatCount(rowCount, 'row')} to ${path}`;
    },
  };
}

function openMany(out: Out, files: PendingFiles): Destination {
  return {
    isShared: false,
    isStaged: true,
    write(text, scope, rowName) {
      files.add(out.findPath(scope), rowName);
      files.write(stripStyles(text));
    },
    async finish() {
      await files.commit();
      const { paths } = files;
      const [first] = paths;
      if (first === undefined || paths.length === 1) return `Wrote ${first ?? 'no files'}`;
      let folder = dirname(first);
      while (folder !== dirname(folder) && !paths.every((path) => path.startsWith(`${folder}/`)))
        folder = dirname(folder);
      return `Wrote ${formatCount(paths.length, 'file')} in ${folder === '.' ? 'this folder' : folder}`;
    },
  };
}

/** A device, a pipe or an open descriptor cannot be replaced, so it is written to as the rows come. */
function openDevice(path: string, inputs: readonly InputFile[]): number | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return undefined;
  const real = findRealPath(path);
  if (lstatSync(real).isFile()) return undefined;
  assertNotInput(stats, inputs);
  // A socket cannot be opened by its path, so a descriptor that this process has is used as it is.
  return (stats.isSocket() ? findDescriptor(real) : undefined) ?? openSync(path, 'a');
}
