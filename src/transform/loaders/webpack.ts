/** @module sayfmt/webpack */
import { fileURLToPath } from 'node:url';
import { isUserFile, SCRIPT } from './file-filter.ts';
import { checkPluginOptions, type PluginOptions } from './plugin-options.ts';

export type { PluginOptions };

/** A webpack plugin. It names only the part of webpack's compiler that it uses, so it needs no types of webpack's. */
export interface WebpackPlugin {
  /** Adds the transform to the compiler's rules. */
  apply: (compiler: { options: { module: { rules: unknown[] } } }) => void;
}

/**
 * A plugin for webpack. It lets a literal template read its caller's variables, and gives `show` its labels, place
 * and locals.
 *
 * @example
 * import sayfmt from 'sayfmt/webpack';
 * export default { plugins: [sayfmt()] };
 */
export default function sayfmt(options: PluginOptions = {}): WebpackPlugin {
  checkPluginOptions(options);
  const rule = {
    test: (path: string) => SCRIPT.test(path) && isUserFile(path, options.exclude),
    // Before TypeScript is compiled, while labels are as written and no import has been dropped.
    enforce: 'pre',
    loader: fileURLToPath(new URL('webpack-loader.cjs', import.meta.url)),
    options: { shows: options.shows },
  };
  return { apply: (compiler) => void compiler.options.module.rules.push(rule) };
}
