import { once } from 'node:events';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberer, Say } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';

const LIMIT = 2 ** 20;

async function sayChunks(chunks, options) {
  const lines = [];
  const say = new Say({ files: (line) => lines.push(line), color: true });
  await pipeline(Readable.from(chunks), say.stream(options));
  return lines;
}

const CASES = [
  ['lines, an empty one and the rest', 'a\n\nb\nrest', ['a', '', 'b', 'rest']],
  ['nothing', '', []],
  ['placeholders', '$<a> {b} $<#if\n', ['$<a> {b} $<#if']],
  ['wide characters', 'é山👩‍🚀\n', ['é山👩‍🚀']],
  ['CRLF', 'a\r\n\r\nb\r\r\nc\r', ['a', '', 'b', 'c']],
  ['overwritten text', '10%\r50%\rdone\n\rnext\n', ['done', 'next']],
  ['an erased line', 'busy\r\x1b[K\nbusy\x1b[1G\x1b[2Kdone\nbusy\r\x1b[K', ['', 'done']],
  ['backspaces', 'wait -\b\\\b|\bok\n\b\b\bN\bN😀\b!\n50%\b\b\b\n', ['wait ok', 'N!', '50%']],
  ['a backspace after a colour', 'a\x1b[1m-\x1b[22m\bb', ['a\x1b[1m\x1b[22mb']],
  ['cursor codes', '\x1b[?25l\x1b[1Aa\x1b[K\n\x1b[?25h', ['a']],
  ['a colour over lines', '\x1b[31ma\n\nb\x1b[0m\nc\n', ['\x1b[31ma\x1b[39m', '', '\x1b[31mb\x1b[0m', 'c']],
  ['a colour from overwritten text', '\x1b[1mold\rnew\r\x1b[0m\nplain', ['\x1b[1mnew\x1b[22m', 'plain']],
  [
    'a link over lines',
    '\x1b]8;;u\x07a\nb\x1b]8;;\x07\n',
    ['\x1b]8;;u\x07a\x1b]8;;\x07', '\x1b]8;;u\x07b\x1b]8;;\x07'],
  ],
];

test.each(CASES)('it reads %s, whole or a unit at a time', async (_, text, lines) => {
  expect(await sayChunks([Buffer.from(text)])).toEqual(lines);
  expect(await sayChunks(Array.from(Buffer.from(text), (byte) => Buffer.of(byte)))).toEqual(lines);
  expect(await sayChunks(text.split(''))).toEqual(lines);
});

test('where the chunks end makes no difference', async () => {
  const texts = fc.array(fc.constantFrom(...CASES.map(([, text]) => text)), { maxLength: 5 });
  const property = fc.asyncProperty(texts, fc.integer({ min: 1, max: 9 }), async (parts, size) => {
    const bytes = Buffer.from(parts.join(''));
    const chunks = Array.from({ length: bytes.length }, (_, n) => bytes.subarray(n * size, (n + 1) * size));
    expect(await sayChunks(chunks)).toEqual(await sayChunks([bytes]));
  });
  await fc.assert(property, { numRuns: 50 });
});

test('bytes that are not UTF-8 are marked, at the end too', async () => {
  expect(await sayChunks([Buffer.of(0x61, 0xff, 0x0a, 0xe5, 0xb1)])).toEqual(['a\ufffd', '\ufffd']);
});

test('a string in another encoding is decoded', async () => {
  const lines = [];
  await once(new Say({ files: (line) => lines.push(line) }).stream().end('c3a90a', 'hex'), 'finish');
  expect(lines).toEqual(['é']);
});

test("each line gets the sayer's layout, and no colour reaches the prefix", async () => {
  const lines = await sayChunks(['\x1b[31ma\nb'], { prefix: numberer() });
  expect(lines).toEqual(['  1: \x1b[31ma\x1b[39m', '  2: \x1b[31mb\x1b[39m']);
  expect(await sayChunks(['\x1b[31ma\nb'], { color: 'auto' })).toEqual(['a', 'b']);
});

test('a line over the limit is said in parts, and no character or code is cut', async () => {
  const shorten = async (...chunks) =>
    (await sayChunks(chunks)).map((line) => line.replace(/x+/, (x) => x.length));
  const start = 'x'.repeat(LIMIT - 1);
  expect(await shorten(start, 'x', '\r\n')).toEqual([`${LIMIT}`]);
  expect(await shorten(start, start, 'xxy')).toEqual([`${LIMIT}`, `${LIMIT}`, 'y']);
  expect(await shorten(start, '😀')).toEqual([`${LIMIT - 1}`, '😀']);
  expect(await shorten(start, '\x1b[1my')).toEqual([`${LIMIT - 1}`, '\x1b[1my\x1b[22m']);
});

test('it waits for a slow stream among its targets, through another sayer too', async () => {
  let [received, mostBuffered] = [0, 0];
  const slow = new Writable({
    highWaterMark: 100,
    write(chunk, _, done) {
      received += chunk.length;
      mostBuffered = Math.max(mostBuffered, slow.writableLength);
      void setImmediate().then(() => done());
    },
  });
  const say = new Say({ files: new Say({ files: slow }) });
  const pipe = () => pipeline(Readable.from(Array(100).fill('123456789\n')), say.stream());
  await Promise.all(Array.from({ length: 12 }, pipe));
  await once(slow.end(), 'finish');
  expect(received).toBe(12_000);
  expect(mostBuffered).toBeLessThan(300);
});

test('a target that fails or closes fails the stream', async () => {
  const broken = () => {
    throw new Error('No room.');
  };
  await expect(sayChunks(['a\n'], { files: broken })).rejects.toThrow(
    'Cannot write to the function broken. No room.',
  );
  const stuck = new Writable({
    highWaterMark: 1,
    write: () => void setImmediate().then(() => stuck.destroy()),
  });
  await expect(sayChunks(['a\n', 'b\n'], { files: stuck })).rejects.toThrow('It is closed.');
});

test("the lines of two children stay whole, and reach a slow reader in each child's order", () => {
  const { sh } = createSandbox({
    'main.js': `import { spawn } from 'node:child_process';
      import { say } from 'sayfmt';
      for (const name of ['a', 'b']) spawn('seq', ['30000']).stdout.pipe(say.but({ prefix: name }).stream());`,
  });
  const lines = sh('node main.js | (sleep 0.3; cat)').stdout.trimEnd().split('\n');
  const count = (name) => Array.from({ length: 30_000 }, (_, index) => `${name}${index + 1}`);
  expect(lines.toSorted((a, b) => a.charCodeAt(0) - b.charCodeAt(0)).join()).toBe(
    [...count('a'), ...count('b')].join(),
  );
});
