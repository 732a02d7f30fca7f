import { extname } from 'node:path';
import { openCsv } from './csv/reader.ts';
import { createFileError } from './errors.ts';
import type { InputFile } from './io/input-file.ts';
import { openJson } from './json/reader.ts';
import type { ReadSettings } from './options.ts';
import { readSheet } from './table/reader.ts';
import type { Data } from './types.ts';
import { openSheet } from './xlsx/reader.ts';
import { openYaml } from './yaml/reader.ts';

// A zip archive, or the container of an .xls file and of an encrypted workbook.
const WORKBOOK = /^(?:PK\x03\x04|\xd0\xcf\x11\xe0)/;
// Web shops export HTML tables under the name .xls.
const MARKUP = /^<(?:\?xml\s|!doctype\s|html[\s>]|table[\s>])/i;
// YAML that starts with a plain key could also be a table below its export details.
const YAML = /^(?:#[^\n]*\n\s*)*(?:%YAML |---\s+(?:- )?[\w-]+:\s|- [\w-]+:\s)/;
const OPENING_LENGTH = 10;

/** Reads the data in the format that its extension names, or else in the one that it looks like. */
export function openData(file: InputFile, settings: ReadSettings): Data {
  const data = openByFormat(file, settings);
  if (settings.plain && data.isTable) {
    const option = settings.describeOption('plain');
    settings.onNote?.(`${file.name} is a table, so ${option} has no effect. It is for JSON and YAML.`);
  }
  return data;
}

function openByFormat(file: InputFile, settings: ReadSettings): Data {
  if (WORKBOOK.test(file.readBytes(0, 4).toString('latin1')))
    return readSheet(file.name, openSheet(file, settings), settings);

  const extension = extname(file.name).toLowerCase();
  const start = readOpening(file);
  const fail = (reason: string): never => {
    throw createFileError('unreadable', file.name, reason);
  };
  if (start === '') fail('is empty.');
  if (start.startsWith('```')) fail('starts with a Markdown code fence. Remove the two lines of ```.');
  if (/^\.(?:toml|xml|html?)$/.test(extension) || (extension.startsWith('.xls') && MARKUP.test(start)))
    fail('is not CSV, TSV, JSON, JSON Lines, YAML or an .xlsx workbook. Convert it to one of them.');
  if (settings.sheet !== undefined)
    fail(`is not a workbook, so it has no sheets. Leave out ${settings.describeOption('sheet')}.`);

  const isYaml = /^\.ya?ml$/.test(extension) || (extension === '' && YAML.test(start));
  const isJsonLines = extension === '.jsonl' || extension === '.ndjson';
  // A header may be written as [Name],[Town].
  const looksLikeJson = !/^\.[ct]sv$/.test(extension) && /^(?:\{|\[(?!\p{L}))/u.test(start);
  if (!isYaml && !isJsonLines && !looksLikeJson && extension !== '.json') return openCsv(file, settings);
  if (settings.columns) fail(`is not a table. Leave out ${settings.describeOption('columns')}.`);
  // An array of objects is sometimes saved under the name of JSON Lines.
  return isYaml ? openYaml(file) : openJson(file, isJsonLines && !/^\[\s*[{\]]/.test(start));
}

/** The start of the text, from its first visible character. It waits for no more of a pipe than it needs. */
function readOpening(file: InputFile): string {
  let text = '';
  for (const piece of file.readText()) {
    text = (text + piece).trimStart();
    if (text.trimEnd().length > (text.includes('\n') ? 1 : OPENING_LENGTH)) break;
  }
  return text;
}
