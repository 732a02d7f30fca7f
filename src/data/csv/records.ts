import { CsvError, parse } from 'csv-parse/sync';
import { createDataError } from '../errors.ts';
import type { TableRecord } from '../types.ts';

const QUOTING = 'Put the whole cell in quotes, and write "" for a quote inside it.';
const MAX_RECORD_LENGTH = 1 << 24;

/** The records that are not empty, with their cells trimmed. `pieces` are cut only after a line. */
export function* readRecords(
  pieces: Iterable<string>,
  separator: string,
  file: string,
): Generator<TableRecord> {
  let block = '';
  let line = 1;
  for (const piece of endWithNothing(pieces)) {
    const triedLength = block.length;
    block += piece;
    const isLast = piece === '' || block.length > MAX_RECORD_LENGTH;
    // Trying again only at each doubling keeps a quote that is never closed from taking quadratic time.
    if (!isLast && triedLength > 0 && Math.clz32(triedLength) === Math.clz32(block.length)) continue;
    const { records, fault } = parseBlock(block, separator);
    if (fault === 'CSV_QUOTE_NOT_CLOSED' && !isLast) continue;

    let cursor = 0;
    for (const cells of records) {
      const start = line++;
      for (const cell of cells) {
        if (!cell.startsWith('"') && !cell.includes('\n')) continue;
        // The parser lets 5" stand in a cell, and so also lets a stray quote swallow the rows after it.
        cursor = block.indexOf(`"${cell.replaceAll('"', '""')}"`, cursor);
        if (cursor < 0) throw createQuoteError(file, line - 1);
        line += cell.split('\n').length - 1;
      }
      const texts = cells.map(cleanCell);
      if (!texts.some(Boolean)) continue;
      yield line === start + 1
        ? { cells: texts, line: start }
        : { cells: texts, line: start, lastLine: line - 1 };
    }
    if (fault !== undefined) throw createQuoteError(file, line);
    block = '';
  }
}

/** Exports write `="007"` so that a spreadsheet keeps the zeros. */
function cleanCell(cell: string): string {
  const text = cell.trim();
  return text.startsWith('="') ? text.replace(/^="([^"]*)"$/, '$1') : text;
}

function* endWithNothing(pieces: Iterable<string>): Generator<string> {
  yield* pieces;
  yield '';
}

/** The records before the first fault. */
function parseBlock(block: string, delimiter: string): { records: string[][]; fault?: string } {
  // Without quotes there is nothing to parse, and splitting is several times as fast.
  if (!block.includes('"')) {
    const lines = block.split('\n');
    if (lines.at(-1) === '') lines.pop();
    return { records: lines.map((line) => line.split(delimiter)) };
  }
  const options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    // `cleanCell` trims too. The parser, which is slow at it, has to only where a space is beside a quote.
    trim: /[^\S\n]"|"[^\S\n]/.test(block),
  };
  try {
    return { records: parse(block, options) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const count = Number(error.records);
    return { records: count > 0 ? parse(block, { ...options, to: count }) : [], fault: error.code };
  }
}

function createQuoteError(file: string, line: number): Error {
  return createDataError(
    'syntax',
    { file, line },
    `A cell starts with a quote, but does not end with one. ${QUOTING}`,
  );
}
