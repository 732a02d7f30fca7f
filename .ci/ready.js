// Makes a checkout ready to run: installs the dependencies if they are absent, and builds if the source is newer.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const run = (command) => execSync(command, { cwd: root, stdio: ['ignore', 2, 2] });
const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (!existsSync(join(root, 'node_modules/.package-lock.json')))
  run('npm ci --include=dev --no-audit --no-fund');

const listFiles = (folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path));
const sources = [...listFiles('src'), 'tsdown.config.js'];
// A build without declarations lacks this file, and does not serve the tests.
const builtAt = changedAt('dist/index.d.cts');
if (sources.some((path) => changedAt(path) > builtAt)) run('npm run --silent build');
