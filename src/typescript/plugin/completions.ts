import type TypeScript from 'typescript';
import { type Completions, dropHidden, isOffered, planCompletions } from '../completions.ts';
import type { VirtualService } from './virtual-service.ts';

type Entry = TypeScript.CompletionEntry;

/** TypeScript's own rank for a name that is declared nearby. */
const SORT_TEXT = '11';

export function serveCompletions(virtual: VirtualService): Partial<TypeScript.LanguageService> {
  const { plain, service } = virtual;
  const { constElement, functionElement, keyword } = virtual.ts.ScriptElementKind;
  const kinds = { variable: constElement, function: functionElement, keyword };

  function plan(file: string, offset: number): Completions | undefined {
    const code = virtual.find(file);
    const found = code && planCompletions(code, offset, virtual.workspace);
    if (!found || !virtual.holds(file, found.guards)) return undefined;
    return { ...found, sites: found.sites.filter(({ guards }) => virtual.holds(file, guards)) };
  }

  return {
    getCompletionsAtPosition(file, offset, options, ...rest) {
      const found = plan(file, offset);
      if (!found) return plain.getCompletionsAtPosition(file, offset, options, ...rest);
      const { span, sites, words, isMember } = found;
      const settings = {
        includeCompletionsWithInsertText: options?.includeCompletionsWithInsertText ?? false,
      };
      const typed = sites.flatMap((site) => {
        const entries = service.getCompletionsAtPosition(file, site.offset, settings)?.entries ?? [];
        return isMember
          ? entries.flatMap((entry) => mapMember(entry, file, virtual))
          : entries.flatMap(({ name, kind, kindModifiers = '' }) =>
              isOffered(name, site) ? { name, kind, kindModifiers, sortText: SORT_TEXT } : [],
            );
      });
      const own = words.map(({ name, kind }) => ({ name, kind: kinds[kind], sortText: SORT_TEXT }));
      return {
        entries: dropHidden([...typed, ...own], ({ name }) => name),
        optionalReplacementSpan: { start: span.start, length: span.end - span.start },
        isGlobalCompletion: false,
        isMemberCompletion: isMember,
        isNewIdentifierLocation: false,
      };
    },
    getCompletionEntryDetails(file, offset, name, ...rest) {
      const found = plan(file, offset);
      if (!found) return plain.getCompletionEntryDetails(file, offset, name, ...rest);
      return found.sites
        .filter((site) => found.isMember || isOffered(name, site))
        .map((site) => service.getCompletionEntryDetails(file, site.offset, name, ...rest))
        .find(Boolean);
    },
  };
}

/** A member such as `?.name` or `['a b']` replaces the dot too. One that needs `await` cannot be used. */
function mapMember(entry: Entry, file: string, virtual: VirtualService): Entry[] {
  if (entry.insertText?.includes('await ')) return [];
  const replacementSpan = entry.replacementSpan && virtual.toSource(file, entry.replacementSpan);
  return [replacementSpan ? { ...entry, replacementSpan } : entry];
}
