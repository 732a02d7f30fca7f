import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { readRows } from '../../src/data/index.ts';
import { fmt, Template } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';
import { errorOf } from '../support/templates.js';
import { failureOf } from './support.js';

test.each([
  ['$<nope>', `"nope" is not in scope. Check its spelling, or give it a default, as in nope ?? ''.`],
  ['$<usr>', '"usr" is not in scope. Did you mean "user"?'],
  ['$<Date.now()>', `"Date" is not in scope. Check its spelling, or give it a default, as in Date ?? ''.`],
  ['$<user.age>', '"user.age" is undefined. Give it a default with ??.'],
  ['$<1 | title>', '"title" is not in scope. There are no filters. Write a conversion, as in value!title.'],
  ['$<user.x += 1>', 'A template cannot assign. For a plain "$<", write "$<<".'],
  ['$<user.constructor>', 'A template cannot use "constructor".'],
  ['$<later>', 'This gives a promise, and a template cannot wait.'],
  ['$<[user.age]!and>', 'Item 1 of the list for !and is undefined. Check the names that make the list.'],
  ["$<#include 'a'>", 'This template may not read "a", or any other file.'],
  [
    '$<user.a.b>',
    'The placeholder failed: "a" is undefined, so it has no members. Write ?. if it may be absent.',
  ],
])('%s has no advice about code', (source, reason) => {
  expect(failureOf(source, { user: {}, later: Promise.resolve() }).reason).toBe(reason);
});

test('nor have the other mistakes', () => {
  const sources = [
    '$<new Date()>',
    `$<${'1+'.repeat(5001)}1>`,
    `$<${'('.repeat(101)}1${')'.repeat(101)}>`,
    '$<1:$<a:$<a>>>',
    '$<#include user>',
    "$<#include 'a' + 1>",
    '$<#include nope>',
    '$<#for x of pages>$<#end>',
    '$<#define c>$<nope>$<#end>$<#include c>',
  ];
  const scope = { user: {}, pages: (async function* () {})() };
  for (const source of sources)
    expect(failureOf(source, scope).reason).not.toMatch(/code|the scope|option|--|sayfmt/);
});

test('a long reason is cut, and keeps its advice', () => {
  const [row] = readRows(createSandbox({ 'a.csv': 'Name,Qty\nAda,1\n' }).path('a.csv'));
  const { reason } = failureOf("$<row['a'.repeat(1e5)]>", row);
  expect(reason.length).toBe(1001);
  expect(reason).toMatch(/^"a+…a+ \?\? ''\.$/);
});

test("a cell's fault has neither the file's path nor an option of readRows", () => {
  const path = createSandbox({ 'a.csv': 'Name,Due\nAda,01/02/2030\n' }).path('a.csv');
  const [row] = readRows(path);
  expect(errorOf(() => fmt('$<due:%F>', row)).reason).toContain(path);
  const { reason } = failureOf('$<due:%F>', row);
  expect(reason).toMatch(/^In row 1 \(the data, line 2\), column "Due", '01\/02\/2030' /);
  expect(reason).not.toContain('locale');
});

describe('no path of the host', () => {
  let folder, options, top;

  beforeEach(() => {
    folder = createSandbox({
      'forms/letter.txt': "$<#include 'parts/head.txt'>",
      'forms/parts/head.txt': '$<nope>',
      'forms/broken.txt': '$<#if>',
      'forms/latin.txt': Buffer.from([0xe9]),
      'secret.txt': '$<nope>',
    });
    options = { sandbox: true, includes: folder.path('forms') };
    top = folder.path('');
  });

  test('a file is named from the folder for includes', () => {
    const template = Template.readFrom(folder.path('forms/letter.txt'), options);
    const errors = [
      errorOf(() => template.render()),
      ...template.check(),
      errorOf(() => [...template.renderAll([{}])]),
    ];
    for (const { file, message } of errors) {
      expect(file.replace('\\', '/')).toBe('parts/head.txt');
      expect(message).toMatch(/included at letter\.txt:1:1$/);
      expect(message).not.toContain(top);
    }
  });

  test('or by its name alone', () => {
    expect(errorOf(() => Template.readFrom(folder.path('secret.txt'), options).render()).file).toBe(
      'secret.txt',
    );
    expect(errorOf(() => Template.readFrom(folder.path('forms/broken.txt'), { sandbox: true })).file).toBe(
      'broken.txt',
    );
  });

  test.each(['absent.txt', '../secret.txt', 'broken.txt', 'latin.txt'])('including %s', (path) => {
    for (const includes of [options.includes, folder.path('absent')]) {
      const template = new Template(`$<#include '${path}'>`, { sandbox: true, includes });
      const errors = [
        () => template.render(),
        () => template.names,
        () => fmt('$<#include template>', { template }),
      ].map(errorOf);
      for (const { message } of errors) expect(message).not.toContain(top);
    }
  });

  test.each([
    () => readFileSync(folder.path('absent')),
    () => {
      throw new Error('No answer from db.internal');
    },
    () => {
      throw new TypeError('Cannot open /srv/app/db');
    },
  ])("an error of the program's own is only the cause", (load) => {
    const { reason, cause } = failureOf('$<load()>', { load });
    expect(reason).toBe('The placeholder failed: its value could not be read.');
    expect(cause).toBeInstanceOf(Error);
  });
});
