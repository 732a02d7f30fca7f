import { dirname, join, relative, resolve, sep } from 'node:path';

// The folders of `src`, lowest first. Each imports only from itself and from the rows before its own.
const LAYERS = [
  ['host'],
  ['utils'],
  ['item'],
  ['layout'],
  ['pretty'],
  ['format'],
  ['escape'],
  ['output'],
  ['expression'],
  ['template'],
  ['sandbox', 'runtime'],
  ['generate'],
  ['table'],
  ['data'],
  ['callsite'],
  ['say'],
  ['text'],
  ['show'],
  ['transform'],
  ['calls'],
  ['eslint', 'typescript'],
  ['cli'],
];
const NODE_ONLY = ['host', 'data', 'transform', 'calls', 'eslint', 'typescript', 'cli'];
const SOURCE = join(import.meta.dirname, '../src');

/** An ESLint rule that holds the order of the layers. It resolves each path, so a layer may have subfolders. */
export const layers = {
  create(context) {
    const own = findFolder(context.filename);
    if (own === undefined) return {};
    const rank = LAYERS.findIndex((row) => row.includes(own));
    const below = LAYERS.slice(0, rank).flat();

    function checkImport({ source, importKind }) {
      const path = source?.value ?? '';
      const report = (message) => context.report({ node: source, message });
      if (path.startsWith('node:') && importKind !== 'type' && !NODE_ONLY.includes(own)) {
        report('Ask the host for Node modules.');
      }
      if (!path.startsWith('.')) return;
      const folder = findFolder(resolve(dirname(context.filename), path));
      if (folder !== own && !below.includes(folder)) {
        report(`src/${own} may import only from: ${[...below, own].join(', ')}.`);
      }
    }

    if (rank === -1) {
      return { Program: (node) => context.report({ node, message: `Add src/${own} to .ci/layers.js.` }) };
    }
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': checkImport,
    };
  },
};

/** The folder of `src` that holds a file. The entry points, which lie in `src` itself, have none. */
function findFolder(file) {
  const [folder, ...rest] = relative(SOURCE, file).split(sep);
  return rest.length > 0 ? folder : undefined;
}
