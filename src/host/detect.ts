// The host of the CommonJS build, which serves both Jest, in Node, and bundlers that `require` it for a browser.
import { host as browser } from './browser.ts';
import type { Host } from './host.ts';
import { host as node } from './node.ts';

const { process } = globalThis as { process?: Partial<NodeJS.Process> };

export const host: Host = process?.getBuiltinModule ? node : browser;
