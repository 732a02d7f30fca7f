import ts from 'typescript';
import { expect, test } from 'vitest';
import { styled } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';

const SOURCE = `
  import { say, styled, type NamedStyles, type Style } from 'sayfmt';
  styled('x', '');
  say('x', {}, { style: '' });
  say.but({ style: '' });

  declare const anyText: string;
  const paint: (text: string, style: string) => string = styled;
  const styles: Style[] = [anyText, 'bold+#f80', \`bg:\${anyText}\`, (text) => text.trim()];
  const named: NamedStyles = { warn: anyText };
  const texts: string[] = styles.map((style) => (typeof style === 'string' ? styled('x', style) : style('x')));
  let style: Style = 'red';
  if (style === 'blue') style = anyText;
  say.but({ style: anyText });
`;

test('an editor offers the names of styles, and any string is still a style', () => {
  const file = createSandbox({ 'main.ts': SOURCE }).path('main.ts');
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
    getScriptVersion: () => '1',
  });
  expect(service.getSemanticDiagnostics(file).map(({ messageText }) => messageText)).toEqual([]);

  const offers = Array.from(SOURCE.matchAll(/''/g), ({ index }) =>
    service.getCompletionsAtPosition(file, index + 1, {})?.entries.map(({ name }) => name),
  );
  expect(offers).toEqual(Array(3).fill(expect.arrayContaining(['bold', 'red', 'brightCyan', 'bg:blue'])));
  for (const name of offers[0]) expect(styled('x', name)).toContain('\x1b[');
});
