import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A build plugin that puts all chunks in `modules.txt`. It adds `load.js`, and an ES module for each entry point. */
export function packModules() {
  return {
    name: 'pack-modules',
    generateBundle(_, bundle) {
      const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
      // Every program looks for these, and finds them sooner at the start.
      const isEarly = ({ isEntry, name }) => isEntry || name === 'core';
      const chunks = Object.values(bundle).toSorted((a, b) => isEarly(b) - isEarly(a));
      let packed = '';
      let line = 1;
      for (const { code, fileName, name, isEntry, exports } of chunks) {
        // Only a file that Node itself has loaded can call `import()`.
        const body = code
          .replaceAll('await import(', 'await importModule(')
          .replace(/^\/\/#(?:end)?region.*\n/gm, '');
        const text = `//// ./${fileName} ${line} ${Buffer.byteLength(body)}\n${body}\n`;
        packed += text;
        line += text.split('\n').length - 1;
        delete bundle[fileName];
        if (isEntry) emit(`${name}.js`, writeEntry(name, exports));
      }
      emit('modules.txt', packed);
      emit('load.js', readFileSync(join(import.meta.dirname, 'load.js'), 'utf8'));
    },
  };
}

function writeEntry(name, exports) {
  const declaration = exports.length > 0 ? `export const { ${exports.join(', ')} } = ` : '';
  return `import { loadEntry } from './load.js';\n${declaration}loadEntry('${name}');\n`;
}
