import { stripStyles } from '../../layout/ansi.ts';
import { MAX_LINK_LENGTH } from '../../layout/ansi-slicer.ts';
import { SGR } from '../../layout/sgr.ts';
import { truncate } from '../../layout/width.ts';
import { wrap } from '../../layout/wrap.ts';
import { toText } from '../../pretty/repr.ts';
import { Fault } from '../../utils/fault.ts';
import { isPlainObject, messageOf } from '../../utils/validate.ts';
import { readColumnsArgument, readTextArgument, throwWrongArgument } from './arguments.ts';

const CONTROL = /\r(?!\n)|[^\t\n\r -~\xa0-\uffff]/g;

export function indentText(value: unknown, _: unknown, indent: unknown): string {
  const isCount = typeof indent !== 'string' && /^-?\d/.test(toText(indent));
  const prefix = isCount
    ? ' '.repeat(readColumnsArgument('indent', indent, 0))
    : readTextArgument('indent', indent, 'a number of spaces or a text');
  return toText(value).replace(
    /\n(?=([^\r\n])?)/g,
    (_, next?: string) => `\n${next ? prefix : prefix.trimEnd()}`,
  );
}

export function wrapText(value: unknown, _: unknown, columns: unknown, options: unknown = {}): string {
  const [text, limit] = [toText(value), readColumnsArgument('wrap', columns, 1)];
  return callWithOptions('wrap', options, (given) => wrap(text, limit, given));
}

export function truncateText(value: unknown, _: unknown, columns: unknown, options: unknown = {}): string {
  const [text, limit] = [toText(value), readColumnsArgument('truncate', columns, 0)];
  return callWithOptions('truncate', options, (given) => truncate(text, limit, { ellipsis: '…', ...given }));
}

/** An OSC 8 hyperlink around each line. The text keeps its colours, and no other terminal code. */
export function linkText(value: unknown, _: unknown, url: unknown): string {
  // A control character could end the link early. A lone surrogate has no encoding, and is dropped.
  const target = readTextArgument('link', url, 'a URL').replace(
    /([^!-~\ud800-\udfff])|[^!-~]/gu,
    (_, char?: string) => encodeURIComponent(char ?? ''),
  );
  const text = toText(value)
    .split(new RegExp(`(${SGR.source})`))
    .map((part, index) => (index % 2 ? part : stripStyles(part).replace(CONTROL, '')))
    .join('');
  const lines = target.length > MAX_LINK_LENGTH ? /[^\r\n]+/ : /[^\r\n]+/g;
  return target ? text.replace(lines, (line) => `\x1b]8;;${target}\x1b\\${line}\x1b]8;;\x1b\\`) : text;
}

/** The layout functions check their own options. This reports what they refuse as a fault of the template. */
function callWithOptions(name: string, options: unknown, call: (options: object) => string): string {
  if (!isPlainObject(options)) throwWrongArgument(name, options, 'an object of options after the columns');
  try {
    return call(options);
  } catch (error) {
    throw new Fault('format', `!${name}: ${messageOf(error)}`);
  }
}
