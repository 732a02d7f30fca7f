import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { DataError, readRows } from '../../src/data/index.ts';
import { fmt, table, Template } from '../../src/index.ts';
import { merge } from '../cli/support.js';
import { createSandbox } from '../support/sandbox.js';
import { runTsc } from '../support/tsc.js';

const CSV =
  'First Name,Id,Fee,Paid,Since,Format\nAna,007,"£1,200.50",no,25/03/2024,A4\nBo,012,n/a,yes,01/04/2024,A5\n';

function save(content, name = 'data.csv') {
  return createSandbox({ [name]: content }).path(name);
}

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

describe('in a program', () => {
  test('a cell has its text, its number and its date', () => {
    const [ana, bo] = readRows(save(CSV), { timeZone: 'Europe/Paris' });
    expect([ana.firstName.text, `${ana.id}`, ana.fee.asNumber(), bo.fee.isBlank]).toEqual([
      'Ana',
      '007',
      1200.5,
      true,
    ]);
    expect(bo.since.asDate()).toEqual(new Date('2024-04-01T00:00+02:00'));
  });

  test('a row is an ordinary object that cannot be changed', async () => {
    const [row] = readRows(save('Name,2024\nAna,5\n'));
    expect(Object.keys(row)).toEqual(['Name', '2024']);
    expect([row.nope, 'name' in row, 'nope' in row]).toEqual([undefined, true, false]);
    expect(JSON.stringify(await row)).toBe('{"Name":"Ana","2024":"5"}');
    expect(inspect(row)).toContain("Name: Cell('Ana')");
    expect(() => (row.name = 'Bo')).toThrow('cannot be changed');
  });

  test('nothing is read until a row is asked for, and each iteration reads anew', () => {
    const sandbox = createSandbox();
    const rows = readRows(pathToFileURL(sandbox.path('late.jsonl')));
    sandbox.write('late.jsonl', '{"a":1}\n{"a":2}\nbroken');
    const [first] = rows;
    expect(first.a).toBe(1);
    sandbox.write('late.jsonl', '{"a":3}\n');
    expect(Array.from(rows, ({ a }) => a)).toEqual([3]);
  });

  test.skipIf(process.platform !== 'linux')('no file stays open', () => {
    const path = save(CSV);
    const before = readdirSync('/proc/self/fd').length;
    for (let count = 0; count < 50; count++) readRows(path)[Symbol.iterator]().next();
    expect(readdirSync('/proc/self/fd').length).toBeLessThan(before + 10);
  });

  test.each([
    ['a,b\nx,1\ny\n', 'ambiguous', 3, "shortRows: 'pad'"],
    ['a,b\nx,1\n"y,2\n', 'syntax', 3, 'starts with a quote'],
    [Buffer.from('a,b\n\xe9,1\n', 'latin1'), 'unreadable', 2, 'Set the option "encoding"'],
    ['a;b\nx;1.500\n', 'ambiguous', 2, "Add locale: 'en'"],
    ['a,b\nx,many\n', 'format', 2, 'is not a number'],
  ])('an error has a code, the file and the line, and names no flag: %#', (content, code, line, text) => {
    const file = save(content);
    const error = attempt(() => Array.from(readRows(file), ({ b }) => b.asNumber()));
    expect(error).toBeInstanceOf(DataError);
    expect(error).toMatchObject({ code, file, line, message: expect.stringContaining(text) });
    expect(error.message.replace(file, '')).not.toContain('--');
  });

  test('a file that is not there, and a wrong option', () => {
    expect(attempt(() => [...readRows('no-such.csv')])).toMatchObject({
      code: 'ENOENT',
      file: 'no-such.csv',
    });
    expect(() => readRows('a.csv', { extrarows: 'skip' })).toThrow('extraRows');
    expect(() => readRows('a.csv', { header: 0 })).toThrow('a whole number from 1');
  });
});

describe('a row acts as it does in the command', () => {
  test.each([
    ['$<index> $<firstName> $<id> $<row.first_name>', '1 Ana 007 Ana', '2 Bo 012 Bo'],
    ['$<id + 1> $<(fee ?? 0) * 2:,.2f>', '8 2,401.00', '13 0.00'],
    ['$<#if paid>paid$<#else>due$<#end> $<since:%-d %b>', 'due 25 Mar', 'paid 1 Apr'],
    ["$<format> $<row.nope ?? '-'> $<id === 7> $<firstName!upper>", 'A4 - true ANA', 'A5 - false BO'],
  ])('%s', (source, ...filled) => {
    const rows = readRows(save(CSV));
    const template = new Template(source);
    expect(merge(source, CSV)).toEqual(filled);
    expect([...template.renderAll(rows)]).toEqual(filled);
    expect(Array.from(rows, (row) => template.render(row))).toEqual(filled);
    expect(Array.from(rows, (row) => fmt(source, row))).toEqual(filled);
    expect(table(rows, { columns: { x: source }, header: false }).split(/ *\n */)).toEqual(filled);
  });

  test('in a loop', () => {
    const source = '$<#for { firstName, paid, id } of rows>$<#if !paid>$<firstName> $<id * 2>$<#end>$<#end>';
    expect(fmt(source, { rows: readRows(save(CSV)) })).toBe('Ana 14');
    expect(merge(source, CSV, { once: true })).toEqual(['Ana 14']);
  });

  test.each(["$<row.frist + '!'>", '$<#if row.frist>x$<#end>', '$<#let { frist } = row>$<frist>'])(
    'a misspelt field is missing in %s',
    (source) => {
      const rows = readRows(save(CSV));
      expect(() => [...new Template(source).renderAll(rows)]).toThrow('"frist" is not in scope.');
      expect(() => fmt(`$<#for row of rows>${source}$<#end>`, { rows })).toThrow('"frist" is not in scope.');
    },
  );

  test('a table has the titles as headings, and aligns numbers', () => {
    expect(table(readRows(save('Name,Fee\nAna,£5\nBo,n/a\nCy,£120\n')))).toBe(
      'Name   Fee\nAna     £5\nBo     n/a\nCy    £120',
    );
  });

  test("a template's scope may have objects of the program, even cyclic ones", () => {
    const shop = { name: 'Ely' };
    shop.self = shop;
    const [row] = readRows(save(CSV));
    const conversions = { name: ({ name }) => name };
    expect(new Template('$<firstName> $<shop!name>', { scope: { shop }, conversions }).render(row)).toBe(
      'Ana Ely',
    );
  });
});

test('the package has the entry, for import and for require', () => {
  const use = "console.log(fmt('$<id + 1>', [...readRows('data.csv')][0]));";
  const { node } = createSandbox({
    'data.csv': CSV,
    'a.js': `import { fmt } from 'sayfmt'; import { readRows } from 'sayfmt/data'; ${use}`,
    'a.cjs': `const { fmt } = require('sayfmt'); const { readRows } = require('sayfmt/data'); ${use}`,
  });
  expect([node(['a.js']).stdout, node(['a.cjs']).stdout]).toEqual(['8\n', '8\n']);
});

test('the types let rows fill any template, and give a cell its methods', () => {
  const code = `import { table, Template } from 'sayfmt';
    import { type Cell, readRows } from 'sayfmt/data';
    const rows = readRows('a.csv', { extraRows: 'skip' });
    new Template('$<name>').renderAll(rows);
    table(rows, { columns: ['Name'] });
    for (const row of rows) new Template('$<name>').render(row);
    for (const { fee } of readRows<{ fee: Cell }>('a.csv')) fee.asNumber().toFixed(1);
    // @ts-expect-error
    readRows('a.csv', { shortRows: 'keep' });`;
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'a.ts'];
  expect(runTsc(createSandbox({ 'a.ts': code }), flags)).toMatchObject({ status: 0, stdout: '' });
});
