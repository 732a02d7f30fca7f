// Node can tell what the iterator of a Map or a Set has left, without using it up.
import { host } from '../host/index.ts';
import type { Builder } from './build.ts';
import { toInspectOptions } from './custom-printers.ts';
import { inspectShallowly } from './proxies.ts';
import { escapeControls } from './quote.ts';
import { listKeys } from './reflect.ts';
import type { TokenType } from './themes.ts';
import type { Tree, TreeEntry } from './tree.ts';

const TOKENS: Partial<Record<string, TokenType>> = {
  string: 'string',
  symbol: 'string',
  number: 'number',
  bigint: 'number',
};

/** `Map Iterator {'a', 'b'}`, or nothing for any other object. */
export function previewIterator(builder: Builder, iterator: object, kind: string): Tree | undefined {
  const isCollection = /^(?:Map|Set) Iterator$/.test(kind) && listKeys(iterator).length === 0;
  if (!isCollection || !host.hasSystem || builder.expandIterators) return undefined;
  // The limit also applies to the list of two that `inspectShallowly` puts the iterator in.
  const limits = { ...toInspectOptions(Infinity, Math.max(2, builder.maxItems)), showProxy: false };
  const { parts, text } = inspectShallowly(iterator, limits);
  const [, form] = /\[(?:Map|Set) (Iterator|Entries)\] \{/.exec(text) ?? [];
  // Another runtime's `inspect` may print the items, and yet not hand them over.
  if (!form || (parts.length === 0 && !/\{\s*\}\s*\]$/.test(text))) return undefined;

  const toEntry = (part: (typeof parts)[number]): TreeEntry => ({
    link: '',
    value:
      'value' in part
        ? builder.build(part.value)
        : builder.token(TOKENS[part.style] ?? 'keyword', escapeControls(part.text)),
  });
  const step = form === 'Entries' ? 2 : 1;
  const items = Array.from({ length: parts.length / step }, (_, index) =>
    parts.slice(index * step, (index + 1) * step),
  );
  const unlisted = Number(/\.\.\. (\d+) more items?\s*\}\s*\]$/.exec(text)?.[1] ?? 0);
  const entries = builder.entries(items, items.length + unlisted, (item) => {
    const [only, ...others] = item.map(toEntry) as [TreeEntry, ...TreeEntry[]];
    return step === 1 ? only : { link: '', value: builder.group('', '[', [only, ...others], ']') };
  });
  return builder.group(kind, '{', entries, '}');
}
