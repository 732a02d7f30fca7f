import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { escapeAlone, isEscapeName } from '../../src/escape/escapers.ts';
import { fill } from '../support/fill.js';

test('only the escapes have names', () => {
  const names = ['sh', 'html', 'url', 'csv', 'xml', 'tex', 'sql', 'json'];
  expect([...names, 'raw', 'toString'].filter(isEscapeName)).toEqual(names);
});

test('html escapes the five characters of markup', () => {
  expect(fill('html', '<b>§</b>§', [`a<i x="1" y='2'>&amp;é`, 'plain'])).toBe(
    '<b>a&lt;i x=&quot;1&quot; y=&#39;2&#39;&gt;&amp;amp;é</b>plain',
  );
});

describe('url', () => {
  test('spares only the unreserved characters', () => {
    expect(fill('url', '?q=§&r=§', ["a b/é!'()*&=+", 'A-z_0.~'])).toBe(
      '?q=a%20b%2F%C3%A9%21%27%28%29%2A%26%3D%2B&r=A-z_0.~',
    );
  });

  test('writes a lone surrogate as the replacement character', () => {
    expect(fill('url', '§', ['\udc00😀\ud800'])).toBe('%EF%BF%BD%F0%9F%98%80%EF%BF%BD');
  });
});

describe('csv', () => {
  const csv = (template, ...values) => fill('csv', template, values);

  test.each([
    ['plain text', 'plain text'],
    ['', ''],
    ['a,b', '"a,b"'],
    ['a;b', '"a;b"'],
    ['a\tb', '"a\tb"'],
    ['a\r\nb', '"a\r\nb"'],
    ['5" disk', '"5"" disk"'],
    ['=1+1', "'=1+1"],
    ['@a', "'@a"],
    ['-1+A1', "'-1+A1"],
    ['+', "'+"],
    ['\t=1', `"'\t=1"`],
    ['\r=1', `"'\r=1"`],
    ['\n=1', `"'\n=1"`],
    ...['＝1', '＠a', '＋a', '－a', '\ufeff=1', '\0=1', '\x1b[m=1'].map((text) => [text, `'${text}`]),
    ['\x1b[31m-5\x1b[39m', '\x1b[31m-5\x1b[39m'],
    ['a\x1b]', 'a␛]'],
    ['-1.5e3', '-1.5e3'],
    ['+12%', '+12%'],
    ['-1,234.50', '"-1,234.50"'],
    [-Infinity, '-Infinity'],
  ])('writes the cell %j as %j', (value, cell) => {
    expect(csv('x,§,y', value)).toBe(`x,${cell},y`);
    expect(escapeAlone('csv', String(value), value)).toBe(cell);
  });

  test('doubles quotes in a cell that the template quoted', () => {
    expect(csv('"§, ""§""\n§",§', 'a"b')).toBe('"a""b, ""a""b""\na""b","a""b"');
  });

  test('guards only the start of a cell, wherever that comes from', () => {
    expect(csv('\ufeff§,"§",a§,"a§","""§"', '=1')).toBe(`\ufeff'=1,"'=1",a=1,"a=1","""=1"`);
    expect(csv('§§', '', '=1')).toBe("'=1");
    expect(csv('"§"§', '', '=1')).toBe(`""'=1`);
  });

  test.each(['a,b\nx;"§",y', 'x;"§",y', 'a,b\nx;§', '"a",b;"§"'])(
    'does not rely on quotes after a separator that may be text, in %j',
    (template) => {
      expect(csv(template, 'c')).toBe(template.replace('§', 'c'));
      for (const value of ['c,=1', 'c\n=1'])
        expect(() => csv(template, value)).toThrow('in the middle of a cell');
    },
  );

  test.each(['a;b\n1,5;"§"', '1,5;"§";x', 'Report, 2024\na;b\nx;"§"'])(
    'a comma is text in %j',
    (template) => {
      expect(csv(template, 'c,d')).toBe(template.replace('§', 'c,d'));
    },
  );

  test('guards a signed number that another value could make a formula', () => {
    expect(csv('§§,"§ ""§",§%,§', -1, '+A1', -1, '+A1', -1)).toBe(`'-1+A1,"'-1 ""+A1",-1%,-1`);
  });

  test.each(['Dr §,x', 'x,§ Jr', '§§', '"a"§', 'a,b;§', 'a,§;b'])(
    'refuses what %j cannot hold',
    (template) => {
      expect(csv(template, 'c')).toBe(template.replaceAll('§', 'c'));
      expect(() => csv(template, 'c,d')).toThrow('Put double quotes around the whole cell in the template.');
    },
  );

  test('a title does not put the separator of the rows in doubt', () => {
    expect(csv('Report, March\n§;§', 'a, b')).toBe('Report, March\n"a, b";"a, b"');
  });

  test.each([',', ';', '\t'])('csv-parse reads each value back, between %j', (delimiter) => {
    const text = fc.string({ unit: fc.constantFrom(...',;\t"\r\n =@\'aé') });
    const row = `${['§', '"§"', '"x§"', '§'].join(delimiter)}\r\n`;
    const guard = (value) => value.replace(/^[=@\t\r\n]/, "'$&");
    fc.assert(
      fc.property(fc.tuple(text, text, text, text), ([a, b, c, d]) => {
        const cells = [guard(a), guard(b), `x${c}`, guard(d)];
        expect(parse(csv(row + row, a, b, c, d, a, b, c, d), { delimiter })).toEqual([cells, cells]);
      }),
      { numRuns: 300 },
    );
  });
});
