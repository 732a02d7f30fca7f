import { dropHidden, isOffered, planCompletions } from '../completions.ts';
import type { VirtualCode } from '../virtual/virtual-code.ts';
import type { Exchange } from './exchange.ts';
import type { CompletionItem, Range } from './protocol.ts';

/** The character after which a conversion is completed. TypeScript's server does not ask for it. */
export const CONVERSION_TRIGGER = '!';

const KINDS = { function: 3, variable: 6, keyword: 14 };
const INVOKED = { triggerKind: 1 };

export async function complete(exchange: Exchange): Promise<unknown> {
  const code = exchange.code as VirtualCode;
  const plan = planCompletions(code, exchange.findOffset(code), exchange.documents.workspace);
  if (!plan || !(await exchange.holds(code, plan.guards))) {
    if (exchange.params.context?.triggerCharacter === CONVERSION_TRIGGER) return null;
    return exchange.askPlain();
  }

  const word = exchange.toRange(code.source, plan.span);
  const items: CompletionItem[] = [];
  for (const site of plan.sites) {
    if (!(await exchange.holds(code, site.guards))) continue;
    const position = exchange.index(code.text).toPosition(site.offset);
    const list = await exchange.ask<{ items: CompletionItem[] } | CompletionItem[]>({
      position,
      context: INVOKED,
    });
    for (const item of (Array.isArray(list) ? list : list?.items) ?? []) {
      // The label of an optional member ends in a question mark.
      const name = item.label.replace(/\?$/, '');
      const { newText = name } = item.textEdit ?? {};
      if (plan.isMember && !newText.includes('await '))
        items.push(await mapMember(item, name, word, exchange));
      if (!plan.isMember && isOffered(name, site) && !isAutoImport(item))
        items.push({ ...createItem(name, item.kind, word), data: item.data });
    }
  }
  const words = plan.words.map(({ name, kind }) => createItem(name, KINDS[kind], word));
  return { isIncomplete: false, items: dropHidden([...items, ...words], ({ label }) => label) };
}

/** A member such as `?.name` or `['a b']` replaces the dot too. */
async function mapMember(
  item: CompletionItem,
  name: string,
  word: Range,
  exchange: Exchange,
): Promise<CompletionItem> {
  const { newText = item.insertText ?? name, range, replace = range } = item.textEdit ?? {};
  const start = /^[?[]/.test(newText) ? (await exchange.toSourceRange(replace))?.start : undefined;
  return { ...item, textEdit: { newText, range: { start: start ?? word.start, end: word.end } } };
}

function createItem(label: string, kind: number | undefined, range: Range): CompletionItem {
  return { label, kind, textEdit: { range, newText: label } };
}

function isAutoImport({ data }: CompletionItem): boolean {
  return Boolean((data as { source?: string } | undefined)?.source);
}
