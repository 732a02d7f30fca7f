import { type Builder, describeFailure } from '../../pretty/build.ts';
import { escapeControls } from '../../pretty/quote.ts';
import type { TokenType } from '../../pretty/themes.ts';
import { type TreeEntry, group, leaf, type Tree } from '../../pretty/tree.ts';
import type { ShowEntry, EntryFormatter } from '../entry-formatter.ts';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g;
const MAX_DEPTH = 500;
// Holes and shared parts can make the JSON of a small value vast. Like every limit, this follows `maxItems`.
const VALUES_PER_ITEM = 10_000;

/** JSON text laid out, with each number, string and key as it is written. Any other value is turned into JSON. */
export function layOutJson(formatter: EntryFormatter, value: unknown, label: string | undefined): ShowEntry {
  try {
    const text = toText(value, formatter.maxItems).replace(/^\ufeff/, '');
    JSON.parse(text);
    const tokens = text.matchAll(TOKEN);
    const next = (): string => tokens.next().value?.[0] ?? '';
    const depth = Math.min(formatter.options.depth ?? 20, MAX_DEPTH);
    return { label, value: readValue(formatter.createBuilder(), next(), next, depth), isJson: true };
  } catch (error) {
    const [reason = ''] = describeFailure(error).split('\n');
    return { label, value: formatter.build(value), note: `<not JSON: ${reason}>` };
  }
}

function toText(value: unknown, maxItems: number): string {
  if (typeof value === 'string') return value;
  if (value instanceof Uint8Array) return new TextDecoder().decode(value);
  let valuesLeft = Math.max(1, maxItems) * VALUES_PER_ITEM;
  const count = (_: string, part: unknown): unknown => {
    if (valuesLeft-- < 0) throw new RangeError('it is too large');
    return part;
  };
  // An array turns what JSON cannot hold, such as `undefined`, into `null`.
  return JSON.stringify([value], count).slice(1, -1);
}

function readValue(builder: Builder, first: string, next: () => string, depthLeft: number): Tree {
  if (first !== '[' && first !== '{') return builder.token(findToken(first), escapeInvisible(first));
  const close = first === '[' ? ']' : '}';
  const entries: TreeEntry[] = [];
  let skipped = 0;
  for (let token = next(); token !== close; token = next()) {
    const key = first === '{' ? builder.token('key', escapeInvisible(token)) : undefined;
    const start = key ? next() : token;
    if (depthLeft >= 0 && builder.hasRoom(entries.length)) {
      entries.push({ key, link: key ? ': ' : '', value: readValue(builder, start, next, depthLeft - 1) });
    } else {
      skipValue(start, next);
      skipped++;
    }
  }
  return group(leaf(first), skipped > 0 ? [...entries, builder.more(skipped)] : entries, close);
}

function skipValue(first: string, next: () => string): void {
  const step = (token: string): number => Number('[{'.includes(token)) - Number(']}'.includes(token));
  for (let open = step(first); open > 0;) open += step(next());
}

function findToken(text: string): TokenType {
  return text.startsWith('"') ? 'string' : /^[a-z]/.test(text) ? 'keyword' : 'number';
}

/** JSON may hold characters that drive a terminal. Their escapes must be JSON's too. */
function escapeInvisible(text: string): string {
  return text.replace(/[^ -~]/gu, (char) => escapeControls(char).replace('\\x', '\\u00'));
}
