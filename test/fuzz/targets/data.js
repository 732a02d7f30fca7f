import assert from 'node:assert/strict';
import fc from 'fast-check';
import { openData } from '../../../src/data/open.ts';
import { DataTemplate } from '../../../src/cli/render/data-template.ts';
import { describeAsFlag } from '../../../src/cli/flags.ts';
import { JsonReader } from '../../../src/data/json/reader.ts';
import { listFills } from '../../../src/cli/render/fills.ts';
import { readRecords } from '../../../src/data/csv/records.ts';
import { DataObject } from '../../../src/data/types.ts';
import { cutAtLines } from '../../../src/data/io/input-file.ts';
import { createDecoder } from '../../../src/output/decoder.ts';
import { createContext } from '../../../src/template/options.ts';
import { join, mix, pick, spoil } from '../generators.js';
import { listFilled, save, table, TEMPLATE, trickyTable } from '../tables.js';

const context = createContext({ timeZone: 'UTC' });
const letter = new DataTemplate(TEMPLATE, 'template', context);
const toSettings = ({ names }) => ({ names, describeOption: describeAsFlag });

const chunkSize = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constant(65_536));
const json = fc
  .tuple(fc.jsonValue(), fc.nat(1))
  .map(([value, indent]) => JSON.stringify(value, null, indent));
const cell = join(mix('aé",;\n ', 8), 'z');
const RUBBLE = [...',;\t|"\n\r {}[]:\\-.1é\0', 'name', 'qty', 'Total', 'sep=', 'null', '1/2/2024', '\ufeff'];

export default [
  {
    name: 'a table, however it is saved, is read rightly, or its doubtful cell is named',
    input: fc.tuple(table, chunkSize),
    runs: 500,
    check([saved, size]) {
      try {
        assert.deepEqual(merge(letter, save(saved), size), listFilled(saved));
      } catch (error) {
        if (/^In row .* could be .* Add --locale/.test(error.message)) return 'in doubt';
        throw new Error(
          `${error.message}\nThe file: ${JSON.stringify(String(save({ ...saved, encoding: 'utf8' })))}`,
          { cause: error },
        );
      }
    },
  },
  {
    name: 'a clean table loses no row and no cell, whatever its cells look like',
    input: trickyTable,
    runs: 1000,
    check({ titles, rows, used, separator }) {
      const quote = (text) => (text.includes(separator) ? `"${text}"` : text);
      const text = [titles, ...rows].map((cells) => `${cells.map(quote).join(separator)}\n`).join('');
      const form = new DataTemplate(used.map((name) => `$<${name}>`).join('/'), 'template', context);
      const expected = rows.map((cells) => used.map((name) => cells[titles.indexOf(name)]).join('/'));
      try {
        assert.deepEqual(merge(form, Buffer.from(text), Infinity), expected);
      } catch (error) {
        if (!error.message.includes('Add --extra-rows')) throw error;
        return 'in doubt';
      }
    },
  },
  {
    name: 'any cells come back with their lines, however the text is cut into pieces',
    input: fc.tuple(fc.array(fc.array(cell, { minLength: 1 })), fc.boolean(), chunkSize),
    runs: 200,
    check([rows, quotesAll, size]) {
      const quote = (text) =>
        quotesAll || /^ *"|[,\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
      const texts = rows.map((cells) => `${cells.map(quote).join()}\n`);
      const countLines = (count) => texts.slice(0, count).join('').split('\n').length;
      const expected = rows.map((cells, index) => ({
        cells: cells.map((text) => text.trim()),
        line: countLines(index),
        ...(countLines(index + 1) > countLines(index) + 1 && { lastLine: countLines(index + 1) - 1 }),
      }));
      const source = createSource(Buffer.from(texts.join('')), size);
      assert.deepEqual([...readRecords(source.readLines(), ',', source.name)], expected);
    },
  },
  {
    name: 'JSON, with a slip or without, is read as JSON.parse reads it',
    input: fc.tuple(fc.oneof(json, spoil(json, ['', ...'"\\,:[]{}0-+.eu\n\r\t'])), chunkSize),
    runs: 2000,
    check([text, size]) {
      const bytes = Buffer.from(text);
      let expected;
      try {
        expected = JSON.parse(String(bytes));
      } catch {
        assert.throws(() => readJson(bytes, size), /data, line \d+: /);
        return 'refused';
      }
      assert.deepEqual(readJson(bytes, size), expected);
    },
  },
  {
    name: 'any text gives rows or a message that names the file, however it is cut',
    input: fc.tuple(join(pick(['', 'name,qty\n', 'name\n', '{"name":']), mix(RUBBLE, 16)), chunkSize),
    runs: 500,
    check([text, size]) {
      const [whole, cut] = [Infinity, size].map((each) => {
        try {
          return [...openData(createSource(Buffer.from(text), each), toSettings(letter)).readRows()];
        } catch (error) {
          if (!/^(?:Data)?Error$/.test(error.name) || !/^(?:Cannot read "data"|data\b)/.test(error.message))
            throw error;
          return 'refused';
        }
      });
      assert.deepEqual(cut, whole);
      return whole === 'refused' ? whole : undefined;
    },
  },
];

/** A file that arrives `size` bytes at a time, as it may through a pipe. */
function createSource(bytes, size) {
  function* decode() {
    const decoder = createDecoder('data');
    for (let at = 0; at < bytes.length; at += size) yield decoder.write(bytes.subarray(at, at + size));
    yield decoder.end();
  }
  return {
    name: 'data',
    readBytes: (at, length) => bytes.subarray(at, at + length),
    readText: decode,
    readLines: () => cutAtLines(decode()),
  };
}

function merge(form, bytes, size) {
  const data = openData(createSource(bytes, size), toSettings(form));
  const fills = listFills(data, { assignments: [], isOnce: false, settings: toSettings(form) });
  return Array.from(fills, ({ scope }) => form.render(scope));
}

function readJson(bytes, size) {
  const reader = new JsonReader(createSource(bytes, size));
  const datum = reader.readValue();
  return reader.peek() === '' ? toPlain(datum) : reader.throwExpected('the end');
}

function toPlain(datum) {
  if (datum instanceof DataObject)
    return Object.fromEntries(datum.header.names.map((name, at) => [name, toPlain(datum.values[at])]));
  return Array.isArray(datum) ? datum.map(toPlain) : typeof datum === 'bigint' ? Number(datum) : datum;
}
