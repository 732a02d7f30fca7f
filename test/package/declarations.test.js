// A library that exports one of our values must be able to name its type in its own declarations.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { createSandbox, ROOT } from '../support/sandbox.js';

const HEAD = `import * as sayfmt from 'sayfmt';
import * as data from 'sayfmt/data';
import plugin from 'sayfmt/plugin';
declare const text: sayfmt.Text, template: sayfmt.Template<'$<a>'>, error: sayfmt.TemplateError;
declare const dataError: data.DataError, timer: sayfmt.Timer, record: sayfmt.TraceRecord;
`;
const ROOTS = ['sayfmt', 'data', 'text', 'template', 'error', 'dataError', 'timer', 'record'];
const OPTIONS = {
  strict: true,
  declaration: true,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
};

test('each export, and each member of one, can be exported again', () => {
  const sandbox = createSandbox();
  // Through a link, TypeScript would name a type by a relative path.
  rmSync(sandbox.path('node_modules/sayfmt'));
  for (const name of ['dist', 'package.json']) {
    cpSync(join(ROOT, name), sandbox.path(`node_modules/sayfmt/${name}`), { recursive: true });
  }
  const compile = (lines) => {
    sandbox.write('main.ts', HEAD + lines.join('\n'));
    const program = ts.createProgram([sandbox.path('main.ts')], OPTIONS);
    return { program, file: program.getSourceFile(sandbox.path('main.ts')) };
  };

  const paths = listPaths(compile(ROOTS.map((name) => `${name};`)));
  expect(paths).toEqual(expect.arrayContaining(['sayfmt.say.verbatim', 'sayfmt.fmt.hr', 'text.add']));
  const values = [...paths, 'plugin', 'plugin()'];
  const { program, file } = compile(values.map((value, index) => `export const v${index} = ${value};`));
  const errors = program.getDeclarationDiagnostics(file).map(({ start, messageText }) => {
    const [line] = file.text.slice(start).split('\n', 1);
    return `${line} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
  expect(errors).toEqual([]);
});

/** The paths of the public members that the package declares, to a depth of two below each expression in the file. */
function listPaths({ program, file }) {
  const checker = program.getTypeChecker();
  const isListed = ({ name, declarations = [] }) =>
    /^(?!__)\w+$/.test(name) &&
    declarations.some(
      (node) =>
        node.getSourceFile().fileName.includes('/sayfmt/dist/') &&
        !ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal') &&
        !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier),
    );
  const walk = (path, type, depth) =>
    (depth === 0 ? [] : type.getProperties().filter(isListed)).flatMap((member) => {
      const inner = `${path}.${member.name}`;
      return [inner, ...walk(inner, checker.getTypeOfSymbol(member), depth - 1)];
    });
  return file.statements
    .filter(ts.isExpressionStatement)
    .flatMap(({ expression }) => walk(expression.getText(file), checker.getTypeAtLocation(expression), 2));
}
