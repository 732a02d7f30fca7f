import { DataError } from '../../data/errors.ts';
import { InputFile } from '../../data/io/input-file.ts';
import type { Context } from '../../template/options.ts';
import { DataTemplate } from './data-template.ts';

export interface TemplateFile {
  readonly template: DataTemplate;
  readonly file: InputFile;
  /** The first line end in the file. In the template, each is `\n`. */
  readonly lineEnd: string;
}

export function readTemplate(path: string, context: Context): TemplateFile {
  const file = new InputFile(path);
  const text = readUtf8(file);
  const template = new DataTemplate(text.replace(/\r\n?/g, '\n'), file.name, context);
  return { template, file, lineEnd: /\r?\n/.exec(text)?.[0] ?? '\n' };
}

function readUtf8(file: InputFile): string {
  try {
    return [...file.readText()].join('');
  } catch (error) {
    const { summary } = ((error instanceof DataError && error.cause) || {}) as { summary?: string };
    if (summary === undefined) throw error;
    const fix = 'Save the template as UTF-8, since --encoding is only for the data.';
    throw new Error(`${summary} ${fix}`, { cause: error });
  }
}
