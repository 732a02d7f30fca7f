import { DataError } from '../../data/errors.ts';
import { InputFile } from '../../data/io/input-file.ts';
import { validate } from '../../template/analysis/validate.ts';
import { TemplateError } from '../../template/error.ts';
import type { Context } from '../../template/options.ts';
import { DataTemplate } from './data-template.ts';

export interface TemplateFile {
  readonly template: DataTemplate;
  readonly file: InputFile;
  /** The first line end in the file. In the template, each is `\n`. */
  readonly lineEnd: string;
}

/** With `listsAll`, the error for a template that cannot be used has its other mistakes too. */
export function readTemplate(path: string, context: Context, listsAll = false): TemplateFile {
  const file = new InputFile(path);
  const text = readUtf8(file);
  const source = text.replace(/\r\n?/g, '\n');
  let template: DataTemplate;
  try {
    template = new DataTemplate(source, file.name, context);
  } catch (error) {
    throw listsAll && error instanceof TemplateError ? addOthers(error, source, file.name, context) : error;
  }
  return { template, file, lineEnd: /\r?\n/.exec(text)?.[0] ?? '\n' };
}

function addOthers(first: TemplateError, source: string, name: string, context: Context): Error {
  const isOther = ({ file, line, column }: TemplateError): boolean =>
    file !== first.file || line !== first.line || column !== first.column;
  const others = validate(source, false, context, undefined, name).filter(isOther);
  return others.length === 0
    ? first
    : new Error([first, ...others].map(({ message }) => message).join('\n\n'), { cause: first });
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
