// Some formats need an escape but get none by their extension, since a template's own escaping would be doubled.
import { extname, parse } from 'node:path';
import { repr } from '../../pretty/repr.ts';
import type { ValueSpan } from '../../template/blocks/skeleton.ts';
import { locate } from '../../template/error.ts';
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
  fix: 'Write !yaml or !json after the value, with no quotes around it',
  needsEscape: (text) => /^[[\]{}#&*!|>'"%@`]|^[-?] |:(?: |$)| #/.test(text) && !isJson(text),
};

const HTML: Format = {
  name: 'HTML',
  fix: 'Add --escape html',
  needsEscape: (text) => /[<>"']|&(?!#?\w{1,32};)/.test(text),
};
const XML: Format = { ...HTML, name: 'XML', fix: 'Add --escape xml' };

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
  // These get their escape, unless another extension follows.
  '.html': HTML,
  '.htm': HTML,
  '.xml': XML,
  '.svg': XML,
  '.sh': {
    name: 'a shell script',
    fix: 'Add --escape sh',
    needsEscape: (text) => /[^\p{L}\p{M}\p{N}_@%+=:,./-]/u.test(text),
  },
  '.csv': {
    name: 'CSV',
    fix: 'Add --escape csv',
    needsEscape: (text) => /[",\r\n]|^[=@]|^[-+][^\d.]/.test(text),
  },
};

const SHOWN_LENGTH = 40;

/** Warns of the first value that needed an escape. */
export interface EscapeWarning {
  /** The list in which a filling notes its values. There is none once the warning was given. */
  collect(): ValueSpan[] | undefined;
  /** Looks at the values of the last filling. */
  readonly check: (fill: Fill) => void;
}

/** Returns nothing unless one of `paths` has the extension of such a format. */
export function createEscapeWarning(
  { context }: DataTemplate,
  paths: readonly string[],
  warn: (message: string, fill: Fill) => void,
): EscapeWarning | undefined {
  const format = paths.map(findFormat).find(Boolean);
  if (!format) return undefined;
  // These conversions are ways to escape, or to say that none is needed.
  const names = ['json', 'yaml', 'raw', ...Object.keys(context.conversions)];
  const isAtRisk = ({ field, isEscaped, text }: ValueSpan): boolean =>
    !isEscaped &&
    format.needsEscape(text) &&
    !field.builtins.some(({ name }) => name === 'escape') &&
    !field.plan.all.some(({ name }) => names.includes(name));
  let spans: ValueSpan[] | undefined = [];

  return {
    collect: () => (spans &&= []),
    check(fill) {
      const span = spans?.find(isAtRisk);
      if (!span) return;
      spans = undefined;
      const shown = repr(abbreviate(span.text, SHOWN_LENGTH));
      const reason = `${shown} goes into ${format.name} with no escape. ${format.fix}, or add --escape none if it is right.`;
      warn(locate(new Fault('format', reason), span.source, span.field.start, span.trail).message, fill);
    },
  };
}

/** In a name such as `page.html.tmpl`, the format is in the extension before the last. */
function findFormat(path: string): Format | undefined {
  const { name, ext } = parse(path.toLowerCase());
  return FORMATS[ext] ?? FORMATS[extname(name)];
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
