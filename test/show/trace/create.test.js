import { describe, expect, test, vi } from 'vitest';
import { show as root } from '../../../src/index.ts';
import { width } from '../../../src/layout/width.ts';
import { createSandbox, runModule } from '../../support/sandbox.js';
import { runTsc } from '../../support/tsc.js';
import { capture, IMPORT, lines, runShow, TSX } from '../support.js';

const [show, takeText] = capture(root);
const take = () => takeText().split('\n');
const trace = show.inout;

describe('a traced function', () => {
  test('prints its calls and results by depth, and indents what is shown inside', () => {
    const code = `const add = trace(function add(a, b) { show(a); show.hr({ width: 2 }); return a + b; });
      const multi = trace(function multi(a, b) { return add(0, a) * b; });
      show(multi(5, 2));`;
    expect(runShow(code)).toBe(
      lines(
        'multi(a=5, b=2)',
        '    add(a=0, b=5)',
        '        a: 0',
        '        --',
        '    add(a=0, b=5) -> 5',
        'multi(a=5, b=2) -> 10',
        'multi(5, 2): 10',
      ),
    );
  });

  test('names defaults, patterns, the rest, and the arguments of a native function', () => {
    const traced = trace(({ id }, size = 1, ...rest) => [id, size, rest], { only: 'in' });
    traced({ id: 1 });
    traced({ id: 1 }, 2, 3, 4);
    trace(Math.max, { only: 'out' })(1, 2);
    expect(take()).toEqual([
      'traced({ id }={id: 1}, size=1)',
      'traced({ id }={id: 1}, size=2, ...rest=[3, 4])',
      'max(arg0=1, arg1=2) -> 2',
    ]);
  });

  test('runs once, and keeps its this, name, length and properties', () => {
    let runs = 0;
    function area(scale, unit) {
      runs++;
      return this.side * scale + unit;
    }
    const traced = trace(Object.assign(area, { cache: 1 }));
    expect(traced.call({ side: 2 }, 3, 'm')).toBe('6m');
    expect([runs, traced.name, traced.length, traced.cache]).toEqual([1, 'area', 2, 1]);
    expect(take()).toHaveLength(2);
  });

  test('can be a constructor', () => {
    const Point = trace(function Point(x) {
      this.x = x;
    });
    expect(new Point(1)).toBeInstanceOf(Point);
    expect(take()).toEqual(['new Point(x=1)', 'new Point(x=1) -> Point {x: 1}']);
  });

  test('prints its arguments as they were when it was called', () => {
    trace(function push(list) {
      return list.push(2);
    })([1]);
    expect(take()).toEqual(['push(list=[1])', 'push(list=[1]) -> 2']);
  });

  test('reports a throw and passes it on', () => {
    const raise = trace(
      function raise(error) {
        throw error;
      },
      { only: 'out' },
    );
    expect(() => raise(new RangeError('far'))).toThrow(RangeError);
    expect(() => raise('text')).toThrow('text');
    expect(take()).toEqual([
      "raise(error=RangeError('far')) -> threw RangeError: far",
      "raise(error='text') -> threw 'text'",
    ]);
  });

  test('is not traced again by the printing of its own arguments', () => {
    const Money = trace(
      class {
        [Symbol.for('sayfmt.pretty')]() {
          return '$5';
        }
        add(other) {
          return other;
        }
      },
    );
    new Money().add(new Money());
    expect(take()).toEqual(['add(other=$5)', 'add(other=$5) -> $5']);
  });

  test("takes time, where and show's other options", () => {
    trace(function f() {}, { time: true, where: true, prefix: '# ' })();
    expect(take()).toEqual([
      expect.stringMatching(/^# test\/show\/trace\/create\.test\.js:\d+ {2}f\(\)$/),
      expect.stringMatching(/^# f\(\) -> undefined \([\d.]+ ms\)$/),
    ]);
  });

  test('says once that assignments need the transform', () => {
    const traced = trace(function f() {}, { assignments: true, only: 'in' });
    traced();
    traced();
    expect(take()).toEqual([
      'f()',
      expect.stringMatching(/^ {4}<assignments need .*sayfmt\/register/),
      'f()',
    ]);
  });

  test('must be a function, with known options', () => {
    expect(() => trace(undefined)).toThrow('trace takes a function, a method or a class, not undefined.');
    expect(() => trace(() => {}, { only: 'both' })).toThrow(`"only" must be 'in' or 'out'`);
  });
});

describe('async functions', () => {
  test('report when they settle, and concurrent ones keep their own depth', async () => {
    const leaf = trace(function leaf(id) {
      return id;
    });
    const task = trace(async function task(id) {
      await null;
      return leaf(id);
    });
    expect(await Promise.all([task(1), task(2)])).toEqual([1, 2]);
    expect(take()).toEqual([
      ...['task(id=1)', 'task(id=2)', '    leaf(id=1)', '    leaf(id=1) -> 1', '    leaf(id=2)'],
      ...['    leaf(id=2) -> 2', 'task(id=1) -> 1', 'task(id=2) -> 2'],
    ]);
  });

  test('a rejection is logged and reaches the caller', async () => {
    const load = trace(async function load() {
      throw new Error('gone');
    });
    await expect(load()).rejects.toThrow('gone');
    expect(take()).toEqual(['load()', 'load() -> threw Error: gone']);
  });

  test('a rejection that no one handles still ends the process', () => {
    expect(runModule(`${IMPORT} trace(async () => { throw new Error('lost'); })();`).status).toBe(1);
  });

  test('a promise with properties is handed on itself, and another thenable is not started', async () => {
    const job = Object.assign(Promise.resolve(1), { cancel: 1 });
    const then = vi.fn();
    expect(trace(() => job, { only: 'out' })()).toBe(job);
    await job;
    expect(take()).toEqual(['(anonymous)() -> 1']);
    trace(() => ({ then }), { only: 'in' })();
    expect([await null, then.mock.calls, take()]).toEqual([null, [], ['(anonymous)()']]);
  });

  test('a callback that outlives its call is not indented', async () => {
    await new Promise((done) => trace(() => void setTimeout(() => done(show('late'))), { only: 'in' })());
    expect(take()).toEqual(['(anonymous)()', 'late']);
  });
});

describe('generators', () => {
  test('report as they yield, and get what is sent to them', () => {
    const steps = trace(function* steps(n) {
      show(yield n);
      return 'end';
    })(1);
    expect(take()).toEqual(['steps(n=1)']);
    expect([steps.next().value, steps.next('sent'), steps.next().done]).toEqual([
      1,
      { value: 'end', done: true },
      true,
    ]);
    expect(take()).toEqual(['steps(n=1) yields 1', "    yield n: 'sent'", "steps(n=1) -> 'end'"]);
  });

  test('async ones too, and a break ends them', async () => {
    const count = trace(async function* count() {
      yield* [1, 2, 3];
    });
    for await (const n of count()) if (n === 2) break;
    expect(take()).toEqual(['count()', 'count() yields 1', 'count() yields 2', 'count() -> undefined']);
  });
});

describe('decorators', () => {
  // `mark` keeps its metadata as Nest does, by the function's identity, and also as a property.
  const code = `${IMPORT}
    const store = new WeakMap();
    Object.assign(Reflect, {
      defineMetadata: (key, value, target) => store.set(target, { ...store.get(target), [key]: value }),
      getOwnMetadata: (key, target) => store.get(target)?.[key],
      getOwnMetadataKeys: (target) => Object.keys(store.get(target) ?? {}),
    });
    function mark(target, _, descriptor) {
      const fn = descriptor?.value ?? target;
      Reflect.defineMetadata('role', 'admin', fn);
      fn.route = '/';
    }
    class Api {
      @trace @mark above(a) { return a; }
      @mark @trace({ only: 'out' }) below(b) { return b; }
      @show.inout static make(c) { return c; }
    }
    @trace({ only: 'in' }) class Cart {
      static #count = 3;
      static count() { return this.#count; }
      @trace({ only: 'out' }) own() {}
      add(item) {}
    }
    new Api().above(1); new Api().below(2); Api.make(3);
    Cart.count(); new Cart().add('tea'); new Cart().own();
    for (const fn of [Api.prototype.above, Api.prototype.below]) show(Reflect.getOwnMetadata('role', fn) + fn.route);`;

  test.each([
    ['standard', []],
    ['legacy', ['--experimentalDecorators']],
  ])('%s ones trace methods and classes, and keep metadata', (_, flags) => {
    const sandbox = createSandbox({ 'main.ts': code });
    runTsc(sandbox, [
      '--noCheck',
      '--noLib',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      ...flags,
      'main.ts',
    ]);
    const kept = "Reflect.getOwnMetadata('role', fn) + fn.route: 'admin/'";
    expect(sandbox.node(['main.js']).stderr).toBe(
      lines(
        ...['Api.above(a=1)', 'Api.above(a=1) -> 1', 'Api.below(b=2) -> 2'],
        ...['Api.make(c=3)', 'Api.make(c=3) -> 3'],
        ...['Cart.count()', "Cart.add(item='tea')", 'Cart.own() -> undefined', kept, kept],
      ),
    );
  });
});

test('a long argument is not cut within a number', () => {
  trace(
    function sum(xs) {
      return xs;
    },
    { only: 'in' },
  )(Array.from({ length: 30 }, (_, index) => 123_456 + index));
  expect(takeText()).toMatch(/^sum\(xs=\[(\d{6}, )+…\)$/);
});

test('calls and results stay within the width, at any depth', () => {
  const long = Array.from({ length: 60 }, (_, index) => 1000 + index);
  const descend = trace((xs, note, depth) => (depth > 0 ? descend(xs, note, depth - 1) : xs), { time: true });
  descend(long, 'x'.repeat(200), 2);
  const recorded = String(trace.record(() => descend(long, 'short', 2))).split('\n');
  const printed = [...take(), ...recorded];
  expect(printed.filter((line) => width(line) > 80)).toEqual([]);
  expect(printed[0]).toMatch(/^descend\(xs=\[1000, .*…, note='x+…, depth=2\)$/);
  expect(printed.filter((line) => line.includes('1059'))).toHaveLength(6);
});

describe.each([
  ['on Node', 'main.js', []],
  ['under tsx', 'main.ts', [TSX]],
  ['with the transform', 'main.js', ['--import', 'sayfmt/register']],
])('%s', (_, file, flags) => {
  const run = (code) => createSandbox({ [file]: `${IMPORT}\n${code}` }).node([...flags, file]).stderr;

  test('a literal default is printed, and one that would have to run is not', () => {
    const code = `trace(function test(a, b = 4, c = 'x', d = [], e = -1e3, f = a + 1, g = 1 + 1, h = null) {}, { only: 'in' })(1);`;
    expect(run(code)).toMatch(/^test\(a=1, b=4, c='x', d=\[\], e=-1000, (g=2, )?h=null\)\n$/);
  });

  test('a function with no name takes that of what holds it', () => {
    const code = `const options = { only: 'in' };
      const newest${file.endsWith('.ts') ? ': (name: string) => string' : ''} = trace((name) => name, options);
      const api = { load: trace(() => 1, options) };
      const result = trace(() => 2, options)();
      const chosen = result ? trace(() => 3, options) : newest;
      newest('a'); api.load(); chosen();`;
    expect(run(code)).toBe(lines('(anonymous)()', "newest(name='a')", 'load()', '(anonymous)()'));
  });
});

test('a method has the name of the class that declares it', () => {
  class A {
    run() {}
  }
  class B extends A {
    run() {
      super.run();
    }
  }
  for (const type of [A, B]) trace(type, { only: 'in' });
  new B().run();
  expect(take()).toEqual(['B.run()', '    A.run()']);
  expect(trace.record(() => new A().run()).children).toMatchObject([
    { name: 'run', text: 'A.run() -> undefined' },
  ]);
});

test('a name before the function is refused', () => {
  expect(() => trace('load', () => {})).toThrow('The function comes first: trace(fn, options).');
});
