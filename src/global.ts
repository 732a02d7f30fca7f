// `import 'sayfmt/global'` makes `show`, `debug` and `trace` globals, so that no file needs an import for them.
import type { Show, Trace } from './show/types.ts';
import * as tools from './show/show.ts';

declare global {
  var show: Show;
  var debug: Show;
  var trace: Trace;
}

Object.assign(globalThis, { show: tools.show, debug: tools.debug, trace: tools.trace });
