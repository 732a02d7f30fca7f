import { join } from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript';
import ts from 'typescript-eslint';
import sayfmt from '../../src/eslint/index.ts';
import { ROOT } from '../support/sandbox.js';

export const IMPORTS =
  "import { debug, escapeTemplate, fmt, interpolator, Say, say, show, table, Template, Text, tree } from 'sayfmt';\n";

/** Lints with the one rule, or with the `rules` given. With `types`, the code is TypeScript with type information. */
export function lint(code, rule, { settings, types, imports = IMPORTS, fix, ...more } = {}) {
  const file = join(ROOT, 'test/eslint', more.file ?? (types ? 'case.ts' : 'case.js'));
  const typed = types && {
    parser: ts.parser,
    parserOptions: { programs: [createProgram(file, imports + code)] },
  };
  const config = {
    files: ['**/*.{js,ts}'],
    plugins: { sayfmt, ts: ts.plugin },
    rules: { [`sayfmt/${rule}`]: 'error', ...more.rules },
    settings: { sayfmt: settings },
    languageOptions: { ...typed, ...more.languageOptions },
  };
  const linter = new Linter({ cwd: ROOT });
  if (fix) return linter.verifyAndFix(imports + code, config, file).output.slice(imports.length);
  const messages = linter.verify(imports + code, config, file);
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(fatal.message);
  return messages;
}

/**
 * Lints `marked` without its marks, and gives it back with `«` and `»` around each stretch that was reported.
 * So a case that comes back as it is has exactly its reports, at exactly their columns.
 */
export function markReports(marked, rule, options = {}) {
  const { imports = IMPORTS } = options;
  const code = marked.replace(/[«»]/g, '');
  const lineStarts = [
    0,
    ...Array.from((imports + code).matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
  ];
  const toOffset = (line, column) => lineStarts[line - 1] + column - 1 - imports.length;
  const marks = lint(code, rule, options).flatMap(({ line, column, endLine, endColumn }) => [
    [toOffset(line, column), '«'],
    [toOffset(endLine, endColumn), '»'],
  ]);
  return marks
    .sort(([a], [b]) => a - b)
    .reduceRight((text, [at, mark]) => text.slice(0, at) + mark + text.slice(at), code);
}

export function listMessages(code, rule, options) {
  return lint(code, rule, options).map(({ message }) => message);
}

const sourceFiles = new Map();

/** A program of one file, in which `sayfmt` is the source. The other files are parsed once. */
function createProgram(file, code) {
  const options = {
    strict: true,
    target: typescript.ScriptTarget.ES2023,
    module: typescript.ModuleKind.NodeNext,
    allowImportingTsExtensions: true,
    allowJs: true,
    noEmit: true,
    lib: ['lib.es2023.d.ts'],
    types: [],
    paths: { sayfmt: [join(ROOT, 'src/index.ts')] },
  };
  const host = typescript.createCompilerHost(options, true);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (name === file) return typescript.createSourceFile(name, code, version, true);
    if (!sourceFiles.has(name)) sourceFiles.set(name, getSourceFile(name, version));
    return sourceFiles.get(name);
  };
  return (lastProgram = typescript.createProgram([file], options, host, lastProgram));
}

let lastProgram;
