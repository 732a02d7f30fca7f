// Some formats need an escape but get none by their extension, since a template's own escaping would be doubled.
import { extname } from 'node:path';
import { type Datum, DataObject, StoredCell } from '../../data/types.ts';
import { findErrors } from '../../template/render.ts';
import { repr } from '../../pretty/repr.ts';
import { Fault } from '../../utils/fault.ts';
import { abbreviate } from '../../utils/validate.ts';
import type { DataTemplate } from './data-template.ts';
import type { Fill } from './fills.ts';

interface Format {
  readonly name: string;
  readonly fix: string;
  /** It is false for text that the template has escaped by itself. */
  needsEscape(text: string): boolean;
}

const YAML: Format = {
  name: 'YAML',
  fix: 'Write !json after the value, with no quotes around it',
  needsEscape: (text) => /^[[\]{}#&*!|>'"%@`]|^[-?] |:(?: |$)| #/.test(text) && !isJson(text),
};

const FORMATS: Readonly<Record<string, Format>> = {
  '.json': {
    name: 'JSON',
    fix: 'Add --escape json',
    needsEscape: (text) => /["\\\0-\x1f]/.test(text) && !isJson(text) && !isJson(`"${text}"`),
  },
  '.sql': {
    name: 'SQL',
    fix: 'Add --escape sql',
    needsEscape: (text) => text.replaceAll("''", '').includes("'"),
  },
  '.tex': { name: 'LaTeX', fix: 'Add --escape tex', needsEscape: (text) => /(?<!\\)[#$%&_^~]/.test(text) },
  '.yaml': YAML,
  '.yml': YAML,
};

const SHOWN_LENGTH = 40;

class UnescapedValue extends Fault {}

/**
 * Returns a function to call with each fill, which calls `warn` for the first value that needed an escape.
 * Returns nothing unless one of `paths` has the extension of such a format.
 */
export function createEscapeWarning(
  template: DataTemplate,
  paths: readonly string[],
  warn: (message: string, fill: Fill) => void,
): ((fill: Fill) => void) | undefined {
  const format = paths.map((path) => FORMATS[extname(path).toLowerCase()]).find(Boolean);
  if (!format) return undefined;
  const escape = (text: string): string => {
    if (!format.needsEscape(text)) return text;
    const shown = repr(abbreviate(text, SHOWN_LENGTH));
    const reason = `${shown} goes into ${format.name} with no escape. ${format.fix}, or add --escape none if it is right.`;
    throw new UnescapedValue('format', reason);
  };
  // These conversions are ways to escape. The user's own may also have effects, so they must not run twice.
  const names = ['json', 'yaml', ...Object.keys(template.context.conversions)];
  const context = {
    ...template.context,
    escape,
    conversions: Object.fromEntries(names.map((name) => [name, () => ''])),
  };
  let isFirst = true;
  let hasWarned = false;

  return (fill) => {
    // Filling twice is slow, so after the first row it is done only for data that could need an escape.
    if (hasWarned || (!isFirst && fill.row && !someText(fill.row.datum, format))) return;
    isFirst = false;
    const errors = findErrors(template.compiled, context, fill.scope);
    const error = errors.find(({ fault }) => fault instanceof UnescapedValue);
    hasWarned = error !== undefined;
    if (error) warn(error.message, fill);
  };
}

function someText(datum: Datum, format: Format): boolean {
  if (typeof datum === 'string') return format.needsEscape(datum);
  if (typeof datum !== 'object' || datum === null) return false;
  if (datum instanceof StoredCell) return format.needsEscape(datum.text);
  return (datum instanceof DataObject ? datum.values : datum).some((each) => someText(each, format));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
