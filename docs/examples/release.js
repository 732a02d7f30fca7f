// A release tool. It builds the project in the current folder, and writes a script that uploads what is in dist.
// Try: node release.js 1.2.0 --verbose
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { file, fmt, Say, say, stderr, Text } from 'sayfmt';

const options = { quiet: { type: 'boolean' }, verbose: { type: 'boolean' } };
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });

// The log gets every line, with its time. The flags decide only what the screen gets.
const log = new Say({
  files: file('logs/release.log', { append: true, mkdir: true }),
  prefix: () => fmt`$<${new Date()}:%H:%M:%S> `,
});
const info = new Say({ files: [say.but({ silent: flags.quiet }), log], color: true });
const detail = new Say({
  files: [say.but({ silent: !flags.verbose }), log],
  indent: 1,
  style: 'dim',
  color: true,
});
const warn = new Say({ files: [stderr, log], prefix: 'warning: ', style: 'yellow' });
const fail = warn.but({ prefix: 'error: ', style: 'red' });

try {
  await release(positionals[0]);
} catch (error) {
  fail`${error.message}`;
  if (error.cause) fail`${error.cause.message}`;
  detail`$<${error}!stack>`;
  process.exitCode = 1;
}

async function release(version) {
  if (!/^\d+\.\d+\.\d+$/.test(version)) throw new Error('Name a version, such as 1.2.0.');
  info`Releasing $<${version}:style=bold>`;
  try {
    await runScript('build');
    const assets = await readAssets('dist');
    const path = `releases/${version}/upload.sh`;
    createUploadScript(version, assets).writeTo(path, { mkdir: true });
    info`Run ${path} to upload $<${assets.length}!plural('file')>.`;
  } catch (cause) {
    throw new Error(`Cannot release ${version}.`, { cause });
  }
}

async function runScript(name) {
  info.status`Running ${name}…`;
  const child = spawn('npm', ['run', '--silent', name], { stdio: ['ignore', 'pipe', 'pipe'] });
  const relay = (output) => pipeline(output, info.stream({ prefix: `${name}| ` }));
  const [[code]] = await Promise.all([once(child, 'close'), relay(child.stdout), relay(child.stderr)]);
  if (code !== 0) throw new Error(`The script "${name}" failed with the status ${code}.`);
}

async function readAssets(folder) {
  const names = (await readdir(folder)).sort();
  const assets = [];
  for (const name of names) {
    info.status`$<${assets.length / names.length}!bar(20)> ${name}`;
    const path = `${folder}/${name}`;
    const content = await readFile(path);
    if (content.length === 0) warn`${path} is empty.`;
    detail`$<${content.length}!bytes:>7>  ${path}`;
    assets.push({ path, hash: createHash('sha256').update(content).digest('hex') });
  }
  info.status();
  return assets;
}

function createUploadScript(version, assets) {
  const paths = assets.map(({ path }) => path);
  const sums = assets.map(({ path, hash }) => `${hash}  ${path}`);
  return Text.script`
    #!/bin/sh
    set -eu
    printf '%s\n' ${sums} | sha256sum --check --quiet
    gh release create ${`v${version}`} ${paths}
  `;
}
