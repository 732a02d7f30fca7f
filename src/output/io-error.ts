import { escapeMessage } from '../utils/controls.ts';
import { isRecord, messageOf } from '../utils/validate.ts';

const REASONS: Partial<Record<string, string>> = {
  EACCES: 'Permission is denied. Check the mode and the owner of the file and its folder.',
  EISDIR: 'It is a folder. Name a file in it.',
  ELOOP: 'Its symbolic links form a loop.',
  ENOSPC: 'The disk is full.',
  ENOTDIR: 'A part of its path is a file, not a folder.',
  EROFS: 'The file system is read-only.',
};

/** An error that names what could not be read or written. It keeps the system's `code`, for callers to test. */
export function explainFailure(action: 'read' | 'write to', name: string, cause: unknown): Error {
  const code = codeOf(cause);
  // A function or stream target may fail on some other file, so its error code gets no stock explanation.
  // Only such a target has a name that starts with "the": a path is in quotes.
  const reason = code !== undefined && !name.startsWith('the ') ? findReason(action, code) : undefined;
  // A path may come from data, and the system's own message quotes it too.
  const error = new Error(escapeMessage(`Cannot ${action} ${name}. ${reason ?? messageOf(cause)}`), {
    cause,
  });
  return code === undefined ? error : Object.assign(error, { code });
}

export function codeOf(error: unknown): string | undefined {
  return isRecord(error) && typeof error.code === 'string' ? error.code : undefined;
}

function findReason(action: string, code: string): string | undefined {
  if (code !== 'ENOENT') return REASONS[code];
  return action === 'read' ? 'There is no such file.' : 'Its folder does not exist. Create the folder first.';
}
