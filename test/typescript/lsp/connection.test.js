import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { readMessages, writeMessage } from '../../../src/typescript/lsp/connection.ts';

async function readAll(chunks) {
  const messages = [];
  for await (const message of readMessages(Readable.from(chunks))) messages.push(message);
  return messages;
}

test.each([1, 7, 1000])('messages arrive whole from chunks of %i bytes', async (size) => {
  const messages = [{ id: 1, result: '😀\r\n\r\n' }, { method: 'exit' }];
  let text = '';
  for (const message of messages) writeMessage({ write: (part) => (text += part) }, message);
  const bytes = Buffer.from(text);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
  expect(await readAll(chunks)).toEqual(messages.map((message) => ({ jsonrpc: '2.0', ...message })));
});

test('input that is not the protocol gets an explanation', async () => {
  await expect(readAll([Buffer.from('hello\r\n\r\n')])).rejects.toThrow('let your editor start it');
});
