import { expect, test } from 'vitest';
import { Say } from '../../src/index.ts';
import { capture } from '../support/capture.js';

const TERMINAL = { isTTY: true, columns: 20, getColorDepth: () => 8 };

test('each sayer adds its own layout, has its own switch, and fills no placeholder again', () => {
  const [screen, log] = [capture({ silent: true }), capture({ prefix: '09:00 ' })];
  new Say({ files: [screen.say, log.say], prefix: '> ' })`${'$<a>'}\nb`;
  expect([screen.take(), log.take()]).toEqual(['', '09:00 > $<a>\n09:00 > b\n']);
});

test('a sayer gets colours only with color: true, and fits them to its own targets', () => {
  const [screen, log] = [capture({}, TERMINAL), capture()];
  const both = new Say({ files: [screen.say, log.say], style: '#ff8700' });
  both('late');
  expect([screen.take(), log.take()]).toEqual(['late\n', 'late\n']);
  both('late', {}, { color: true });
  expect([screen.take(), log.take()]).toEqual(['\x1b[38;5;208mlate\x1b[39m\n', 'late\n']);
});

test("a target sayer's terminal does not set the width", () => {
  expect(new Say({ files: capture({}, TERMINAL).say }).hr({ width: 'full' })).toHaveLength(80);
});

test('a clone among the targets of its parent is an error that gives the fix', () => {
  const { say, take } = capture();
  const [clone, fork] = [say.but({ prefix: 'clone ' }), say.fork({ prefix: 'fork ' })];
  say.setFiles(clone, fork);
  expect(() => say('a')).toThrow(
    /^Cannot write to the sayer in "files". A sayer is among its own targets.*fork\.$/,
  );
  expect(take()).toBe('fork a\n');
  expect(() => say.status('a')).toThrow('among its own targets');
});
