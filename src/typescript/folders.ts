import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';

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

function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // It has just been removed, or is not the user's to read.
    return [];
  }
}
