import { stripStyles } from '../../layout/ansi.ts';
import { Builder, NO_COLORS } from '../../pretty/build.ts';
import { readError } from '../../pretty/builtin-types.ts';
import { escapeControls, writeKey } from '../../pretty/quote.ts';
import { classNameOf, kindOf, peek } from '../../pretty/reflect.ts';
import { toText } from '../../pretty/repr.ts';
import { printFlat } from '../../pretty/tree.ts';

const INDENT = '    ';
const MAX_DEPTH = 50;
// A field such as the request of an HTTP client's error leads to thousands of objects.
const FIELD_LIMITS = { depth: 2, maxItems: 100, expandIterators: false, palette: NO_COLORS };
/** A frame as V8 writes it, or as Firefox and Safari do. */
const FRAME = /^\s+at |^[^@]*@.*:\d+$/;

/** An error with its stack, and below that its fields, causes and members. Anything else that was thrown is its text. */
export function toStack(value: unknown): string {
  return isError(value) ? describeError(value, '', new Set()) : toText(value);
}

/** `margin` starts each line but the first. An error in `seen` is not described again, since causes can form a cycle. */
function describeError(error: Error, margin: string, seen: Set<Error>): string {
  const { title, message, keys } = readError(error, classNameOf(error));
  const text = toText(message);
  const [first, ...rest] = stripStyles(text).trimEnd().split(/\r?\n/);
  const heading = escapeControls(first ? `${title}: ${first}` : title);
  if (seen.has(error)) return `${heading} (see above)`;
  const inner = margin + INDENT;
  if (inner.length > MAX_DEPTH * INDENT.length) return `${heading} …`;
  seen.add(error);

  const describeField = (label: string, value: unknown): string =>
    `${label}: ${isError(value) ? describeError(value, inner, seen) : printFlat(new Builder(FIELD_LIMITS).build(value))}`;
  const fields = keys.flatMap((key) => {
    const [label, value] = [writeKey(key), peek(error, key)];
    return Array.isArray(value) && value.some(isError)
      ? value.map((member, index) => describeField(`${label}[${index}]`, member))
      : describeField(label, value);
  });
  const below = [...[...rest, ...listFrames(error, text)].map(escapeControls), ...fields];
  return [heading, ...below.map((line) => line && inner + line)].join('\n');
}

function listFrames({ stack }: Error, message: string): string[] {
  // V8 starts the stack with the message, whose lines may look like frames.
  const lines = typeof stack === 'string' ? `${stack}\n`.replace(`: ${message}\n`, '\n').split('\n') : [];
  return lines.filter((line) => FRAME.test(line)).map((line) => line.trim());
}

/** An error of another realm is one too. */
function isError(value: unknown): value is Error {
  return value instanceof Error || (typeof value === 'object' && value !== null && kindOf(value) === 'Error');
}
