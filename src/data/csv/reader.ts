import type { InputFile } from '../io/input-file.ts';
import type { ReadSettings } from '../options.ts';
import { countMatches, findHeader } from '../table/find-header.ts';
import { readTable, SAMPLE_SIZE } from '../table/reader.ts';
import { countFilled, measureWidth } from '../table/shape.ts';
import type { Data, TableRecord } from '../types.ts';
import { readRecords } from './records.ts';

// Where two fit equally well, the one that is rarer in ordinary text is the separator.
const SEPARATORS = ['\t', ';', ',', '|'];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*$/im;

/** Reads CSV, whatever its separator is. */
export function openCsv(file: InputFile, settings: ReadSettings): Data {
  const start = readStart(file, SAMPLE_SIZE + (settings.header ?? 0));
  const declared = SEPARATOR_LINE.exec(start.trimStart().split('\n', 1).join())?.[1];
  const text = declared === undefined ? start : start.replace(SEPARATOR_LINE, '');
  const given = settings.separator === 'tab' ? '\t' : settings.separator;
  const separator = given ?? declared ?? detectSeparator(text, settings);
  const read = (): Generator<TableRecord> => readRecords(file.readLines(), separator, file.name);
  const sample = readSample(text, separator);
  // If a broken quote is why there are no records, this throws its error.
  if (sample.length === 0) read().next();
  return readTable({ file: file.name, separator, sample, readRecords: read }, settings);
}

/** The same lines, however the pieces of a pipe happen to be cut. */
function readStart(file: InputFile, lineCount: number): string {
  let lines: string[] = [];
  for (const piece of file.readLines()) {
    lines = lines.concat(piece.split(/(?<=\n)/, lineCount));
    if (lines.length >= lineCount) break;
  }
  return lines.slice(0, lineCount).join('');
}

function detectSeparator(text: string, settings: ReadSettings): string {
  const rated = SEPARATORS.map((separator) => ({
    separator,
    scores: rate(readSample(text, separator), settings),
  }));
  rated.sort((a, b) => a.scores.map((score, index) => (b.scores[index] ?? 0) - score).find(Boolean) ?? 0);
  return rated[0]?.separator ?? ',';
}

/** How well the records make a table. Each score counts only if those before it are tied. */
function rate(records: readonly TableRecord[], settings: ReadSettings): number[] {
  const { columns, names = [] } = settings;
  const header = columns ? { cells: columns, line: settings.header ?? 0 } : findHeader(records, settings);
  if (!header) return [-1, 0, 0, 0];
  const rows = records.filter(({ line }) => line > header.line);
  const width = measureWidth(header);
  const fitting = rows.filter((row) => row.cells.length >= width && measureWidth(row) <= header.cells.length);
  const isSplit = columns
    ? rows.some(({ cells }) => cells.length > 1)
    : header.cells.length > 1 || splitsMostLines(records);
  return columns
    ? [fitting.length, Number(isSplit), 0, 0]
    : [countMatches(header, names), Number(countFilled(header) > 1), Number(isSplit), fitting.length];
}

/** A separator in the first line and in most others is one, even where no header is found with it. */
function splitsMostLines(records: readonly TableRecord[]): boolean {
  const split = records.filter(({ cells }) => cells.length > 1);
  return split[0] === records[0] && split.length * 2 > records.length;
}

function readSample(text: string, separator: string): TableRecord[] {
  const records: TableRecord[] = [];
  try {
    for (const record of readRecords([text], separator, '')) records.push(record);
  } catch {
    // The separator is wrong, or the sample ends inside a cell, or the full reading will report the fault.
  }
  return records;
}
