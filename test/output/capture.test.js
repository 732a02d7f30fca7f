import { expect, onTestFinished, test, vi } from 'vitest';
import { say, stderr, Text } from '../../src/index.ts';
import { runModule } from '../support/sandbox.js';

test.each([
  ['stdout', say],
  ['stderr', say.clone().setFiles(stderr)],
])("Vitest's spy on process.%s.write captures a sayer that was made before it", (name, sayer) => {
  const spy = vi.spyOn(process[name], 'write').mockReturnValue(true);
  onTestFinished(() => spy.mockRestore());
  sayer('Hello, $<name>', { name: 'Joe' });
  expect(spy.mock.calls).toEqual([['Hello, Joe\n']]);
});

test("node:test's mock captures say, until it is restored", () => {
  const { stdout } = runModule(`import { mock } from 'node:test';
    import { say } from 'sayfmt';
    say('before');
    const spy = mock.method(process.stdout, 'write', () => true);
    say('hidden');
    spy.mock.restore();
    say(spy.mock.calls.map((call) => call.arguments));`);
  expect(stdout).toBe("before\n[['hidden\\n']]\n");
});

test('a Text gets the lines without their colour', () => {
  const text = new Text();
  say('one\ntwo', {}, { files: text, style: 'red' });
  expect(text.text).toBe('one\ntwo');
});

test('a sayer that is a target does not read the text as a template', () => {
  const lines = [];
  const inner = say.but({ files: (line) => lines.push(line), prefix: '> ', scope: { secret: 42 } });
  say('$<value>', { value: '$<secret>' }, { files: inner });
  expect(lines).toEqual(['> $<secret>']);
});
