import { Header } from '../../data/header.ts';
import { InputFile } from '../../data/io/input-file.ts';
import { openData } from '../../data/open.ts';
import type { ReadSettings } from '../../data/options.ts';
import type { Data } from '../../data/types.ts';
import { findEscape } from '../../escape/by-extension.ts';
import { breakLines } from '../../layout/wrap.ts';
import { IncludedFiles } from '../../template/blocks/included-files.ts';
import type { ValueSpan } from '../../template/blocks/skeleton.ts';
import type { TemplateError } from '../../template/error.ts';
import { type Context, createContext, type Escape, type TemplateOptions } from '../../template/options.ts';
import { describeAsFlag, type Flags, splitAssignment, UsageError } from '../flags.ts';
import { stdout, writeStderr } from '../stdio.ts';
import type { DataTemplate } from './data-template.ts';
import type { Out } from './destination.ts';
import { addAdvice } from './error-hints.ts';
import { createEscapeWarning } from './escape-warning.ts';
import { appendRow, describeFill, type Fill, listFills } from './fills.ts';
import { listNoEffectWarnings } from './no-effect-warnings.ts';
import { namesFolder, OutPath } from './out-path.ts';
import { readTemplate } from './template-file.ts';

/** What `render` or `check` is asked to do, with its files open and its templates parsed. */
export interface Job {
  /** The files that it reads, and so must not write. */
  readonly inputs: readonly InputFile[];
  /** The template, and that of `--out`. */
  readonly templates: readonly DataTemplate[];
  readonly data: Data | undefined;
  readonly out: Out | undefined;
  readonly fills: Iterable<Fill>;
  readonly lineEnd: string;
  /** What each output starts with. */
  readonly bom: string;
  readonly warnOfEscape: ((fill: Fill) => void) | undefined;
  fill(scope: object): string;
  /** As `fill`, but gives the errors and not the text. */
  check(scope: object): TemplateError[];
  /** Writes a line to stderr, unless there is `--quiet`. */
  note(text: string): void;
}

export type JobOptions = Pick<ReadSettings, 'onRowError'> & Pick<TemplateOptions, 'conversions'>;

const DATA_FLAGS = [
  'once',
  'sheet',
  'encoding',
  'separator',
  'header',
  'columns',
  'extra-rows',
  'short-rows',
  'plain',
] as const;

const WRAP_HARMS: Partial<Record<string, string>> = {
  sh: 'change what the script does',
  csv: 'split the rows',
  json: 'break its strings',
  sql: 'change its strings',
};

export function prepareJob(path: string, flags: Flags, options: JobOptions = {}): Job {
  const outSource = flags.out === '-' ? undefined : flags.out;
  const escape = chooseEscape(path, outSource, flags.escape);
  checkUsage(path, flags, escape);
  const note = (text: string): void => {
    if (flags.quiet) return;
    // In a terminal, the note then follows the rows before it.
    stdout.flush();
    writeStderr(`${text}\n`);
  };

  const { conversions } = options;
  const pathContext = createBaseContext(flags, { conversions });
  const missing = flags.missing as TemplateOptions['missing'];
  const { files } = pathContext;
  const context = { ...createBaseContext(flags, { conversions, escape, missing }), files };
  const {
    template,
    file,
    lineEnd: ownLineEnd,
  } = readTemplate(path, context, options.onRowError !== undefined);
  if (template.compiled.source.text === '') throw new Error(`${file.name} is empty.`);
  const outPath = outSource === undefined ? undefined : new OutPath(outSource, pathContext);
  const templates = outPath ? [template, outPath.template] : [template];
  listNoEffectWarnings(templates, flags).forEach(note);

  const settings = { ...toReadSettings(flags, templates), onNote: note, onRowError: options.onRowError };
  const dataFile =
    flags.data === undefined
      ? undefined
      : new InputFile(flags.data, { encoding: flags.encoding, isReread: true, beforeWait: stdout.flush });
  const data = dataFile && openData(dataFile, settings);

  const { set: assignments = [], once: isOnce = false } = flags;
  const lineEnd = flags.eol === 'keep' ? ownLineEnd : flags.eol === 'crlf' ? '\r\n' : '\n';
  const columns = toNumber(flags.wrap);
  const withAdvice = (fill: (scope: object) => string) => (scope: object) => {
    try {
      return fill(scope);
    } catch (error) {
      throw addAdvice(error, data, isOnce);
    }
  };
  const warn = (message: string, fill: Fill): void =>
    note(appendRow(`Warning: ${message}`, describeFill(data, fill)));
  const mayWarn = !escape && flags.escape === undefined && !flags.quiet;
  const warning = mayWarn ? createEscapeWarning(template, [outSource ?? '', path], warn) : undefined;
  return {
    inputs: [file, ...(dataFile ? [dataFile] : []), ...listOtherInputs(context, flags)],
    templates,
    data,
    out: outPath && {
      isMany: outPath.template.hasPlaceholders,
      findPath: withAdvice((scope) => outPath.render(scope)),
    },
    fills: listFills(data, { assignments, isOnce, settings }),
    lineEnd,
    bom: flags.bom ? '\ufeff' : '',
    warnOfEscape: warning?.check,
    fill: withAdvice((scope) => {
      const spans = warning?.collect();
      const text =
        columns === undefined
          ? template.render(scope, spans)
          : renderWrapped(template, scope, columns, spans);
      return lineEnd === '\n' ? text : text.replace(/\r?\n/g, lineEnd);
    }),
    check: (scope) => template.check(scope, warning?.collect()),
    note,
  };
}

/** The context of the flags that apply to the template and to `--out` alike. */
export function createBaseContext(flags: Flags, more: TemplateOptions = {}): Context {
  const { placeholders, locale, rounding, includes } = flags;
  const options = {
    placeholders,
    locale,
    rounding,
    includes,
    timeZone: flags['time-zone'],
  } as TemplateOptions;
  return { ...createContext({ ...options, ...more }), files: new IncludedFiles() };
}

function chooseEscape(path: string, out: string | undefined, given: string | undefined): Escape {
  if (given !== undefined) return given === 'none' ? false : (given as Escape);
  return (out === undefined ? undefined : findEscape(out)) ?? findEscape(path) ?? false;
}

function checkUsage(path: string, flags: Flags, escape: Escape): void {
  if (path === '-' && flags.data === '-') {
    throw new UsageError('Standard input cannot be both the template and the data. Put one in a file.');
  }
  const harm = WRAP_HARMS[String(escape)];
  if (flags.wrap !== undefined && harm !== undefined) {
    throw new UsageError(
      `--wrap cannot go with the ${String(escape)} escape, since new lines would ${harm}. Leave it out.`,
    );
  }
  if (flags.out !== undefined && namesFolder(flags.out)) {
    throw new UsageError(`--out names a folder. Add a file's name, as in 'letters/$<name>.txt'.`);
  }
  const dataFlag = DATA_FLAGS.find((name) => name in flags);
  if (dataFlag !== undefined && flags.data === undefined) {
    throw new UsageError(`--${dataFlag} is about the data, and there is none. Add --data FILE.`);
  }
}

function toReadSettings(flags: Flags, templates: readonly DataTemplate[]): ReadSettings {
  const assigned = (flags.set ?? []).map((assignment) => splitAssignment(assignment)[0]);
  const given = new Header(['row', 'rows', 'index', ...assigned]);
  const names = flags.once ? [] : templates.flatMap((template) => template.names);
  return {
    names: [
      ...names.filter((name) => given.findAll(name).length === 0),
      ...templates.flatMap((template) => template.listRowFields(flags.once === true)),
    ],
    sheet: flags.sheet,
    separator: flags.separator,
    header: toNumber(flags.header),
    columns: flags.columns?.split(',').map((name) => name.trim()),
    extraRows: flags['extra-rows'] as ReadSettings['extraRows'],
    shortRows: flags['short-rows'] as ReadSettings['shortRows'],
    locale: flags.locale,
    timeZone: flags['time-zone'],
    firstYear: toNumber(flags['first-year']),
    plain: flags.plain,
    describeOption: describeAsFlag,
  };
}

/** The included files, and the module of conversions. */
function listOtherInputs({ files }: Context, { conversions }: Flags): InputFile[] {
  const included = Array.from(files?.byPath.values() ?? [], ({ template }) => template.source.file);
  return [...included, conversions].flatMap((path) =>
    path === undefined ? [] : new InputFile(path === '-' ? './-' : path, { isReopened: true }),
  );
}

/** Text with a value that was escaped as code, as by `!sh`, stays as it is, since a new line could undo the escape. */
function renderWrapped(
  template: DataTemplate,
  scope: object,
  columns: number,
  spans: ValueSpan[] = [],
): string {
  const text = template.render(scope, spans);
  // A break inside a word would spoil an entity or a link.
  const breaksWords = !template.context.escape;
  return spans.some(({ escape }) => escape !== undefined)
    ? text
    : breakLines(text, () => ({ from: 0, to: columns }), breaksWords).join('\n');
}

function toNumber(value: string | undefined): number | undefined {
  return value === undefined ? undefined : Number(value);
}
