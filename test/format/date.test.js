import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { LOCALE, TIME_ZONE } from '../../src/format/locale.ts';
import { createSandbox } from '../support/sandbox.js';
import { faultOf, format } from './support.js';

const SATURDAY = new Date('2030-06-01T14:05:09.042Z');

test.each([
  ['%Y-%m-%d %H:%M:%S', '2030-06-01 14:05:09'],
  ['%F %T|%D|%R|%r', '2030-06-01 14:05:09|06/01/30|14:05|02:05:09 PM'],
  ['%A %a %B %b %h', 'Saturday Sat June Jun Jun'],
  ['%-d|%e|%_m|%0e|%k|%l|%I %P', '1| 1| 6|01|14| 2|02 pm'],
  ['%C %y %j %u %w %U %W %V', '20 30 152 6 6 21 21 22'],
  ['%L %f %s', '042 042000 1906553109'],
  ['%z %:z %Z', '+0000 +00:00 UTC'],
  ['%^b', 'JUN'],
  ['%d%%%n%t', '01%\n\t'],
  ['%x', '6/1/30'],
])('%j gives %j', (pattern, expected) => {
  expect(format(SATURDAY, pattern)).toBe(expected);
});

test.each([
  ['2027-01-01', '2026-W53-5'],
  ['2024-12-30', '2025-W01-1'],
])('%s is in the ISO week %s', (day, expected) => {
  expect(format(day, '%G-W%V-%u')).toBe(expected);
});

test.each([
  ['de', '%A, %-d. %B', 'Samstag, 1. Juni'],
  ['pl', '%B', 'czerwiec'],
  ['pl', '%-d %B', '1 czerwca'],
  ['ru', '%-d %h', '1 июн.'],
  ['ja', '%B%-d日', '6月1日'],
  ['fa', '%Y-%m', '2030-06'],
])('in %s, %j gives %j', (locale, pattern, expected) => {
  expect(format(SATURDAY, pattern, { locale })).toBe(expected);
});

test.each([
  [SATURDAY, 'Asia/Kathmandu', '2030-06-01 19:50:09 +0545'],
  [SATURDAY, 'Pacific/Kiritimati', '2030-06-02 04:05:09 +1400'],
  ['2030-06-01', 'America/Denver', '2030-06-01 00:00:00 -0600'],
  ['2030-03-10T03:30', 'America/Denver', '2030-03-10 03:30:00 -0600'],
  ['2030-03-10 01:30', 'America/Denver', '2030-03-10 01:30:00 -0700'],
  ['2030-06-01T00:30:00+02:00', 'Europe/London', '2030-05-31 23:30:00 +0100'],
  ['0099-01-01T00:00Z', 'UTC', '0099-01-01 00:00:00 +0000'],
])('%j in %s is %s', (value, timeZone, expected) => {
  expect(format(value, '%F %T %z', { timeZone })).toBe(expected);
});

test('an ISO string keeps its microseconds', () => {
  expect(format('2030-06-01T00:00:00.123456789Z', '%f %L')).toBe('123456 123');
  expect(format('2030-06-01', '%f')).toBe('000000');
});

test("the default zone is the machine's, and a day with no time does not move", () => {
  const code = `import { format } from './format.js';
    const local = { timeZone: undefined };
    console.log(format('2030-06-01', '%d %B', local));
    console.log(format(new Date('2030-06-01'), '%d %B %R %z %Z', local));
    console.log(format(new Date('1850-01-01T12:00Z'), '%T', local));`;
  const sandbox = createSandbox({ 'main.js': code });
  const entryPoints = [join(import.meta.dirname, 'support.js')];
  buildSync({
    entryPoints,
    bundle: true,
    format: 'esm',
    platform: 'node',
    outfile: sandbox.path('format.js'),
  });
  expect(sandbox.node(['main.js'], { env: { TZ: 'America/Denver' } }).stdout).toBe(
    '01 June\n31 May 18:00 -0600 MDT\n05:00:04\n',
  );
});

test.each(['2030-02-30', '2030-13-01', '2030-06-01T25:00', '2030-06-01T10:00+99:00', '6/1/2030'])(
  'refuses %s',
  (text) => {
    expect(faultOf(() => format(text, '%F'))).toBe(
      `format: A date spec takes a Date or a real ISO date such as '2030-06-01', not '${text}'.`,
    );
  },
);

test.each([
  [0, '%F', 'Make a Date of a timestamp first.'],
  [new Date(NaN), '%F', 'This is an Invalid Date. Check what it was made from.'],
  [SATURDAY, '%Y %Q', 'Unknown date code "%Q".'],
  [SATURDAY, '%Y %', 'Unknown date code "%".'],
])('refuses %j as %j', (value, pattern, words) => {
  expect(faultOf(() => format(value, pattern))).toContain(words);
});

test('a locale and a zone must be well formed', () => {
  expect(['de-DE', 'de_DE', ''].map(LOCALE.test)).toEqual([true, false, false]);
  expect(['Europe/Paris', 'Europe/Pariss'].map(TIME_ZONE.test)).toEqual([true, false]);
});
