import { type Dirent, readdirSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../utils/attempt.ts';

/** A folder and those below it, without the ones that a project's `include` skips: packages and hidden folders. */
export function listFolders(root: string): string[] {
  const folders = [root];
  for (const folder of folders) {
    for (const entry of readFolder(folder))
      if (entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
        folders.push(join(folder, entry.name));
  }
  return folders;
}

/** The files in the folders that `listFolders` gives. */
export function listFilesBelow(root: string): string[] {
  return listFolders(root).flatMap((folder) =>
    readFolder(folder).flatMap((entry) => (entry.isFile() ? join(folder, entry.name) : [])),
  );
}

/** Gives nothing for a path that leads to no file, for whatever reason. */
export function readStats(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/** It changes when the file does. */
export function toStamp(stats: Stats | undefined): string {
  return `${stats?.mtimeMs} ${stats?.size}`;
}

function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // It has just been removed, or is not the user's to read.
    return [];
  }
}
