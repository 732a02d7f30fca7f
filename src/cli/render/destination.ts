import { closeSync, fstatSync, lstatSync, openSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { stripStyles } from '../../layout/ansi.ts';
import { writeAll } from '../../output/descriptors.ts';
import { findDescriptor, findRealPath, findStreamName } from '../../output/paths.ts';
import type { InputFile } from '../../data/io/input-file.ts';
import { assertNotInput, attemptWrite, type Staging } from './staged-files.ts';
import { createWriter, formatCount, stdout, writeToDescriptor } from '../stdio.ts';

/** Where the filled texts go. */
export interface Destination {
  /** Whether the texts follow one another in one place. */
  readonly isShared: boolean;
  /** Whether there are hidden files to remove if the run is interrupted. */
  readonly isStaged: boolean;
  /** `rowName` names the row that the text is for. */
  write(text: string, scope: object, rowName: string): void;
  /** Returns the summary to print, if there is one. */
  finish(rowCount: number | undefined): string | undefined;
}

/** What `--out` names. */
export interface Out {
  /** Whether each row gets a file of its own. */
  readonly isMany: boolean;
  findPath(scope: object): string;
}

/** The standard output, one file, or a file for each text. */
export function openDestination(
  out: Out | undefined,
  staging: Staging,
  inputs: readonly InputFile[],
): Destination {
  if (out?.isMany) return openMany(out, staging);
  const path = out?.findPath({});
  if (path === undefined || findStreamName(path) === 'stdout') {
    attemptWrite('standard output', () => assertNotInput(fstatSync(1), inputs));
    return {
      isShared: true,
      isStaged: false,
      write: (text) => stdout.write(text),
      finish() {
        stdout.flush();
        return undefined;
      },
    };
  }

  const device = attemptWrite(path, () => openDevice(path, inputs));
  const fd = device ?? staging.open(path, '');
  const writer = createWriter((text) => writeToDescriptor(fd, stripStyles(text), `"${path}"`));
  return {
    isShared: true,
    isStaged: device === undefined,
    write: (text) => writer.write(text),
    finish(rowCount) {
      writer.flush();
      if (fd > 2) attemptWrite(path, () => closeSync(fd));
      staging.commit();
      return rowCount === undefined ? `Wrote ${path}` : `Wrote ${formatCount(rowCount, 'row')} to ${path}`;
    },
  };
}

function openMany(out: Out, staging: Staging): Destination {
  return {
    isShared: false,
    isStaged: true,
    write(text, scope, rowName) {
      const path = out.findPath(scope);
      const fd = staging.open(path, rowName);
      attemptWrite(path, () => {
        try {
          writeAll(fd, stripStyles(text));
        } finally {
          closeSync(fd);
        }
      });
    },
    finish() {
      staging.commit();
      const paths = staging.files.map(({ path }) => path);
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
