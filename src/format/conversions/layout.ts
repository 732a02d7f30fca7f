import { stripStyles } from '../../layout/ansi.ts';
import { SGR } from '../../layout/sgr.ts';
import { truncate } from '../../layout/width.ts';
import { wrap } from '../../layout/wrap.ts';
import { toText } from '../../pretty/repr.ts';
import { readColumns, readText } from './arguments.ts';

const CONTROL = /\r(?!\n)|[^\t\n\r -~\xa0-\uffff]/g;

export function indentText(value: unknown, _: unknown, indent: unknown): string {
  const isCount = typeof indent !== 'string' && /^-?\d/.test(toText(indent));
  const prefix = isCount
    ? ' '.repeat(readColumns('indent', indent, 0))
    : readText('indent', indent, 'a number of spaces or a text');
  return toText(value).replace(
    /\n(?=([^\r\n])?)/g,
    (_, next?: string) => `\n${next ? prefix : prefix.trimEnd()}`,
  );
}

export function wrapText(value: unknown, _: unknown, columns: unknown): string {
  return wrap(toText(value), readColumns('wrap', columns, 1));
}

export function truncateText(value: unknown, _: unknown, columns: unknown): string {
  return truncate(toText(value), readColumns('truncate', columns, 0), { ellipsis: '…' });
}

/** An OSC 8 hyperlink around each line. The text keeps its colours, and no other terminal code. */
export function linkText(value: unknown, _: unknown, url: unknown): string {
  // A control character could end the link early. A lone surrogate has no encoding, and is dropped.
  const target = readText('link', url, 'a URL').replace(
    /([^!-~\ud800-\udfff])|[^!-~]/gu,
    (_, char?: string) => encodeURIComponent(char ?? ''),
  );
  const text = toText(value)
    .split(new RegExp(`(${SGR.source})`))
    .map((part, index) => (index % 2 ? part : stripStyles(part).replace(CONTROL, '')))
    .join('');
  return target ? text.replace(/[^\r\n]+/g, (line) => `\x1b]8;;${target}\x1b\\${line}\x1b]8;;\x1b\\`) : text;
}
