import { describe, expect, test } from 'vitest';
import { show as root, stripStyles } from '../../../src/index.ts';
import { runModule } from '../../support/sandbox.js';
import { capture, IMPORT, lines, runShow } from '../support.js';

const [show, takeText] = capture(root);
const take = () => takeText().split('\n');

class Base {
  get kind() {
    return 'base';
  }
  reset() {}
}

class Cart extends Base {
  _cache = 0;
  owner = 'Joe';
  Items = [1];
  constructor(owner = 'Joe') {
    super(owner);
  }
  static from(rows) {
    return rows;
  }
  get broken() {
    throw new Error('no total');
  }
  set broken(value) {}
  async add(item, count = 1) {
    return [item, count];
  }
}

test('items gives the size of a collection that knows it', () => {
  const [nums, one, steps] = [[0, 1], new Map([[1, 2]]), [].values()];
  expect(show.items(nums)).toBe(nums);
  show.items(one);
  show.items({ a: 1, b: 2 });
  show.items(steps);
  expect(take()).toEqual([
    'nums (2 items): [0, 1]',
    'one (1 item): Map {1 => 2}',
    '2 items: {a: 1, b: 2}',
    'steps: Array Iterator {<not read>}',
  ]);
});

describe('props', () => {
  const cart = new Cart();

  test('sorts fields and getters, with the private ones last', () => {
    show.but({ width: 100 }).props(cart);
    expect(take()).toEqual([
      "cart: Cart {broken: <threw: no total>, Items: [1], kind: 'base', owner: 'Joe', _cache: 0}",
    ]);
  });

  test('takes names to show and names to omit', () => {
    show.props(cart, 'owner, kind,nope');
    show.props(cart, { omit: ['broken', '_*', 'Items'] });
    show.props(cart, '*n*', { omit: 'broken' });
    show.props([5]);
    expect(take()).toEqual([
      "cart: Cart {owner: 'Joe', kind: 'base', nope: <no such property>}",
      "cart: Cart {kind: 'base', owner: 'Joe'}",
      "cart: Cart {kind: 'base', owner: 'Joe'}",
      'Array {length: 1}',
    ]);
    expect(() => show.props(cart, { omitt: 'a' })).toThrow('Did you mean "omit"?');
  });
});

test('dir lists the ancestry and the methods, of an instance or of a class', () => {
  const members = ['    async add(item, count = 1)', '    get, set broken', '    get kind', '    reset()'];
  show.dir(new Cart());
  expect(take()).toEqual(['new Cart(): Cart < Base < Object', ...members]);
  show.dir(Cart);
  expect(take()).toEqual([
    'Cart: Cart < Base < Object',
    expect.stringMatching(/^ {4}new Cart\(owner = .Joe.\)$/),
    '    static from(rows)',
    ...members,
  ]);
  show.dir(new WeakSet());
  expect(take()).toContain('    add(arg0)');
});

test('chars names each code point, and prints none that is invisible', () => {
  const s = 'e\u0301\u200b\x1b😀';
  show.chars(s);
  show.but({ maxItems: 1 }).chars('ab');
  show.chars(s.length);
  expect(take()).toEqual([
    's (5 code points):',
    '    U+0065   e   LATIN SMALL LETTER E',
    '    U+0301   ◌́   COMBINING ACUTE ACCENT',
    '    U+200B       ZERO WIDTH SPACE',
    '    U+001B       ESCAPE',
    '    U+1F600  😀  GRINNING FACE',
    '2 code points:',
    '    U+0061   a   LATIN SMALL LETTER A',
    '    … 1 more',
    's.length: 6 <not a string>',
  ]);
});

describe('hex and bin', () => {
  test('dump bytes, text and whole numbers', () => {
    const bytes = Buffer.from('..Hello, wörld!\n\0abc').subarray(2);
    show.hex(bytes);
    show.bin('Hi');
    show.hex(-255);
    show.bin(bytes[0]);
    show.hex([256]);
    expect(take()).toEqual([
      'bytes (19 bytes):',
      '    00000000  48 65 6c 6c 6f 2c 20 77 c3 b6 72 6c 64 21 0a 00  Hello, w..rld!..',
      '    00000010  61 62 63                                         abc',
      '2 bytes:',
      '    00000000  01001000 01101001                                      Hi',
      '-0xff',
      'bytes[0]: 0b1001000',
      '[256] <not bytes>',
    ]);
  });

  test('fit a narrow terminal, and say how much they leave out', () => {
    show.but({ width: 40, maxItems: 1 }).hex(new ArrayBuffer(50_000_000));
    expect(take().slice(1)).toEqual(['    00000000  00 00 00 00  ....', '    … 49999996 more']);
  });
});

describe('json', () => {
  const text = '{"id":12345678901234567890,"2":[1.10,1e3,null],"a\\"]":{"s":"\\u00e9,\u009b"},"e":{}}';

  test.each([false, true])(
    'is laid out as JSON, with its numbers and keys as written (colour: %s)',
    (color) => {
      show.but({ width: 30, color }).json(text);
      const printed = take().map(stripStyles);
      expect(printed).toEqual([
        'text: {',
        '    "id": 12345678901234567890,',
        '    "2": [1.10, 1e3, null],',
        '    "a\\"]": {',
        '        "s": "\\u00e9,\\u009b"',
        '    },',
        '    "e": {}',
        '}',
      ]);
      expect(JSON.parse(printed.join('').slice('text: '.length))).toEqual(JSON.parse(text));
    },
  );

  test('obeys the limits, takes other values, and says what is wrong', () => {
    show.but({ maxItems: 2, depth: 0 }).json('[[1, [2]], 3, {"a": "]"}, 4]');
    show.json({ a: [1] });
    show.json('{"a":');
    expect(take()).toEqual([
      '[[… 2 more], 3, … 2 more]',
      '{"a": [1]}',
      `'{"a":' <not JSON: Unexpected end of JSON input>`,
    ]);
  });
});

test('banner is as wide as the output', () => {
  const narrow = show.but({ width: 9 });
  narrow.banner('$<a>!');
  narrow.banner({ rows: 1, char: '*' });
  expect(take()).toEqual(['=========', '= $<a>! =', '=========', '*********']);
  expect(() => show.banner('a', { rows: 0 })).toThrow(RangeError);
});

test("stack folds the frames that are not the user's", () => {
  const files = { 'node_modules/@a/lib/index.js': 'const go = (fn) => fn(); exports.run = (fn) => go(fn);' };
  const code = `import lib from '@a/lib/index.js';
    function inner() { show.stack(); }
    function outer() { lib.run(inner); }
    [1].forEach(outer);`;
  expect(runShow(code, { files }).replace(/\d+ frames in node/, 'N frames in node')).toBe(
    lines(
      'stack:',
      '    main.js:3 inner',
      '        function inner() { show.stack(); }',
      '    … 2 frames in @a/lib',
      '    main.js:4 outer',
      '        function outer() { lib.run(inner); }',
      '    … 1 frame in built-ins',
      '    main.js:5',
      '        [1].forEach(outer);',
      '    … N frames in node',
    ),
  );
});

describe('exit, sleep and breakpoint', () => {
  test('exit prints and ends the process with 1, also when show is off', () => {
    const code = `${IMPORT} const n = 1;\nshow.exit(n); console.log('after');`;
    expect(runModule(code)).toMatchObject({ status: 1, stdout: '', stderr: 'exit main.js:2  n: 1\n' });
    expect(runModule(code, { env: { SAYFMT_SHOW: '0' } })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: '',
    });
  });

  test('sleep says where it waits, and lets other work go on', () => {
    const code = "setTimeout(() => show('during'), 1);\nawait show.sleep(30); show('after');";
    expect(runShow(code)).toBe(lines('sleep main.js:3: 30 ms', 'during', 'after'));
    expect(() => show.sleep('1')).toThrow(TypeError);
  });

  test('breakpoint stops in a debugger, unless show is off', () => {
    const code = `show.breakpoint();
      const session = new (await import('node:inspector')).Session();
      session.connect();
      session.on('Debugger.paused', () => console.error('paused'));
      session.post('Debugger.enable');
      show.breakpoint(); show.but({ show: false }).breakpoint();`;
    expect(runShow(code)).toBe(lines('breakpoint main.js:2', 'breakpoint main.js:7', 'paused'));
  });
});

describe('several values', () => {
  test.each(['items', 'dir', 'chars', 'hex', 'bin', 'json'])(
    '%s prints each, and returns the first',
    (name) => {
      const [a, b] = ['1', '22'];
      const probe = show.but({ stacked: true })[name];
      probe(a);
      probe(b);
      const apart = takeText();
      expect([probe(a, b), takeText()]).toEqual([a, apart]);
    },
  );

  test('the index and the collection that a callback gets are not printed', () => {
    expect([10, 11].map(show.hex)).toEqual([10, 11]);
    new Map([['key', 12]]).forEach(show.hex);
    expect(takeText()).toBe('0xa\n0xb\n0xc');
  });
});

test('dir lists the methods of a built-in class', () => {
  show.dir(Map);
  expect(takeText()).toMatch(
    /^Map: Map < Object\n {4}new Map\(\)\n[^]* {4}set\(arg0, arg1\)\n {4}get size\n/,
  );
});

test("types gives the number of a plain object's keys", () => {
  const point = { x: 1, y: 2 };
  show.but({ types: true })(point);
  expect(takeText()).toBe('point: {x: 1, y: 2} (Object) len=2');
});

test('positional fills a message, and prints one that cannot be filled as it is written', () => {
  show.positional('{} of {:.1f}', 'one', 2);
  show.positional('{} and {}', 1);
  expect(takeText()).toMatch(/^one of 2\.0\n\{\} and \{\} <.+>$/);
  expect(() => show.positional(5)).toThrow('The template must be a string');
});

test('a program can put a method of its own in the place of a probe', () => {
  const own = Object.assign(show.clone(), { table: () => 'mine' });
  expect(own.table()).toBe('mine');
});
