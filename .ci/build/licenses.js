import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/** A build plugin that ships the licence of each package whose code is in the output. */
export function shipLicenses() {
  return {
    name: 'licenses',
    generateBundle(_, bundle) {
      const ids = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
      const folders = new Set(ids.flatMap((id) => PACKAGE.exec(id)?.[0] ?? []));
      const source = [...folders].sort().map(describePackage).join('\n\n');
      this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source });
    },
  };
}

function describePackage(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const { name, version } = JSON.parse(read('package.json'));
  return `== ${name} ${version} ==\n\n${read('LICENSE').trim()}\n`;
}
