import { expect, test } from 'vitest';
import { show as root } from '../../src/index.ts';
import { capture } from './support.js';

const [show, take] = capture(root);
const trace = show.inout;
const calls = [];

// Its handler is a Proxy too, so that it notes every trap that is asked for.
const spyOn = (target) => new Proxy(target, new Proxy({}, { get: (_, trap) => void calls.push(trap) }));

function addGetter(object, key, enumerable = true) {
  return Object.defineProperty(object, key, { get: () => calls.push(String(key)), enumerable });
}

const VALUES = {
  'a Proxy of an object': () => spyOn({ hits: 1 }),
  'a Proxy of an array': () => spyOn([1, 2]),
  'a Proxy of a Map': () => spyOn(new Map([[1, 2]])),
  'a Proxy of a class': () => spyOn(class A {}),
  'a Proxy of an error': () => spyOn(new Error('no')),
  'a Proxy as a prototype': () => Object.create(spyOn({})),
  'Proxies inside': () => [
    spyOn({ a: spyOn({}) }),
    new Set([spyOn([])]),
    new Error('no', { cause: spyOn({}) }),
  ],
  'a getter': () => addGetter({}, 'total'),
  'a getter in a row': () => [addGetter({}, 'total')],
  'a getter for an item': () => addGetter([1], 0),
  'a getter for the size': () => addGetter(new Map(), 'size', false),
  'a getter for the length': () => addGetter(new Float32Array(1), 'length', false),
  'a getter for the tag': () => addGetter({}, Symbol.toStringTag),
  'a getter on an error': () => addGetter(new Error('no'), 'code'),
};

// `props` and `json` are not here, since running getters is their job.
const WAYS = {
  show: (value) => show(value),
  'a callback': (value) => [value].forEach(show),
  types: (value) => show.but({ types: true })(value),
  items: (value) => show.items(value),
  dir: (value) => show.dir(value),
  hex: (value) => show.hex(value),
  chars: (value) => show.chars(value),
  table: (value) => show.table(value),
  diff: (value) => show.diff(value, [value]),
  locals: (value) => [show.locals(), value],
  changed: (value) => show.changed({ value, turn: Symbol() }),
  trace: (value) => trace((x) => x).call(value, value),
  record: (value) =>
    show(
      String(
        trace.record(() => {
          trace((x) => x)(value);
          throw value;
        }),
      ),
    ),
};

test.each(Object.keys(VALUES))('%s is printed without running its code', (name) => {
  const ran = Object.entries(WAYS).flatMap(([way, print]) => {
    const value = VALUES[name]();
    calls.length = 0;
    print(value);
    expect(take(), way).not.toMatch(/^$|unreadable/);
    return calls.length > 0 ? `${way}: ${calls.join()}` : [];
  });
  expect(ran).toEqual([]);
});
