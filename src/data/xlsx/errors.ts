import { createFileError, type DataError } from '../errors.ts';
import type { InputFile } from '../io/input-file.ts';

const SAVE_AS_XLSX = 'Open it in a spreadsheet, and save it as .xlsx or CSV.';

/** `cause` completes a sentence, as in "its end is missing". */
export function createBrokenError(file: string, cause: string): DataError {
  const fix = 'Get a new copy, or let a spreadsheet repair it.';
  return createFileError('syntax', file, `is a broken workbook: ${cause}. ${fix}`);
}

export function createEncryptedError(file: string): DataError {
  const fix = 'Open it in a spreadsheet, and save a copy with no password.';
  return createFileError('unreadable', file, `is encrypted. ${fix}`);
}

export function createTooLargeError(file: string, excess: string): DataError {
  const fix = 'Split it, or save the sheet as CSV.';
  return createFileError('limit', file, `is too large to read: ${excess}. ${fix}`);
}

/** `kind` is what the file is, as in "an OpenDocument file". */
export function createOtherFormatError(file: string, kind: string, fix = SAVE_AS_XLSX): DataError {
  return createFileError('unreadable', file, `is ${kind}, which cannot be read. ${fix}`);
}

/** Office's compound file holds either an old document or an encrypted new one. Its directory tells which. */
export function assertNotCompoundFile(file: InputFile): void {
  const header = file.readBytes(0, 512);
  if (header.toString('hex', 0, 4) !== 'd0cf11e0') return;
  if (header.length === 512) {
    const sectorBytes = header.readUInt16LE(30) === 12 ? 4096 : 512;
    const directory = file.readBytes((header.readUInt32LE(48) + 1) * sectorBytes, 4096).toString('utf16le');
    if (/EncryptedPackage|EncryptionInfo/.test(directory)) throw createEncryptedError(file.name);
  }
  throw createOtherFormatError(file.name, 'in the old format of Office 97–2003 (.xls)');
}
