import { expect, test } from 'vitest';
import { styled, tree } from '../../src/index.ts';
import { lines } from './support.js';

const root = {
  name: 'src',
  children: [{ name: 'ignored', label: 'layout', children: ['width.ts', 'wrap.ts'] }, { name: 'index.ts' }],
};

test.each([
  [undefined, 'src\n├─ layout\n│  ├─ width.ts\n│  └─ wrap.ts\n└─ index.ts'],
  ['rounded', 'src\n├─ layout\n│  ├─ width.ts\n│  ╰─ wrap.ts\n╰─ index.ts'],
  ['ascii', 'src\n|- layout\n|  |- width.ts\n|  `- wrap.ts\n`- index.ts'],
  ['none', 'src\n   layout\n      width.ts\n      wrap.ts\n   index.ts'],
])('the border %s', (border, expected) => {
  expect(tree(root, { border })).toBe(expected);
});

test('an array is several roots', () => {
  expect(tree(['a', { name: 0, children: new Set(['b']) }])).toBe('a\n0\n└─ b');
  expect(tree([])).toBe('');
});

test('the label is a template or a function, and the children a key or a function', () => {
  const app = { id: 'app', v: 1, needs: [{ id: 'acorn', v: 8, needs: null }, 'more'] };
  expect(tree(app, { label: '$<id>@$<v>', children: 'needs' })).toBe('app@1\n├─ acorn@8\n└─ more');
  const children = (n) => (n < 2 ? [2 * n, 2 * n + 1] : undefined);
  expect(tree(1, { label: (n) => n * 10, children })).toBe('10\n├─ 20\n└─ 30');
});

test('a label may have several lines, and wraps to the width', () => {
  const node = {
    name: 'a',
    children: [{ name: 'one\n\ntwo three four', children: ['b'] }, 'five six seven'],
  };
  expect(tree(node, { width: 12 })).toBe(lines`
    a
    ├─ one
    │
    │  two three
    │  four
    │  └─ b
    └─ five six
       seven
  `);
});

test('styles stay off the branches, controls are spelt out, and data is no template', () => {
  expect(tree({ name: '\x1b[2J$<x>', children: ['\x1b[31ma\nb'] })).toBe(
    `\\x1b[2J$<x>\n└─ ${styled('a', 'red')}\n   ${styled('b', 'red')}`,
  );
});

test('a cycle is marked, and a node that is only shared is not', () => {
  const needs = { app: ['a', 'b'], a: ['b'], b: ['app'] };
  expect(tree('app', { children: (name) => needs[name] })).toBe(lines`
    app
    ├─ a
    │  └─ b
    │     └─ app [Circular]
    └─ b
       └─ app [Circular]
  `);
});

test.each([
  [null, {}, 'The root must be a node or an array of nodes, not null.'],
  [Promise.resolve(root), {}, 'Await it first.'],
  [{ id: 1 }, {}, `Set the option "label", as in '$<id>'.`],
  [root, { label: 'name' }, "Write '$<name>'."],
  [root, { label: '$<nmae>' }, 'A node has no field "nmae". Did you mean "name"?'],
  [root, { label: '$<version>' }, "If it is optional, set missing: 'empty'."],
  [root, { children: 'chidlren' }, 'Did you mean "children"?'],
  [{ name: 'a', children: { b: {} } }, {}, 'Use Object.values() or Object.entries()'],
  [root, { lable: '' }, 'Did you mean "label"?'],
  [root, { border: 'markdown' }, "'single' or 'rounded', not 'markdown'"],
])('a mistake gets an error with the fix (%#)', (node, options, message) => {
  expect(() => tree(node, options)).toThrow(message);
});

test('the children in a Map are its values', () => {
  expect(tree({ name: 'a', children: new Map([['key', { name: 'b' }]]) })).toBe('a\n└─ b');
});
