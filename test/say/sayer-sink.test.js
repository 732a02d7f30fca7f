import { expect, test } from 'vitest';
import { interpolator, Say } from '../../src/index.ts';
import { capture } from '../support/capture.js';

const TERMINAL = { isTTY: true, columns: 20, getColorDepth: () => 8 };

test('each sayer adds its own layout, has its own switch, and fills no placeholder again', () => {
  const [screen, log] = [capture({ silent: true }), capture({ prefix: '09:00 ' })];
  new Say({ files: [screen.say, log.say], prefix: '> ' })`${'$<a>'}\nb`;
  expect([screen.take(), log.take()]).toEqual(['', '09:00 > $<a>\n09:00 > b\n']);
});

test("the last sayer's targets decide on colour", () => {
  const [screen, log, plain] = [capture({}, TERMINAL), capture(), capture({ color: false }, TERMINAL)];
  const texts = [];
  const files = [
    new Say({ files: screen.say }),
    log.say,
    plain.say,
    interpolator((text) => texts.push(text)),
  ];
  new Say({ files, style: '#ff8700' })('late');
  expect(screen.take()).toBe('\x1b[38;5;208mlate\x1b[39m\n');
  expect([log.take(), plain.take(), texts]).toEqual(['late\n', 'late\n', ['late']]);
});

test('the width is what the target sayer leaves of its terminal', () => {
  const [screen, log] = [capture({ prefix: '> ', indent: 1 }, TERMINAL), capture()];
  expect(new Say({ files: [screen.say, log.say] }).hr({ width: 'full' })).toHaveLength(14);
  expect(new Say({ files: log.say }).hr({ width: 'full' })).toHaveLength(80);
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
