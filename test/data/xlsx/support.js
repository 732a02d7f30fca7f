import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputFile } from '../../../src/data/io/input-file.ts';
import { openSheet } from '../../../src/data/xlsx/reader.ts';
import { createSandbox } from '../../support/sandbox.js';
import { createParts, createZip } from './write.js';

export const readFixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name));

/** The records of a workbook, given as its bytes or as the argument of `createParts`. Or the error's message. */
export function readRecords(workbook, options = {}) {
  const bytes = workbook instanceof Uint8Array ? workbook : createZip(createParts(workbook));
  const sandbox = createSandbox({ 'data.xlsx': bytes });
  const describeOption = (name, value) => `${name}: '${value}'`;
  try {
    const file = new InputFile(sandbox.path('data.xlsx'));
    return [...openSheet(file, { describeOption, ...options }).readRecords()];
  } catch (error) {
    if (error.name !== 'DataError') throw error;
    return `${error.code}: ${error.message.replaceAll(`${sandbox.dir}/`, '')}`;
  }
}

/** The same, with only the text of the cells. */
export function readCells(workbook, options) {
  const records = readRecords(workbook, options);
  return typeof records === 'string' ? records : records.map(({ cells }) => cells);
}
