import { findColumns, wantsColor } from '../output/write-to-sinks.ts';
import { listCharacters } from '../show/probes/bytes-and-chars.ts';
import { layOutJson } from '../show/probes/json.ts';
import { EntryFormatter } from '../show/entry-formatter.ts';
import type { Flags } from './flags.ts';
import { JsonReader } from '../data/json/reader.ts';
import { InputFile } from '../data/io/input-file.ts';
import { stdout, STDOUT_SINKS } from './stdio.ts';

/** Lays out each JSON value of a file, with its numbers and strings as they are written. */
export function printJson(path: string, { encoding }: Flags): void {
  const reader = new JsonReader(new InputFile(path, { encoding, beforeWait: stdout.flush }));
  const formatter = createFormatter();
  do {
    stdout.write(`${formatter.layOut([layOutJson(formatter, reader.readSource(), undefined)])}\n`);
  } while (reader.peek() !== '');
}

/** Lists every code point of a file, its line ends and its byte-order mark too. */
export function printCharacters(path: string, { encoding }: Flags): void {
  const file = new InputFile(path, { encoding, beforeWait: stdout.flush, isVerbatim: true });
  const formatter = createFormatter();
  for (const text of file.readText()) {
    for (const line of listCharacters(formatter, text, undefined).lines ?? []) stdout.write(`${line}\n`);
  }
}

function createFormatter(): EntryFormatter {
  const whole = { depth: Infinity, maxItems: Infinity, indentStr: '  ' };
  return new EntryFormatter(whole, findColumns(STDOUT_SINKS), wantsColor(STDOUT_SINKS, 'auto'));
}
