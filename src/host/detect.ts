// The host where no export condition tells the platform. That is so for the CommonJS build, which serves both Jest,
// in Node, and bundlers that `require` it for a browser.
import { host as browser } from './browser.ts';
import type { Host } from './host.ts';
import { createOwnRequire } from './load.ts';
import { createSystemHost } from './system.ts';

const { process } = globalThis as { process?: Partial<NodeJS.Process> };

let ownRequire: NodeJS.Require | undefined;

export const host: Host = process?.getBuiltinModule
  ? createSystemHost(() => (ownRequire ??= createOwnRequire())('fs'))
  : browser;
