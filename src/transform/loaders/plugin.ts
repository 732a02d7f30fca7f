/** @module sayfmt/plugin */
import { readFile } from 'node:fs/promises';
import { extname, relative } from 'node:path';
import { COMPONENT } from '../components.ts';
import { isUserFile, SCRIPT, toSlashes } from './file-filter.ts';
import { transformInline } from './inline-source-map.ts';
import { checkPluginOptions, type PluginOptions } from './plugin-options.ts';
import { transform } from '../transform.ts';

export type { PluginOptions };

/** Vite and Rollup await the promise to get their plugin. esbuild, which rejects that plugin's fields, uses `setup`. */
export type Plugin = Promise<RollupPlugin> & EsbuildPlugin;

// The parts of the bundlers' types that are used here, so that no user needs all three installed.
interface RollupPlugin {
  name: string;
  enforce: 'pre';
  transform(
    this: { warn(message: string): void },
    code: string,
    id: string,
  ): { code: string; map: string } | undefined;
}

interface EsbuildPlugin {
  name: string;
  setup: (build: EsbuildBuild) => void;
}

interface EsbuildBuild {
  initialOptions: { loader?: Record<string, string> | undefined; absWorkingDir?: string | undefined };
  onLoad(
    options: { filter: RegExp; namespace: string },
    load: (args: { path: string }) => Promise<never>,
  ): void;
}

/**
 * A plugin for Vite, Rollup and esbuild. It lets a literal template read its caller's variables, and gives `show`
 * its labels, place and locals.
 *
 * @example
 * import sayfmt from 'sayfmt/plugin';
 * export default { plugins: [sayfmt()] };
 */
export default function sayfmt(options: PluginOptions = {}): Plugin {
  checkPluginOptions(options);
  const setup = (build: EsbuildBuild): void => setUpEsbuild(build, options);
  return Object.assign(Promise.resolve(createRollupPlugin(options)), { name: 'sayfmt', setup });
}

function createRollupPlugin({ shows, exclude }: PluginOptions): RollupPlugin {
  return {
    name: 'sayfmt',
    // Before TypeScript is compiled, while labels are as written and no import has been dropped.
    enforce: 'pre',
    transform(code, id) {
      const path = id.replace(/\?.*/, '');
      // The script of an HTML page has its language at the end of the query. A component's id has a query only
      // where a part of it, or its text, is asked for.
      const file = SCRIPT.test(path) ? path : id;
      const isCode = SCRIPT.test(file) || (id === path && COMPONENT.test(path));
      if (!isCode || id.startsWith('\0') || !isUserFile(file, exclude)) return undefined;
      const warn = (message: string): void => this.warn(message);
      const result = transform(code, file, { place: toSlashes(relative('', path)), shows, warn });
      return result && { code: result.code, map: result.map.toString() };
    },
  };
}

function setUpEsbuild(build: EsbuildBuild, { shows, exclude }: PluginOptions): void {
  const { loader: loaders, absWorkingDir = '' } = build.initialOptions;
  const load = async (path: string): Promise<object | undefined> => {
    const loader = loaders?.[extname(path)] ?? extname(path).replace(/^\.[cm]?/, '');
    if (!isUserFile(path, exclude) || !/^[jt]sx?$/.test(loader)) return undefined;
    const warnings: { text: string }[] = [];
    const warn = (text: string): unknown => warnings.push({ text });
    const place = toSlashes(relative(absWorkingDir, path));
    const contents = transformInline(await readFile(path, 'utf8'), path, { place, shows, warn });
    // With no contents, the file is left to the next plugin.
    return contents === undefined ? { warnings } : { contents, loader };
  };
  build.onLoad({ filter: SCRIPT, namespace: 'file' }, ({ path }) => load(path) as Promise<never>);
}
