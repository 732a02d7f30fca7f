// Hover, definitions, references and rename.
import type TypeScript from 'typescript';
import { dropHidden } from '../completions.ts';
import { isGenerated } from '../virtual/helpers.ts';
import type { Feature } from '../virtual/virtual-code.ts';
import type { VirtualService } from './virtual-service.ts';

type Service = TypeScript.LanguageService;

export function serveNavigation(virtual: VirtualService): Partial<Service> {
  const { plain, service } = virtual;

  const isInTemplate = (file: string, offset: number): boolean =>
    virtual
      .find(file)
      ?.toVirtual(offset, 'navigation')
      .some(({ mapping }) => mapping.template) ?? false;

  /** The answers at each place that stands for `offset`. */
  const ask = <Answer>(
    file: string,
    offset: number,
    request: (at: number) => Answer | readonly Answer[] | undefined,
    feature: Feature = 'navigation',
  ): Answer[] => virtual.toVirtual(file, offset, feature).flatMap((at) => request(at) ?? []);

  const mapLocations = <Location extends TypeScript.DocumentSpan>(
    locations: readonly Location[],
    feature?: Feature,
  ): Location[] =>
    dropHidden(
      locations.flatMap((location) => mapLocation(location, virtual, feature) ?? []),
      ({ fileName, textSpan }) => `${textSpan.start} ${fileName}`,
    );

  /** For a request whose answer lies where the name is declared, which is never in another file's template. */
  const findDeclarations =
    (method: 'getDefinitionAtPosition' | 'getTypeDefinitionAtPosition'): Service[typeof method] =>
    (file, offset, ...rest) =>
      isInTemplate(file, offset)
        ? mapLocations(ask(file, offset, (at) => service[method](file, at, ...rest)))
        : plain[method](file, offset, ...rest);

  return {
    getQuickInfoAtPosition(file, offset, ...rest) {
      if (!isInTemplate(file, offset)) return plain.getQuickInfoAtPosition(file, offset, ...rest);
      return ask(file, offset, (at) => service.getQuickInfoAtPosition(file, at, ...rest)).flatMap((info) => {
        const textSpan = virtual.toSource(file, info.textSpan);
        return textSpan && !info.displayParts?.some(({ text }) => isGenerated(text))
          ? { ...info, textSpan }
          : [];
      })[0];
    },
    getSignatureHelpItems(file, offset, options) {
      const [help] = isInTemplate(file, offset)
        ? ask(file, offset, (at) => service.getSignatureHelpItems(file, at, options))
        : [];
      const applicableSpan = help && virtual.toSource(file, help.applicableSpan);
      const isOwn = applicableSpan?.mapping?.template && !isGenerated(JSON.stringify(help?.items));
      return help && isOwn ? { ...help, applicableSpan } : plain.getSignatureHelpItems(file, offset, options);
    },
    getDefinitionAtPosition: findDeclarations('getDefinitionAtPosition'),
    getTypeDefinitionAtPosition: findDeclarations('getTypeDefinitionAtPosition'),
    getDefinitionAndBoundSpan(file, offset) {
      if (!isInTemplate(file, offset)) return plain.getDefinitionAndBoundSpan(file, offset);
      const found = ask(file, offset, (at) => service.getDefinitionAndBoundSpan(file, at));
      const textSpan = found[0] && virtual.toSource(file, found[0].textSpan);
      return (
        textSpan && {
          textSpan,
          definitions: mapLocations(found.flatMap(({ definitions = [] }) => definitions)),
        }
      );
    },
    getReferencesAtPosition: (file, offset) =>
      virtual.hasTemplates
        ? mapLocations(ask(file, offset, (at) => service.getReferencesAtPosition(file, at)))
        : plain.getReferencesAtPosition(file, offset),
    findReferences(file, offset) {
      if (!virtual.hasTemplates) return plain.findReferences(file, offset);
      const symbols = ask(file, offset, (at) => service.findReferences(file, at));
      // A scope and its copy give the same references, so each stays with the first symbol that has it.
      const tagged = symbols.flatMap(({ references }, index) =>
        references.map((reference) => ({ ...reference, index })),
      );
      const all = mapLocations(tagged);
      return symbols.flatMap((symbol, index) => {
        const definition = mapLocation(symbol.definition, virtual);
        const references = all.filter((reference) => reference.index === index);
        return definition && references.length > 0 ? { definition, references } : [];
      });
    },
    getDocumentHighlights(file, offset, files) {
      if (!virtual.find(file)) return plain.getDocumentHighlights(file, offset, files);
      const spans = ask(file, offset, (at) => service.getDocumentHighlights(file, at, files)).flatMap(
        ({ fileName, highlightSpans }) => highlightSpans.map((span) => ({ ...span, fileName })),
      );
      return mapLocations(spans).map((span) => ({ fileName: span.fileName, highlightSpans: [span] }));
    },
    /* eslint-disable @typescript-eslint/no-deprecated -- only their other overloads are */
    getRenameInfo(file, offset, preferences?: TypeScript.UserPreferences) {
      const found = isInTemplate(file, offset)
        ? ask(file, offset, (at) => service.getRenameInfo(file, at, preferences), 'rename')
        : [];
      for (const info of found) {
        const triggerSpan = info.canRename && virtual.toSource(file, info.triggerSpan, 'rename');
        if (triggerSpan) return { ...info, fullDisplayName: info.displayName, triggerSpan };
      }
      return found.find(({ canRename }) => !canRename) ?? plain.getRenameInfo(file, offset, preferences);
    },
    findRenameLocations(
      file: string,
      offset: number,
      inStrings: boolean,
      inComments: boolean,
      preferences?: unknown,
    ) {
      const find = (owner: Service, at: number): readonly TypeScript.RenameLocation[] | undefined =>
        owner.findRenameLocations(file, at, inStrings, inComments, preferences as TypeScript.UserPreferences);
      if (!virtual.hasTemplates) return find(plain, offset);
      // An editor that takes no prefix gets `{ b }` for `{ a }`, so the placeholder changes with the variable.
      const keepsKeys =
        preferences === true ||
        (preferences as TypeScript.UserPreferences | undefined)?.providePrefixAndSuffixTextForRename;
      return mapLocations(
        ask(file, offset, (at) => find(service, at), 'rename'),
        keepsKeys ? 'rename' : 'navigation',
      );
    },
    /* eslint-enable @typescript-eslint/no-deprecated */
  };
}

function mapLocation<Location extends TypeScript.DocumentSpan & { prefixText?: string }>(
  location: Location,
  virtual: VirtualService,
  feature?: Feature,
): Location | undefined {
  const { fileName, contextSpan } = location;
  const textSpan = virtual.toSource(fileName, location.textSpan, feature);
  if (!textSpan) return undefined;
  const { template, prefix } = textSpan.mapping ?? {};
  return {
    ...location,
    textSpan,
    contextSpan: contextSpan && !template ? virtual.toSource(fileName, contextSpan) : undefined,
    ...(feature === 'rename' && prefix !== undefined && { prefixText: prefix }),
  };
}
