// The build swaps this file for `browser.ts` or `detect.ts`, where the code may not run in Node.
export { host } from './node.ts';
export type { AsyncContext, Stream, StreamName } from './host.ts';
