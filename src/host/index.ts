// The browser build swaps in `browser.ts` here.
export { host } from './node.ts';
export type { AsyncContext, Stream, StreamName } from './host.ts';
