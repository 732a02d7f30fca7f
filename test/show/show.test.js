import { describe, expect, test, vi } from 'vitest';
import { debug, Empty, Item, show as root, stripStyles } from '../../src/index.ts';
import { createSandbox, runModule } from '../support/sandbox.js';
import { capture, IMPORT, lines, runShow } from './support.js';

const [show, take] = capture(root);
const x = 12;
const nums = [0, 1, 2, 3];

describe('show', () => {
  test('writes to stderr, and not to stdout', () => {
    const result = runModule(`${IMPORT} const x = 12;\nshow(x);`);
    expect(result).toMatchObject({ stdout: '', stderr: 'x: 12\n' });
  });

  test('returns its argument, or an array of several', () => {
    expect(show(nums)).toBe(nums);
    expect(show(x, nums)).toEqual([12, nums]);
    expect(take()).toBe('nums: [0, 1, 2, 3]\nx: 12  nums: [0, 1, 2, 3]');
  });

  test('puts what does not fit on several lines', () => {
    show.but({ width: 24 })(x, nums);
    show.but({ width: 16 })(nums);
    expect(take()).toBe('x: 12\nnums: [0, 1, 2, 3]\nnums: [\n    0,\n    1,\n    2,\n    3,\n]');
  });

  test("is as wide as the terminal, less the sayer's indent and prefix", () => {
    let text = '';
    const terminal = { isTTY: true, columns: 30, write: (chunk) => (text += chunk) };
    const narrow = root.clone({ files: terminal, color: false });
    narrow(x, nums);
    narrow.but({ indent: 1, prefix: '> ' })(x, nums);
    expect(text).toBe(lines('x: 12  nums: [0, 1, 2, 3]', '>     x: 12', '>     nums: [0, 1, 2, 3]'));
  });

  test("takes an object literal's keys as labels, and no other object's", () => {
    const point = { x };
    show({ x, total: x + 1, 'a\nb': 1 }, point);
    expect(take()).toBe('x: 12  total: 13  a\\nb: 1  point: {x: 12}');
  });

  test('cuts a label that is longer than a line', () => {
    show(x + 1000000001 + 1000000002 + 1000000003 + 1000000004 + 1000000005 + 1000000006);
    expect(take()).toBe('x + 1000000001 + 1000000002 + 1000000003 + 1000000004 + 1000000005 + …: 6000000033');
  });

  test('says where it is', () => {
    const code =
      'function load() {\n  show();\n  show.here();\n  show.here(2);\n  debug();\n}\nload();\nshow();';
    expect(runShow(code)).toBe(
      lines(
        'here main.js:3 load',
        'here main.js:4 load',
        'here main.js:5 load: 2',
        'here main.js:6 load',
        'here main.js:9',
      ),
    );
  });
});

describe('messages', () => {
  test('a literal string is filled, from the scope or from an object literal after it', () => {
    show.with({ n: 3 })('$<n> done', x);
    show('$<n:.1f> done', { n: 3 });
    show('done', { n: 3 });
    show`${nums} and $<${x}:>4>`;
    expect(take()).toBe('3 done  x: 12\n3.0 done\ndone  n: 3\n[0, 1, 2, 3] and   12');
  });

  test('a promise in a placeholder is printed', () => {
    const job = Promise.resolve(1);
    show`${job}`;
    show.sep`${job}`;
    expect(take()).toMatch(/^Promise \{1\}\n+-- Promise \{1\}$/);
  });

  test('a value is never read as a template', () => {
    const s = '$<n> done';
    const scoped = show.with({ n: 3 });
    scoped(s);
    scoped(`${s}!`);
    scoped`${s}`;
    scoped(...['$<n>']);
    expect(take()).toBe("s: '$<n> done'\n$<n> done!\n$<n> done\n'$<n>'");
  });

  test('one that cannot be filled is printed as it is, with the reason', () => {
    show.but({ width: 200 })('$<n> done');
    expect(take()).toMatch(/^\$<n> done <.*"n".*>$/);
  });

  test("a tag's strings are a value when they are passed on", () => {
    const tag = (strings) => show(strings);
    tag`a`;
    expect(take()).toBe("strings: ['a']");
  });
});

describe('options', () => {
  test('types, labels, sep and those of pretty', () => {
    show.but({ types: true })(x, new Set(nums).size, null);
    show.but({ labels: false })(x, { x });
    show.but({ sep: ', ', maxItems: 2 })(x, nums);
    expect(take()).toBe(
      'x: 12 (number)  new Set(nums).size: 4 (number)  null\n12  {x: 12}\nx: 12, nums: [0, 1, … 2 more]',
    );
  });

  test('a formatter makes the text, unless it returns nothing or throws', () => {
    show.but({ formatter: (value) => (value === 12 ? 'twelve' : undefined) })(x, nums);
    show.but({ formatter: (value) => value.a.b })(x);
    expect(take()).toMatch(/^x: twelve {2}nums: \[0, 1, 2, 3\]\nx: <the formatter threw: Cannot read/);
  });

  test('prettyprint gives each value a line', () => {
    show.clone().prettyprint({ maxItems: 1 })(x, nums);
    expect(take()).toBe('x: 12\nnums: [0, … 3 more]');
  });

  test('colour changes nothing but the colour', () => {
    show.but({ color: true })(x);
    expect(take()).toBe('\x1b[1mx\x1b[22m: \x1b[33m12\x1b[39m');
    const print = (color) => (show.but({ color, width: 25 })(x, nums), take());
    expect(stripStyles(print(true))).toBe(print(false));
  });

  test('a wrong one is named', () => {
    expect(() => show.set({ wher: true })).toThrow('Unknown option "wher". Did you mean "where"?');
    expect(() => show.tag('a b')).toThrow(RangeError);
  });

  test('the rules of a sayer are there too', () => {
    show.title('A', { width: 9 });
    show.hr({ width: 3 });
    expect(take()).toBe('--- A ---\n---');
  });

  test('format returns the text, also when show is off', () => {
    expect(show.but({ show: false }).format(x, nums)).toBe('x: 12  nums: [0, 1, 2, 3]');
    expect(take()).toBe('');
  });

  test('toFile holds for a block, or from now on', () => {
    const sandbox = createSandbox();
    const clone = show.clone();
    expect(clone.toFile(sandbox.path('a'), () => clone(x))).toBe(12);
    clone(x + 1);
    clone.toFile(sandbox.path('b'))(x + 2);
    clone.close();
    expect([sandbox.read('a'), take(), sandbox.read('b')]).toEqual(['x: 12\n', 'x + 1: 13', 'x + 2: 14\n']);
  });
});

test('debug prints the place, and a line for each value with its type', () => {
  const code = `const v = [1, 2], sum = (xs) => xs[0] + xs[1];
    function load() { debug(sum(v), v, 'note', 'ab'.trim()); }
    load();
    show.set({ show: false });
    load();`;
  expect(runShow(code)).toBe(
    lines(
      'main.js:3 load',
      '    sum(v): 3 (number)',
      '    v: [1, 2] (Array) len=2',
      '    note',
      "    'ab'.trim(): 'ab' (string) len=2",
    ),
  );
});

describe('any value', () => {
  const fail = () => {
    throw new Error('no');
  };
  const { proxy: revoked, revoke } = Proxy.revocable([], {});
  revoke();
  const traps = Object.fromEntries(Object.getOwnPropertyNames(Reflect).map((name) => [name, fail]));
  const awkward = [
    ...[revoked, new Proxy({}, traps), new Proxy([], traps), new Proxy(fail, traps), Object.create(null)],
    ...[undefined, null, Symbol('s'), 1n, NaN, '\ud800', Empty, new Item({ a: 1 }), globalThis, class {}],
    ...[
      Object.create(Map.prototype),
      { toString: fail, toJSON: fail },
      Array(2 ** 32 - 1),
      new DataView(new ArrayBuffer(1)),
    ],
  ];

  test.each(['', 'items', 'props', 'dir', 'chars', 'hex', 'bin', 'json', 'here', 'format'])(
    'is printed by show.%s with no throw',
    (name) => {
      const [typed, takeTyped] = capture(debug, { depth: 1 });
      for (const value of awkward) {
        const result = (name ? typed[name] : typed)(value);
        expect(name === 'format' ? result : takeTyped()).toMatch(/show\.test\.js:\d+/);
      }
    },
  );

  test('is left as it was', () => {
    const getter = vi.fn();
    const then = vi.fn();
    const steps = nums.values();
    const held = Object.defineProperties([], { raw: { get: getter } });
    show(held, steps, { then }.then && { then }, { get lazy() { return getter(); } }); // prettier-ignore
    show.items(steps);
    expect(take()).toContain('lazy: [Getter]');
    expect([getter.mock.calls, then.mock.calls, [...steps]]).toEqual([[], [], nums]);
  });
});

test('importing the package loads neither acorn nor the Unicode names, and using it does', () => {
  const code = `
    import { Session } from 'node:inspector';
    function list() {
      const session = new Session(), found = new Set();
      session.connect();
      session.on('Debugger.scriptParsed', ({ params }) => found.add(/node_modules.(acorn|unicode-name)\\//.exec(params.url)?.[1]));
      session.post('Debugger.enable');
      session.disconnect();
      console.log([...found].filter(Boolean).join());
    }
    const { show } = await import('sayfmt');
    list(); show(); list(); show(list); list(); show.chars('a'); list();`;
  expect(runModule(code).stdout).toBe(lines('', '', 'acorn', 'acorn,unicode-name'));
});

test('pprint prints to stdout, in colour only where that is wanted', () => {
  const code = "import { pprint } from 'sayfmt'; pprint({ a: [1] }); pprint([1], { width: 2 });";
  expect(runModule(code).stdout).toBe('{a: [1]}\n[\n    1,\n]\n');
  expect(runModule(code, { env: { FORCE_COLOR: '1' } }).stdout).toContain('{a: [\x1b[33m1\x1b[39m]}');
});
