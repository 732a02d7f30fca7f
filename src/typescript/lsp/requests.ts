// The requests that are answered from virtual code.
import type { Span } from '../../template/syntax/tokens.ts';
import { dropHidden } from '../completions.ts';
import { mapDiagnostics } from '../diagnostics.ts';
import { CANNOT_FIND_NAME, planFixes } from '../fixes.ts';
import { isGenerated } from '../virtual/helpers.ts';
import type { Feature, VirtualCode } from '../virtual/virtual-code.ts';
import { complete } from './completions.ts';
import type { Exchange } from './exchange.ts';
import type {
  CodeAction,
  Diagnostic,
  Location,
  LocationLink,
  Range,
  TextEdit,
  WorkspaceEdit,
} from './protocol.ts';

export interface Handler {
  /** Whose virtual code it needs: the document's, or also that of each file which may use a name. */
  readonly needs: 'document' | 'workspace';
  answer(exchange: Exchange): Promise<unknown>;
}

export const HANDLERS: ReadonlyMap<string, Handler> = new Map<string, Handler>([
  ['textDocument/diagnostic', { needs: 'document', answer: diagnose }],
  ['textDocument/completion', { needs: 'document', answer: complete }],
  ['textDocument/hover', { needs: 'document', answer: (exchange) => findFirst(exchange, 'navigation') }],
  ['textDocument/signatureHelp', { needs: 'document', answer: findSignatures }],
  ['textDocument/definition', { needs: 'document', answer: findLocations }],
  ['textDocument/typeDefinition', { needs: 'document', answer: findLocations }],
  ['textDocument/documentHighlight', { needs: 'document', answer: findHighlights }],
  ['textDocument/prepareRename', { needs: 'document', answer: (exchange) => findFirst(exchange, 'rename') }],
  ['textDocument/codeAction', { needs: 'document', answer: findActions }],
  ['textDocument/references', { needs: 'workspace', answer: findLocations }],
  ['textDocument/rename', { needs: 'workspace', answer: rename }],
]);

/** The actions that remove what is not used. */
const REMOVES_UNUSED = /^source\.(?:organizeImports|removeUnused)/;

async function diagnose(exchange: Exchange): Promise<unknown> {
  const code = exchange.code as VirtualCode;
  const report = await exchange.ask<{ items: Diagnostic[] }>({ previousResultId: undefined });
  const reported = (report?.items ?? []).map((item) => ({
    ...exchange.toSpan(code.text, item.range),
    code: Number(item.code),
    message: item.message,
    item,
  }));
  const items = mapDiagnostics(reported, code, exchange.documents.workspace).map(async (mapped) => {
    const { item } = mapped.original;
    const related = mapped.isReplaced ? undefined : item.relatedInformation;
    const relatedInformation =
      related &&
      (await mapEach(related, async (information) => {
        const location = await mapLocation(information.location, exchange);
        return location && { ...information, location };
      }));
    const range = exchange.toRange(code.source, mapped);
    return { ...item, range, code: mapped.code, message: mapped.message, relatedInformation };
  });
  return { kind: 'full', items: await Promise.all(items) };
}

/** For an answer that has a range in the document, or is one. */
async function findFirst(exchange: Exchange, feature: Feature): Promise<unknown> {
  const answers = await exchange.askAtPosition<Range | { range?: Range }>(feature);
  const mapped = await mapEach(answers, async (answer) => {
    if ('start' in answer) return exchange.toSourceRange(answer, feature);
    const range = await exchange.toSourceRange(answer.range, feature);
    return range && !isGenerated(JSON.stringify(answer)) ? { ...answer, range } : undefined;
  });
  return mapped[0] ?? null;
}

async function findSignatures(exchange: Exchange): Promise<unknown> {
  const [help] = await exchange.askAtPosition('navigation');
  if (help && !isGenerated(JSON.stringify(help))) return help;
  return exchange.askPlain();
}

async function findLocations(exchange: Exchange): Promise<unknown> {
  const found = await exchange.askAtPosition<Location | LocationLink>('navigation');
  const mapped = await mapEach(found, async (location) =>
    'uri' in location ? mapLocation(location, exchange) : mapLink(location, exchange),
  );
  return dropRepeats(mapped, (place) =>
    'uri' in place ? place : [place.targetUri, place.targetSelectionRange],
  );
}

async function findHighlights(exchange: Exchange): Promise<unknown> {
  const mapped = await mapEach(
    await exchange.askAtPosition<{ range: Range }>('navigation'),
    async (highlight) => {
      const range = await exchange.toSourceRange(highlight.range);
      return range && { ...highlight, range };
    },
  );
  return dropRepeats(mapped, ({ range }) => range);
}

async function rename(exchange: Exchange): Promise<unknown> {
  const edits = await exchange.askAtPosition<WorkspaceEdit>('rename');
  return edits.length > 0 ? mapEdits(edits, exchange) : null;
}

async function findActions(exchange: Exchange): Promise<unknown> {
  const { only = ['quickfix'], diagnostics = [] } = exchange.params.context ?? {};
  const errors = only.includes('quickfix') ? diagnostics : [];
  const fixes = await mapEach(errors, (error) => fixTemplate(error, exchange));
  return [...fixes.flat(), ...(await findCodeActions(exchange))];
}

async function fixTemplate(error: Diagnostic, exchange: Exchange): Promise<CodeAction[]> {
  const code = exchange.code as VirtualCode;
  const { range, message } = error;
  const { spelling, variable } = planFixes({ ...exchange.toSpan(code.source, range), message }, code);
  const fixes = variable ? await findImports(variable, exchange) : [];
  if (spelling) {
    const changes = { [exchange.params.textDocument.uri]: [{ range, newText: spelling.word }] };
    fixes.push({ title: spelling.title, edit: { changes } });
  }
  return fixes.map((fix) => ({ ...fix, kind: 'quickfix', diagnostics: [error] }));
}

/** For a variable of the virtual code. */
async function findImports(variable: Span, exchange: Exchange): Promise<CodeAction[]> {
  const { text } = exchange.code as VirtualCode;
  const range = exchange.toRange(text, variable);
  const message = `Cannot find name '${text.slice(variable.start, variable.end)}'.`;
  const context = {
    only: ['quickfix'],
    diagnostics: [{ range, code: CANNOT_FIND_NAME, source: 'ts', message }],
  };
  const found = (await exchange.ask<CodeAction[]>({ range, context })) ?? [];
  // In every language, the title of a fix that adds one import quotes its module.
  return mapEach(found, async ({ title, edit }) =>
    edit && /["“]/.test(title) ? { title, edit: await mapEdits([edit], exchange) } : undefined,
  );
}

/** TypeScript's own quick fixes and refactorings copy code, so they come from the file as it is. */
async function findCodeActions(exchange: Exchange): Promise<CodeAction[]> {
  const actions = (await exchange.askPlain<CodeAction[]>()) ?? [];
  const only = actions.flatMap(({ kind = '' }) => (REMOVES_UNUSED.test(kind) ? kind : []));
  if (only.length === 0) return actions;

  await exchange.documents.show(exchange.codes);
  const range = exchange.toRange('', { start: 0, end: 0 });
  const found = (await exchange.ask<CodeAction[]>({ range, context: { only, diagnostics: [] } })) ?? [];
  const mapped = await mapEach(
    found,
    async ({ edit, ...action }) => edit && { ...action, edit: await mapEdits([edit], exchange) },
  );
  return [...actions.filter(({ kind = '' }) => !REMOVES_UNUSED.test(kind)), ...mapped];
}

/** Joins the edits into one, in the form of the first. */
async function mapEdits(edits: readonly WorkspaceEdit[], exchange: Exchange): Promise<WorkspaceEdit> {
  const documentChanges = edits.flatMap((edit) => edit.documentChanges ?? []);
  const byUri = new Map<string, TextEdit[]>();
  const lists = [
    ...edits.flatMap(({ changes = {} }) => Object.entries(changes)),
    ...documentChanges.flatMap(({ textDocument, edits: list = [] }) =>
      textDocument ? [[textDocument.uri, list] as const] : [],
    ),
  ];
  for (const [uri, list] of lists) {
    for (const { range, newText } of list) {
      const found = await exchange.toSource({ uri, range }, 'rename');
      if (!found) continue;
      if (!byUri.has(found.uri)) byUri.set(found.uri, []);
      byUri.get(found.uri)?.push({ range: found.range, newText: (found.mapping?.prefix ?? '') + newText });
    }
  }
  const changes = [...byUri].map(([uri, list]) => [uri, dropRepeats(list, (edit) => edit)] as const);
  if (documentChanges.length === 0) return { changes: Object.fromEntries(changes) };
  const textChanges = changes.map(([uri, list]) => ({ textDocument: { uri, version: null }, edits: list }));
  return {
    documentChanges: [...textChanges, ...documentChanges.filter(({ textDocument }) => !textDocument)],
  };
}

async function mapLocation(location: Location, exchange: Exchange): Promise<Location | undefined> {
  const found = await exchange.toSource(location);
  return found && { uri: found.uri, range: found.range };
}

async function mapLink(link: LocationLink, exchange: Exchange): Promise<LocationLink | undefined> {
  const name = await exchange.toSource({ uri: link.targetUri, range: link.targetSelectionRange });
  if (!name) return undefined;
  const whole = name.mapping?.template
    ? name
    : await exchange.toSource({ uri: link.targetUri, range: link.targetRange });
  return {
    originSelectionRange: await exchange.toSourceRange(link.originSelectionRange),
    targetUri: name.uri,
    targetRange: (whole ?? name).range,
    targetSelectionRange: name.range,
  };
}

/** Leaves out the items that give nothing. */
async function mapEach<Item, Result>(
  items: readonly Item[],
  map: (item: Item) => Promise<Result | undefined>,
): Promise<Result[]> {
  return (await Promise.all(items.map(map))).filter((result) => result !== undefined);
}

/** A scope and its copy give the same places. */
function dropRepeats<Item>(items: readonly Item[], identify: (item: Item) => unknown): Item[] {
  return dropHidden(items, (item) => JSON.stringify(identify(item)));
}
