import { findColumns, wantsColor } from '../output/sinks.ts';
import { listCharacters } from '../show/dumps.ts';
import { layOutJson } from '../show/json.ts';
import { Page } from '../show/page.ts';
import type { Flags } from './flags.ts';
import { JsonReader } from './json.ts';
import { Source } from './source.ts';
import { stdout, STDOUT_SINKS } from './stdout.ts';

/** Lays out each JSON value of a file, with its numbers and strings as they are written. */
export function printJson(path: string, { encoding }: Flags): void {
  const reader = new JsonReader(new Source(path, { encoding, beforeWait: stdout.flush }));
  const page = createPage();
  do {
    stdout.write(`${page.layOut([layOutJson(page, reader.readWritten(), undefined)])}\n`);
  } while (reader.peek() !== '');
}

/** Lists every code point of a file, its line ends and its byte-order mark too. */
export function printCharacters(path: string, { encoding }: Flags): void {
  const source = new Source(path, { encoding, beforeWait: stdout.flush, isVerbatim: true });
  const page = createPage();
  for (const text of source.readText()) {
    for (const line of listCharacters(page, text, undefined).lines ?? []) stdout.write(`${line}\n`);
  }
}

function createPage(): Page {
  const whole = { depth: Infinity, maxItems: Infinity, indentStr: '  ' };
  return new Page(whole, findColumns(STDOUT_SINKS), wantsColor(STDOUT_SINKS, 'auto'));
}
