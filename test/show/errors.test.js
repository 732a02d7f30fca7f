import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { show as root, stripStyles } from '../../src/index.ts';
import { createSandbox } from '../support/sandbox.js';
import { capture, lines, runShow, TSX } from './support.js';

const [show, take] = capture(root);

const LIBRARY = {
  'node_modules/lib/package.json': '{}',
  'node_modules/lib/index.js': 'const go = (fn) => fn();\nexports.run = (fn) => go(fn);',
};
const withoutNode = (text) => text.replace(/^ *… \d+ frames? in node\n/gm, '');

/** An error whose one frame is in no file, so that its report is short. */
function create(Type, ...args) {
  return Object.assign(new Type(...args), { stack: 'Error\n    at run (job:1:2)' });
}

test("prints the message, the source line, the user's frames and the fields", () => {
  const code = `import lib from 'lib/index.js';
function save() {
\tthrow Object.assign(new RangeError('disk full'), { code: 'ENOSPC' });
}
try { lib.run(save); } catch (error) { show(error); }`;
  const printed = runShow(code, { files: LIBRARY });
  expect(printed).toMatch(/… \d+ frames in node/);
  expect(withoutNode(printed)).toBe(
    lines(
      'error: RangeError: disk full',
      '    at main.js:4:22 save',
      "        throw Object.assign(new RangeError('disk full'), { code: 'ENOSPC' });",
      '                            ^',
      '    … 2 frames in lib',
      '    at main.js:6:11',
      "    code: 'ENOSPC'",
    ),
  );
});

test('prints causes, members and cycles', () => {
  const inner = create(TypeError, 'inner');
  const all = create(AggregateError, [inner, 'text'], 'all');
  inner.cause = create(Error, 'outer', { cause: all });
  show(inner.cause);
  expect(take().split('\n')).toEqual([
    'inner.cause: Error: outer',
    '    at job:1:2 run',
    '    cause: AggregateError: all',
    '        at job:1:2 run',
    '        errors: [',
    '            TypeError: inner',
    '                at job:1:2 run',
    '                cause: [Circular]',
    "            'text',",
    '        ]',
  ]);
});

test('an error with no frames is laid out like its members', () => {
  const none = Object.assign(new AggregateError([create(Error, 'one')], 'all'), {
    stack: 'AggregateError: all',
  });
  show(none);
  expect(take()).toBe(
    'none: AggregateError: all\n    errors: [\n        Error: one\n            at job:1:2 run\n    ]',
  );
});

test('a function with no name gets none, though tsx calls it <anonymous>', () => {
  show(...[Object.assign(new Error('x'), { stack: 'Error: x\n    at <anonymous> (job:1:2)' })]);
  expect(take()).toBe('Error: x\n    at job:1:2');
});

test('an error inside a value has its stack too, and stack: false leaves it out', () => {
  const result = { ok: false, error: create(Error, 'no') };
  show(result);
  show.but({ stack: false })(result);
  expect(take()).toBe(
    "result: {\n    ok: false,\n    error: Error: no\n        at job:1:2 run\n}\nresult: {ok: false, error: Error('no')}",
  );
});

test("prints errors of other realms, the platform's, and those that have no stack", () => {
  show(runInNewContext('new TypeError("far")', {}, 'realm'));
  expect(take()).toContain('TypeError: far\n    at realm:1:1');
  show(AbortSignal.abort().reason);
  expect(take()).toMatch(/AbortError: This operation was aborted\n[^]*at test.show.errors\.test\.js/);
  show(...[Object.assign(new Error('bare'), { stack: undefined })]);
  expect(take()).toBe("Error('bare')");
});

test('a message keeps its lines, and can neither drive the terminal nor name a file to print', () => {
  const code = `const error = new Error('bad \\x1b[2J\\x07name\\n    at x (' + process.cwd() + '/key.js:1:1)');
const sent = Object.assign(new Error(), { stack: 'Error\\n    at ' + process.cwd() + '/key.txt:1:1' });
show(error, sent);`;
  const printed = runShow(code, { files: { 'key.js': 'SECRET', 'key.txt': 'SECRET' } });
  expect(printed).toMatch(/^error: Error: bad .*\\x07name\n {8}at x \(.*\)\n {4}at main\.js:2:15\n/);
  expect(printed).not.toMatch(/SECRET|\x1b/);
});

test("with no frame of the user's, the first one in a package is printed", () => {
  const files = {
    'node_modules/lib/index.js': "exports.run = (done) => setTimeout(() => done(new Error('late')));",
  };
  expect(runShow("import lib from 'lib/index.js'; lib.run(show);", { files })).toContain(
    'Error: late\n    at node_modules/lib/index.js:1:47',
  );
});

test('a long source line is cut around the place, and colour changes nothing else', () => {
  const error = [1_000_000_001, 1_000_000_002, 1_000_000_003, new Error('here'), 1_000_000_004, 1_000_000_005][3]; // prettier-ignore
  const print = (color) => (show.but({ width: 48, color })(error), take());
  expect(print(false).split('\n').slice(2, 4)).toEqual([
    "        …02, 1_000_000_003, new Error('here'), …",
    '                            ^',
  ]);
  expect(stripStyles(print(true))).toBe(print(false));
});

describe('the places are those of the original source', () => {
  const APP = `import { show } from 'sayfmt';
import lib from 'lib/index.js';
interface User { id: number }

function load(user: User): never {
  const limit: number = user.id; throw new Error('over ' + limit);
}
try {
  lib.run(() => load({ id: 1 }));
} catch (error) {
  show(error);
}`;
  const SOURCE_LINE = "        const limit: number = user.id; throw new Error('over ' + limit);";
  const expectPlaces = ({ stderr }) =>
    expect(
      withoutNode(stderr)
        .replace(/(?<=:\d+:\d+) .*/g, '')
        .replace(/:9:\d+/g, ':9'),
    ).toBe(
      lines(
        ...['error: Error: over 1', '    at src/app.ts:6:40', SOURCE_LINE, `${' '.repeat(45)}^`],
        ...['    at src/app.ts:9', '    … 2 frames in lib', '    at src/app.ts:9'],
      ),
    );

  test('under tsx', () => {
    expectPlaces(createSandbox({ 'src/app.ts': APP, ...LIBRARY }).node([TSX, 'src/app.ts']));
  });

  test.each([[[]], [['--enable-source-maps']]])('in a minified bundle, with the flags %j', (flags) => {
    const sandbox = createSandbox({ 'src/app.ts': APP, ...LIBRARY });
    const options = { bundle: true, minify: true, sourcemap: true, format: 'esm', external: ['sayfmt'] };
    buildSync({ ...options, absWorkingDir: sandbox.dir, entryPoints: ['src/app.ts'], outdir: 'dist' });
    expectPlaces(sandbox.node([...flags, 'dist/app.js']));
  });
});
