// The loader that `sayfmt/webpack` adds for each script.
import { relative } from 'node:path';
import { toSlashes } from './file-filter.ts';
import { transform } from '../transform.ts';

/** The part of webpack's loader context that is used here. */
interface LoaderContext {
  readonly resourcePath: string;
  readonly rootContext: string;
  readonly _module?: { readonly type: string };
  getOptions(): { shows?: readonly string[] };
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map?: object): void;
}

export default function load(this: LoaderContext, code: string, map?: object): void {
  const { resourcePath, rootContext } = this;
  const place = toSlashes(relative(rootContext, resourcePath));
  const warn = (message: string): void => this.emitWarning(new Error(message));
  // A script that is imported as text, or copied to the output, must stay as it is.
  const isAsset = this._module?.type.startsWith('asset');
  const result = isAsset ? undefined : transform(code, resourcePath, { ...this.getOptions(), place, warn });
  if (result) this.callback(null, result.code, Object.assign({}, result.map, { sources: [resourcePath] }));
  else this.callback(null, code, map);
}
