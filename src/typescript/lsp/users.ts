// Finds the files whose templates may use a name. The server is slow to open a document, so it should get few.
import type { VirtualCode } from '../virtual/virtual-code.ts';
import { toPath } from './documents.ts';
import type { Exchange } from './exchange.ts';
import type { Location } from './protocol.ts';

/** How a hover starts for a name that is no member. It is code, and so the same in every language. */
const VARIABLE = /^(?:```\w*\s*)?(?:\((?:parameter|alias)\)|const|let|var|function|class|enum|import) /;

/** For the name at the request's position. The server must have the virtual code of the request's own document. */
export async function listUsers(exchange: Exchange): Promise<VirtualCode[]> {
  const { documents, params } = exchange;
  const word = documents.readWord(params.textDocument.uri, params.position);
  const hovers = await exchange.askAtPosition<{ contents: { value?: string } }>(
    'navigation',
    'textDocument/hover',
  );
  const isVariable = hovers.length > 0 && hovers.every(({ contents }) => VARIABLE.test(contents.value ?? ''));
  // Any file may read a member. It reads a variable only by importing it, or as a member of its module.
  if (!isVariable)
    return word === '' ? [] : documents.select((_, text) => text.includes(word)).filter(mentions);
  const context = { includeDeclaration: true };
  const references = await exchange.askAtPosition<Location>('navigation', 'textDocument/references', {
    context,
  });
  const importers = new Set(references.map(({ uri }) => toPath(uri)));
  return documents.select((file, text) => importers.has(file) || text.includes(`.${word}`));

  function mentions({ source, templates }: VirtualCode): boolean {
    return templates.some(({ span }) => source.slice(span.start, span.end).includes(word));
  }
}
