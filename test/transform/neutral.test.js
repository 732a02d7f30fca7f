// Code that does not use this package must not be able to tell that it was transformed.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { transform } from '../../src/transform/transform.ts';
import { evaluate, rewrite } from './support.js';

// Every read and call is logged, with its `this`, its arguments and its line. Names come from a counter.
function createWorld() {
  const log = [];
  const names = new Map();
  const name = (value) => {
    if (Object(value) !== value) return String(value);
    return names.get(value) ?? names.set(value, `#${names.size}`).get(value);
  };
  const findLine = (error) => /main\.js:(\d+)/.exec(error.stack)?.[1];
  function create() {
    function thing(...args) {
      log.push(['call', name(thing), new.target ? name(new.target) : name(this), args.map(name)]);
      return create();
    }
    const get = () => (log.push(['get', name(thing)]), create());
    return Object.defineProperties(thing, {
      m: { get },
      render: { get },
      insert: { get },
      nil: { value: null },
    });
  }
  const line = () => (log.push(['line', findLine(new Error())]), 'm');
  const fail = (error) => log.push(['error', error.name]);
  return { log, names: { create, line, fail, keep: (value) => log.push(['value', name(value)]) } };
}

const join = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));
const gap = fc.constantFrom('', '', '', '\n', ' /* ) */ ', ' // (\n');
const literal = fc.constantFrom("'$<n>'", '`{n}`', '"<a>"', "n ? '$<a>' : '$<n>'", "'plain'");

const { expression } = fc.letrec((tie) => {
  const value = fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('n++', 'line()', '...[n, 1]', 'await n', 'this', 'arguments.length', '(n += 2)'),
    tie('expression'),
  );
  const args = fc.oneof(
    join('(', literal, ')'),
    join('(', literal, ',', gap, value, ')'),
    join('(', value, ',', literal, ')'),
  );
  const key = fc.constantFrom('.m', '.m', '.render', '.insert', '.nil', '.none', '[line()]', "[await 'm']");
  const optional = fc.constantFrom('?.m', '?.nil', '?.[line()]', '?.render');
  const tag = fc.constantFrom('`$<n>`', '`{a}${n++}\n`');
  const root = fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('a', 'a', 'show', 'trace', 'say', 'nil', 'this', 'this.#p', 'super.s', '(0, a.m)'),
    join('(', tie('expression'), ')'),
    join(fc.constantFrom('new a', 'new a.m', 'new (a.m)'), args),
  );
  const links = (...kinds) =>
    fc.array(join(gap, fc.oneof(...kinds)), { maxLength: 3 }).map((all) => all.join(''));
  return {
    expression: join(
      root,
      links(key, args, tag, join(key, args)),
      links(key, args, optional, join(optional, args), join('?.', args)),
    ),
  };
});

const statement = fc.oneof(
  join('keep(', expression, ')'),
  join('n++\n', expression),
  join('if (n % 2) ', expression, '\nelse keep(typeof(', expression, '))'),
  join('for (let i = 0; i < 2; i++) ', expression),
  join('const b = ', expression, ', [c = n--] = []\nkeep(b)'),
  join('n ||= 1, n **= 1\nnil ??= void ', expression),
);

// The whole program is the target of a `trace` that is not ours, so its assignments are rewritten too.
const program = fc.array(statement, { minLength: 1, maxLength: 4 }).map(
  (statements) => `
    const a = create(), show = create(), say = create();
    let n = 1, nil, trace;
    trace = create();
    class Base { get s() { return create(); } }
    class Main extends Base {
      #p = create();
      m = create();
      async run() {${statements.map((code) => `\ntry {\n${code}\n} catch (error) { fail(error) }`).join('')}
        keep(n);
      }
    }
    trace(Main, { assignments: true });
    return new Main().run();`,
);

async function observe(code) {
  const { log, names } = createWorld();
  await evaluate(code, names);
  return log;
}

test('a generated program does the same things in the same order', async () => {
  let rewritten = 0;
  await fc.assert(
    fc.asyncProperty(program, async (code) => {
      const result = rewrite(code);
      rewritten += result.split('fault:').length - 2;
      expect(await observe(result)).toEqual(await observe(code));
    }),
    { numRuns: Number(process.env.RUNS ?? 300) },
  );
  expect(rewritten).toBeGreaterThan(500);
});

describe('other code', () => {
  function expectSame(body, expected) {
    const code = `const n = 1, year = 2;\n${body}`;
    expect(rewrite(code)).not.toBe(code);
    expect([evaluate(code, {}), evaluate(rewrite(code), {})]).toEqual([expected, expected]);
  }

  test('a tag gets the same strings array each time', () => {
    expectSame('const f = () => ((strings) => strings)`$<n>\\t`; return [f() === f(), f().raw[0]];', [
      true,
      '$<n>\\t',
    ]);
  });

  test('a method of a string keeps its this', () => {
    expectSame("return '2030'.replace(/(?<year>\\d+)/, '$<year>!').concat('$<n>');", '2030!$<n>');
  });

  test('a stack has the same frames and lines', () => {
    const body = "const o = { f: () => new Error().stack };\nreturn o.f('$<n>').match(/main.js:\\d+/g);";
    expectSame(body, ['main.js:2', 'main.js:3']);
  });

  test.each([
    ["o.nope('$<n>')", 'o.nope is not a function'],
    ["o.f().x['y']`$<n>`", "Cannot read properties of undefined (reading 'y')"],
    ["o.f().x('$<n>')", 'o.f(...).x is not a function'],
    ["new n('$<n>')", 'n is not a constructor'],
  ])('%s has its own message, at its own line', (call, message) => {
    const body = `const o = { f: () => o }; try { ${call} } catch (e) { return [e.message, /js:(\\d+)/.exec(e.stack)[1]]; }`;
    expectSame(body, [message, '2']);
  });

  test("a Proxy's get sees nothing, and a trap that throws does no harm", () => {
    const body = `const seen = [], fail = () => { throw 1; };
      new Proxy(() => {}, { get: (_, key) => seen.push(key) })('$<n>');
      return [seen, new Proxy(() => 5, { has: fail, get: fail })('$<n>')];`;
    expectSame(body, [[], 5]);
  });

  test('a function that is sent elsewhere as text still runs', () => {
    const body =
      "const f = (s, k) => s?.concat('{k}').concat(String('{k}')); return new Function(`return ${f}`)()('a');";
    expectSame(body, 'a{k}{k}');
  });

  test.each([
    "s.replace(re, '$<n>')",
    "eval('{n}'); require('./{n}.js'); import.meta.glob('./{n}.js')",
    "with (o) f('{n}')",
    "say('$<unknown>'); say(text); say('plain')",
  ])('is left as it is: %s', (code) => {
    expect(transform(`var n; ${code}`, 'main.js')).toBeUndefined();
  });
});

test('a file is transformed once', () => {
  expect(transform(rewrite('let n; say`$<n>`'), 'main.js')).toBeUndefined();
});

test('a file that cannot be parsed is left to the engine, with a warning if it has placeholders', () => {
  const warn = vi.fn();
  expect([transform('a |> b', 'a.js', { warn }), transform('`$<n>` |> b', 'b.js', { warn })]).toEqual([
    undefined,
    undefined,
  ]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/cannot parse b\.js.*\(1:8\)/)]]);
});
