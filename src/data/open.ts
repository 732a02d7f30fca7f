import { extname } from 'node:path';
import { openJson } from './json/reader.ts';
import type { Data } from './types.ts';
import type { InputFile } from './io/input-file.ts';
import { openTable, type TableOptions } from './csv/reader.ts';

/** Reads the data in the format that its extension names, or else in the one that it looks like. */
export function openData(file: InputFile, options: TableOptions): Data {
  const extension = extname(file.name).toLowerCase();
  const start = readOpening(file);
  if (start === '') throw new Error(`${file.name} is empty.`);
  if (start.startsWith('```')) {
    throw new Error(`${file.name} starts with a Markdown code fence. Remove the two lines of \`\`\`.`);
  }
  if (/^\.(?:ya?ml|toml|xml|html?)$/.test(extension)) {
    throw new Error(`${file.name} is not CSV, TSV, JSON or JSON Lines. Convert it to one of them.`);
  }

  // An array of objects is sometimes saved under the name of JSON Lines.
  if (extension === '.jsonl' || extension === '.ndjson') return openJson(file, !/^\[\s*[{\]]/.test(start));
  // A header may be written as [Name],[Town].
  const looksLikeJson = !/^\.[ct]sv$/.test(extension) && /^(?:\{|\[(?!\p{L}))/u.test(start);
  return extension === '.json' || looksLikeJson ? openJson(file, false) : openTable(file, options);
}

/** The text from its first visible character to at least its second. */
function readOpening(file: InputFile): string {
  let text = '';
  for (const piece of file.readLines()) {
    text = (text + piece).trimStart();
    if (text.trimEnd().length > 1) break;
  }
  return text;
}
