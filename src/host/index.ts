// In the ES modules of the build this file is `#host`, which `imports` in package.json resolves to `node.ts`,
// `browser.ts` or `detect.ts`. In the CommonJS build it is `detect.ts`.
export { host } from './node.ts';
export type { AsyncContext, Stream, StreamName } from './host.ts';
