// Builds `dist`. `tsdown.config.js` describes each of its builds.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'tsdown';
import builds, { describeNodeBuild } from '../../tsdown.config.js';

const root = join(import.meta.dirname, '../..');
const dist = join(root, 'dist');
const run = (options) => build({ ...options, config: false, cwd: root, logLevel: 'warn' });

rmSync(dist, { recursive: true, force: true });
await Promise.all([...builds.map(run), buildForNode()]);
writeFileSync(join(dist, 'cli.js'), "#!/usr/bin/env node\nimport './node/cli.js';\n");
chmodSync(join(dist, 'cli.js'), 0o755);

/** Builds twice: first with each module and function in a file of its own, to see which of them a small program loads. */
async function buildForNode() {
  await run(describeNodeBuild());
  await run(describeNodeBuild(listStartUpModules()));
}

function listStartUpModules() {
  const args = [join(import.meta.dirname, 'start-up.cjs'), join(dist, 'node/index.cjs')];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env: {} });
  if (status !== 0) throw new Error(`.ci/build/start-up.cjs failed:\n${stderr}`);
  return JSON.parse(stderr);
}
