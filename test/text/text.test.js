import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { pretty, repr, Text } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';
import { errorOf } from '../support/templates.js';

describe('adding', () => {
  test('add drops blank ends, dedents, fills and appends', () => {
    const text = new Text('top $<a>', { a: 1 })
      .add(
        `
      one $<a>

        two $<b>
    `,
        { b: 2 },
      )
      .add(['  x', '    $<a>'])
      .add('');
    expect(text.lines).toEqual(['top 1', 'one 1', '', '  two 2', 'x', '  1', '']);
  });

  test('the margin comes from the template alone', () => {
    expect(
      new Text().add`
      a: ${'one\ntwo'}
      b`.text,
    ).toBe('a: one\ntwo\nb');
  });

  test('a value of several lines takes the indent of a placeholder that starts its line', () => {
    expect(new Text('\n  todo:\n    $<v>', { v: 'wash\ndry' }).text).toBe('todo:\n  wash\n  dry');
    expect(new Text().append`\t${'a\n\nb'}`.text).toBe('\ta\n\n\tb');
    expect(new Text().append('  $<xs!lines>', { xs: [1, 2] }).text).toBe('  1\n  2');
    expect(new Text().append`  ${1}${'a\nb'}`.text).toBe('  1a\nb');
  });

  test('but not if it was escaped', () => {
    expect(new Text().append('  $<v!sh>', { v: 'a\nb' }).text).toBe("  'a\nb'");
    expect(new Text().append('  $<v>\n  $<v!raw>', { v: 'a\nb' }, { escape: 'html' }).text).toBe(
      '  a\nb\n  a\n  b',
    );
  });

  test('margins', () => {
    expect(new Text('top:\n    child').text).toBe('top:\n    child');
    expect(new Text('\n\t\ta\n\t\t\tb\n\t').text).toBe('a\n\tb');
    expect(
      new Text().add`
      a\nb
        c`.text,
    ).toBe('a\nb\n  c');
  });

  test('dedent and interpolate can be turned off, for a call or for good', () => {
    expect(
      new Text()
        .add('  $<1>', {}, { dedent: false })
        .add('  $<1>', {}, { interpolate: false })
        .addVerbatim('  $<1>').lines,
    ).toEqual(['  1', '$<1>', '  $<1>']);
    expect(new Text('  $<a>', {}, { dedent: false, interpolate: false }).add`  $<a> $<< ${1}`.lines).toEqual([
      '  $<a>',
      '  $<a> $<< 1',
    ]);
  });

  test('append and extend dedent only when asked', () => {
    expect(
      new Text().append('  $<1>').extend(['  a', '  $<2>']).extend([]).append('  b', {}, { dedent: true })
        .lines,
    ).toEqual(['  1', '  a', '  2', 'b']);
  });

  test('another Text is taken as it is, and a Text can take itself', () => {
    const inner = new Text().addVerbatim('\n  $<a>');
    expect(new Text(inner).add(inner).lines).toEqual(['', '  $<a>', '', '  $<a>']);
    expect(inner.add(inner).length).toBe(4);
  });

  test('insert', () => {
    const text = new Text('a\nb').insert(1, '  $<1>\n  2').insert(-1, 'c').insert(0, 'd').insert(99, 'e');
    expect(text.lines).toEqual(['d', 'a', '1', '2', 'c', 'b', 'e']);
    expect(text.insert(1, Array(200_000).fill('x')).length).toBe(200_007);
  });

  test("the source's line ends are dropped, and a value's carriage return is kept", () => {
    expect(new Text('a\r\n$<v>\r\nb', { v: 'x\r\ny' }).lines).toEqual(['a', 'x\r', 'y', 'b']);
  });

  test('the escape knows the lines before it, also after they change', () => {
    const script = new Text('echo "one', { v: '$x' }, { escape: 'sh' }).add('$<v>"').add('echo $<v>');
    expect(script.lines).toEqual(['echo "one', '\\$x"', "echo '$x'"]);
    script.text = 'echo';
    expect(script.add('echo $<v>').at(-1)).toBe("echo '$x'");
  });

  test('a call that fails changes nothing', () => {
    const text = new Text('a');
    expect(errorOf(() => text.add(['b', '$<no>']))).toMatchObject({ line: 2 });
    expect(() => text.add(['b', 5])).toThrow('Each line must be a string');
    expect(() => text.add(5)).toThrow('Expected a string, an array of lines or a Text');
    expect(() => text.add('b', 5)).toThrow('The scope must be');
    expect(() => text.add('b', {}, { indent: 1 })).toThrow('Unknown option "indent"');
    expect(text.lines).toEqual(['a']);
  });
});

describe('as a list and a string', () => {
  test('reading', () => {
    const text = new Text('a\nb');
    expect([text.length, text[0], text[2], text.at(-1), [...text], `${text}`, JSON.stringify(text)]).toEqual([
      2,
      'a',
      undefined,
      'b',
      ['a', 'b'],
      'a\nb',
      '"a\\nb"',
    ]);
    expect([text.includes('a\nb'), text.includes('c')]).toEqual([true, false]);
    expect([new Text().length, new Text().text]).toEqual([0, '']);
    expect([repr(text), inspect(text)]).toEqual(["Text ['a', 'b']", "Text(2) [ 'a', 'b' ]"]);
  });

  test('assigning reads no placeholder', () => {
    const text = new Text('a\nb');
    text[0] = '$<x>\ny';
    text[3] = 'end';
    expect(text.lines).toEqual(['$<x>', 'y', 'b', 'end']);
    expect(() => (text[9] = 'c')).toThrow(RangeError);
    text.lines = ['1\n2', '$<x>'];
    expect(text.length).toBe(3);
    text.text = 'p\r\nq';
    expect(text.lines).toEqual(['p', 'q']);
  });

  test('a copy has its own lines, and the same scope', () => {
    const text = new Text('a', { n: 1 });
    expect([text.copy().add('$<n>').text, text.text]).toEqual(['a\n1', 'a']);
  });

  test('chunks with no newline join into one line', () => {
    expect(
      new Text('top').write('a').write('b\nc').write('\n').write('\n').write('d').add('e').write('f').lines,
    ).toEqual(['top', 'ab', 'c', '', 'd', 'e', 'f']);
  });
});

test.each([
  [['a', '$&'], '$& b.c $&'],
  [[/(\w)\.(\w)/, '$2$1'], 'a cb a'],
  [[/A/i, (match) => match.length], '1 b.c 1'],
  [[{ a: 'b', b: 'a', 'b.': '$&' }], 'b $&c b'],
  [[' ', '\n'], 'a\nb.c\na'],
])('replace %j', (args, expected) => {
  expect(new Text('a b.c a').replace(...args).lines).toEqual(expected.split('\n'));
});

test('another Text is spliced in as it is', () => {
  const other = new Text(['$& one', 'two']);
  expect(new Text('a some b').replace('some', other).lines).toEqual(['a $& one', 'two b']);
  expect(new Text('a b').replace(/a/, other).replace({ b: other }).length).toBe(3);
  expect(() => new Text('a').replace('a', {})).toThrow('a string, a Text or a function');
});

describe('files', () => {
  test('reading is verbatim unless asked, and writing gives the same file', () => {
    const sandbox = createSandbox({ 'in.txt': '\n  $<a>\n\n', 'empty.txt': '' });
    const path = sandbox.path('in.txt');
    Text.readFrom(path).readFrom(sandbox.path('empty.txt')).writeTo(sandbox.path('out.txt'));
    expect(sandbox.read('out.txt')).toBe('\n  $<a>\n\n');
    expect(Text.readFrom(path, { scope: { a: 1 } }).add('$<a>').lines).toEqual(['', '  1', '', '1']);
    expect(new Text('top', { a: 2 }).readFrom(path, { interpolate: true, dedent: true }).lines).toEqual([
      'top',
      '2',
    ]);
    expect(errorOf(() => Text.readFrom(path, { interpolate: true }))).toMatchObject({
      file: path,
      line: 2,
      column: 3,
    });
  });

  test('filling a file escapes by its extension, as a Template does', () => {
    const path = createSandbox({ 'run.sh': 'echo $<a>\n' }).path('run.sh');
    expect(Text.readFrom(path, { scope: { a: '$(id)' } }).text).toBe("echo '$(id)'");
    expect(Text.readFrom(path, { scope: { a: '$(id)' }, escape: false }).text).toBe('echo $(id)');
  });
});

describe('a script within a script', () => {
  const sh = () => new Text('', {}, { escape: 'sh' });

  test('is indented only where that changes nothing', () => {
    const value = "a\n 'b'\nc";
    const inner = sh().add`
      # it's a comment
      printf '%s|' ${value} "${value}" x\\
      y \\
      "$(echo z
      )"
      cat <<END
      it's text
      END
      echo done
    `;
    const outer = sh().add`
      if true; then
        $<${inner}!raw>
      fi
    `;
    const run = (script) => createSandbox().sh('sh', { input: script.text }).stdout;
    expect(run(outer)).toBe(`${value}|${value}|xy|z|it's text\ndone\n`);
    expect(outer.lines.filter((line) => line.startsWith('  '))).toHaveLength(6);
  });

  test('raw text in a here-document is no script, and is indented whole', () => {
    expect(sh().add`cat <<END`.append`  $<${"it's\nok"}!raw>`.text).toBe("cat <<END\n  it's\n  ok");
  });
});

test("an escape in the scope's place is refused, unless options follow it", () => {
  const message = "The scope comes second and the options third: (source, {}, { escape: 'sh' }).";
  expect(() => new Text('', { escape: 'sh' })).toThrow(message);
  expect(() => new Text().add('rm $<x>', { x: 'a b', escape: 'sh' })).toThrow(message);
  expect(new Text('$<escape>', { escape: 'sh' }, {}).text).toBe('sh');
  expect(new Text('$<escape>', { escape: 'key' }).text).toBe('key');
});

test('pretty prints its lines', () => {
  const text = new Text('a\nb');
  expect(pretty({ text })).toBe("{text: Text ['a', 'b']}");
});
