import { expect, test } from 'vitest';
import { checkTemplateFiles } from '../../src/typescript/template-files.ts';
import { createSandbox } from '../support/sandbox.js';
import { createConfig, listMarks, removeMarks } from './cases.js';

const VIEWS = {
  'letter.txt': `$<#params {
  user: import('../types.js').User;
  items: { name: string; price: number }[];
  note?: string;
  gone: import(«'./gone.js'»).Gone;
}>
Dear $<user.«nmae»> $<«note»> $<«itmes»> $<«items»:.2f> $<site>
$<#for item of items>
  $<#include 'parts/row.txt'>
  $<#include 'parts/row.txt' with { item, size: 'large' } only>
  $<#include «'parts/row.txt'» only>
  $<#include «'parts/row.txt'» with { size: 'huge' }>
  $<#include 'parts/free.txt'>
$<#end>
$<#include «'parts/row.txt'»>
$<#if note>$<#embed 'parts/note.txt'>$<note.length>$<#end>$<#end>
$<#embed «'parts/note.txt'»>$<#end>`,
  'parts/row.txt':
    "$<#params { item: { name: string }; size?: 'small' | 'large' }>$<item.name> $<#include «'note.txt'»>",
  'parts/note.txt': '$<#params { note: string }>$<note>$<#body>',
  'parts/free.txt': '$<anything.at.all>',
  'empty.txt': '$<#params {}>$<«name»>',
  'open.txt': '$<#params { [name: string]: string }>$<name>',
};

async function check(views, options) {
  const sandbox = createSandbox();
  sandbox.write('types.ts', 'export interface User { name: string }');
  sandbox.write('tsconfig.json', createConfig({ lib: ['es2015'] }));
  const files = new Map(
    Object.entries(views).map(([name, text]) => [sandbox.path(`views/${name}`), removeMarks(text)]),
  );
  for (const [name, text] of Object.entries(views)) sandbox.write(`views/${name}`, removeMarks(text));
  const errors = await checkTemplateFiles(sandbox.path('views'), files, options);
  const places = errors.map(
    ({ file, line, column }) => `${file.replace(/.*\/views\//, '')}(${line},${column})`,
  );
  return { errors, places };
}

test('each mistake is at its own line and column', async () => {
  const { errors, places } = await check(VIEWS, { scope: { site: 'shop' } });
  expect(places.sort()).toEqual(listMarks(VIEWS).sort());
  const reasons = errors.map(({ reason }) => reason).join('\n');
  expect(reasons).toContain('"itmes" is not in scope. Did you mean "items"?');
  expect(reasons).toMatch(/This does not fit the #params of "parts\/row.txt"\. Property 'item' is missing/);
  expect(reasons).not.toContain('__sayfmt');
});

test('the options apply', async () => {
  const views = { 'a.txt': '<#params { a?: string; b: Date }><a> <c> <«b»:d> $<<d>' };
  expect((await check(views, { placeholders: '<>', missing: 'empty' })).places).toEqual(listMarks(views));
});

test('files without #params are not checked', async () => {
  expect(
    await checkTemplateFiles('/', new Map([['/a.txt', '$<a.b> $<#raw>$<#params {}>$<#end raw>']]), {}),
  ).toEqual([]);
});
