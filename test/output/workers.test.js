import { readdirSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';

const IMPORTS = `
import cluster from 'node:cluster';
import { once } from 'node:events';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { say } from 'sayfmt';
const isFirst = isMainThread && cluster.isPrimary;
const file = new URL(import.meta.url);
`;

describe.each([
  ['a worker thread', 'new Worker(file)', true],
  ['a cluster fork', 'cluster.fork()', process.platform === 'linux'],
])('%s and a shared log', (_, start, knowsStart) => {
  function run(main) {
    const { node, read, path, dir } = createSandbox({
      'run.log': 'last run\n',
      'main.js': `${IMPORTS}
        const start = () => once(${start}, 'exit');
        const log = (text) => say(text, {}, { files: 'run.log' });
        if (isFirst) { ${main} } else { log('other'); process.exit(); }`,
    });
    utimesSync(path('run.log'), 1, 1);
    expect(node(['main.js'])).toMatchObject({ status: 0, stderr: '' });
    expect(readdirSync(dir).filter((name) => name.startsWith('run.'))).toEqual(['run.log']);
    return read('run.log');
  }

  test('it keeps the lines of the main thread', () => {
    expect(run("log('one'); await start(); log('two');")).toBe('one\nother\ntwo\n');
  });

  test.runIf(knowsStart)('the first to name the file empties it, and no other does', () => {
    expect(run("await Promise.all([start(), start(), start()]); log('main');")).toBe(
      'other\nother\nother\nmain\n',
    );
  });
});

describe('the standard streams of a worker thread', () => {
  const run = (main, worker) =>
    createSandbox({ 'main.js': `${IMPORTS} if (isFirst) { ${main} } else { ${worker} }` }).node(['main.js']);

  test('lose no line when the main thread exits while the worker is busy', () => {
    const { stdout } = run(
      `const flag = new Int32Array(new SharedArrayBuffer(4));
      new Worker(file, { workerData: flag });
      Atomics.wait(flag, 0, 0);
      process.exit();`,
      `for (let n = 0; n < 1000; n++) say(n);
      Atomics.store(workerData, 0, 1);
      Atomics.notify(workerData, 0);
      for (;;);`,
    );
    expect(stdout).toBe(Array.from({ length: 1000 }, (_, n) => `${n}\n`).join(''));
  });

  test('keep their order with console.log', () => {
    expect(run('new Worker(file);', 'say(1); console.log(2); say(3); console.log(4);').stdout).toBe(
      '1\n2\n3\n4\n',
    );
  });

  test('reach a parent that captures them, if the target is process.stdout', () => {
    const { stdout } = run(
      "new Worker(file, { stdout: true }).stdout.on('data', (data) => process.stdout.write(`got ${data}`));",
      "say.setFiles(process.stdout)('this');",
    );
    expect(stdout).toBe('got this\n');
  });

  const CAPTURE = "data', (data) => process.stdout.write(`got ${data}`))";

  test('reach a parent that captures them, each stream by itself', () => {
    const both = "say('out'); say.setFiles('/dev/stderr')('err');";
    expect(run(`new Worker(file, { stdout: true }).stdout.on('${CAPTURE}`, both)).toMatchObject({
      stdout: 'got out\n',
      stderr: 'err\n',
    });
    expect(run(`new Worker(file, { stderr: true }).stderr.on('${CAPTURE}`, both).stdout).toBe(
      'out\ngot err\n',
    );
  });

  test('reach a thread that captures those of their parent', () => {
    const { stdout } = run(
      `new Worker(file, { stdout: true, workerData: 'middle' }).stdout.on('${CAPTURE}`,
      "if (workerData) new Worker(file); else say('inner');",
    );
    expect(stdout).toBe('got inner\n');
  });

  test('reach a parent that captures them and has not loaded the package', () => {
    const { node } = createSandbox({
      'main.js': `import { Worker } from 'node:worker_threads';
        new Worker('./worker.js', { stdout: true }).stdout.on('${CAPTURE}`,
      'worker.js': "import { say } from 'sayfmt'; say('this');",
    });
    expect(node(['main.js']).stdout).toBe('got this\n');
  });

  test('reach a spy', () => {
    const { stdout, stderr } = run(
      'new Worker(file);',
      "process.stdout.write = (text) => process.stderr.write(`got ${text}`); say('this');",
    );
    expect([stdout, stderr]).toEqual(['', 'got this\n']);
  });
});
