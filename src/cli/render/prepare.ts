import { breakLines } from '../../layout/wrap.ts';
import { type Context, createContext, type Escape, type TemplateOptions } from '../../template/options.ts';
import { findEscape } from '../../escape/by-extension.ts';
import { addAdvice, type Filler } from './error-hints.ts';
import { openData } from '../../data/open.ts';
import type { Out } from './destination.ts';
import { type Flags, UsageError } from '../flags.ts';
import { DataTemplate } from './data-template.ts';
import { Header } from '../../data/header.ts';
import { type Fill, listFills } from '../../data/template/row-scopes.ts';
import { OutPath } from './out-path.ts';
import type { Data } from '../../data/types.ts';
import { InputFile } from '../../data/io/input-file.ts';
import { stdout, tell } from '../stdio.ts';

/** What `render` is asked to do, with its files open and its templates parsed. */
export interface Job {
  readonly inputs: readonly InputFile[];
  readonly data: Data | undefined;
  readonly out: Out | undefined;
  readonly fills: Iterable<Fill>;
  readonly fill: Filler;
}

export function prepareJob(path: string, flags: Flags): Job {
  const outSource = flags.out === '-' ? undefined : flags.out;
  const escape = chooseEscape(path, outSource, flags.escape);
  checkUsage(path, flags, escape);
  const { template, source } = readTemplate(path, flags);
  if (template.source === '') throw new Error(`${source.name} is empty.`);
  if (flags.data !== undefined && !template.hasPlaceholders)
    tell(
      `${source.name} has no placeholders, so no data goes into it. See --placeholders for other brackets.\n`,
    );
  const outPath = outSource === undefined ? undefined : new OutPath(outSource, toPlaceholders(flags));
  const templates = outPath ? [template, outPath.whole] : [template];
  const { data, inputs } = readData(flags, templates);

  const { locale, set: assignments = [], once: isOnce = false } = flags;
  const missing = flags.missing as TemplateOptions['missing'];
  const options = { placeholders: toPlaceholders(flags), locale, timeZone: flags['time-zone'] };
  const context = createContext({ ...options, escape, missing });
  const pathContext = createContext(options);
  const firstYear = toNumber(flags['first-year']);
  const settings = { format: context, locale, firstYear, allowsBlanks: missing === 'empty' };
  const advised = (fill: Filler): Filler => addAdvice(fill, data, isOnce);
  return {
    inputs: [source, ...inputs],
    data,
    out: outPath && {
      isMany: outPath.whole.hasPlaceholders,
      findPath: advised((scope) => outPath.render(scope, pathContext)),
    },
    fills: listFills(data, { assignments, isOnce, settings }),
    fill: advised((scope) => wrap(template.render(scope, context), toNumber(flags.wrap), escape)),
  };
}

export function readTemplate(path: string, flags: Flags): { template: DataTemplate; source: InputFile } {
  const source = new InputFile(path);
  let text;
  try {
    text = [...source.readLines()].join('');
  } catch (cause) {
    const { summary } = cause as { summary?: string };
    if (summary === undefined) throw cause;
    throw new Error(`${summary} Save the template as UTF-8, since --encoding is only for the data.`, {
      cause,
    });
  }
  return { template: new DataTemplate(text, source.name, toPlaceholders(flags)), source };
}

function chooseEscape(path: string, out: string | undefined, given: string | undefined): Escape {
  if (given !== undefined) return given === 'none' ? false : (given as Escape);
  return (out === undefined ? undefined : findEscape(out)) ?? findEscape(path) ?? false;
}

function checkUsage(path: string, flags: Flags, escape: Escape): void {
  if (path === '-' && flags.data === '-') {
    throw new UsageError('Standard input cannot be both the template and the data. Put one in a file.');
  }
  if (flags.wrap !== undefined && (escape === 'sh' || escape === 'csv')) {
    const harm = escape === 'sh' ? 'change what the script does' : 'split the rows';
    throw new UsageError(
      `--wrap cannot go with the ${escape} escape, since new lines would ${harm}. Leave it out.`,
    );
  }
  if (flags.out !== undefined && /(?:^|\/)\.{0,2}$/.test(flags.out)) {
    throw new UsageError(`--out names a folder. Add a file's name, as in 'letters/$<name>.txt'.`);
  }
  const idle = (['once', 'encoding', 'separator', 'header', 'extra-rows'] as const).find(
    (name) => name in flags,
  );
  if (idle !== undefined && flags.data === undefined) {
    throw new UsageError(`--${idle} is about the data, and there is none. Add --data FILE.`);
  }
}

function readData(flags: Flags, templates: readonly DataTemplate[]): { data?: Data; inputs: InputFile[] } {
  if (flags.data === undefined) return { inputs: [] };
  const source = new InputFile(flags.data, {
    encoding: flags.encoding,
    isReread: true,
    beforeWait: stdout.flush,
  });
  const given = new Header([
    'row',
    'rows',
    'index',
    ...(flags.set ?? []).map((each) => each.replace(/=[^]*/, '')),
  ]);
  const names = flags.once ? [] : templates.flatMap((template) => template.names);
  const data = openData(source, {
    names: names.filter((name) => given.findAll(name).length === 0),
    separator: flags.separator === 'tab' ? '\t' : flags.separator,
    headerLine: toNumber(flags.header),
    extraRows: flags['extra-rows'],
  });
  return { data, inputs: [source] };
}

/** A break inside a word would spoil an entity or a link. */
function wrap(text: string, columns: number | undefined, escape: Escape): string {
  return columns === undefined
    ? text
    : breakLines(text, () => ({ from: 0, to: columns }), !escape).join('\n');
}

function toPlaceholders({ placeholders = '$<>' }: Flags): Context['placeholders'] {
  return placeholders as Context['placeholders'];
}

function toNumber(value: string | undefined): number | undefined {
  return value === undefined ? undefined : Number(value);
}
