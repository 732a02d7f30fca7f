import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Empty, fmt, isEmpty, Item, pretty, repr, Template } from '../../src/index.ts';

describe('reading', () => {
  test('gives its values, and Empty for a key that it lacks', () => {
    const item = new Item({ name: 'Joe', age: 0, nick: null });
    expect([item.name, item.age, item.nick]).toEqual(['Joe', 0, null]);
    expect([item.address.city, item[3], item.length].every(isEmpty)).toBe(true);
    expect(['name' in item, 'address' in item, item instanceof Item]).toEqual([true, false, true]);
  });

  test('takes pairs, a Map, an instance, another Item, Empty or nothing', () => {
    const instance = new (class {
      a = 1;
    })();
    const sources = [[['a', 1]], new Map([['a', 1]]), instance, new Item({ a: 1 })];
    expect(sources.map((source) => repr(new Item(source)))).toEqual(Array(4).fill('Item {a: 1}'));
    expect([repr(new Item()), repr(new Item(Empty))]).toEqual(['Item {}', 'Item {}']);
  });

  test('keeps its keys in the order they came', () => {
    const item = new Item(new Map().set('z', 1).set(10, 2).set('2', 3));
    item[1] = 4;
    item.z = 5;
    expect(JSON.stringify(item)).toBe('{"z":5,"10":2,"2":3,"1":4}');
    delete item[10];
    item[10] = 6;
    expect(repr(new Item(item))).toBe('Item {z: 5, 2: 3, 1: 4, 10: 6}');
  });

  test('is no thenable', async () => {
    const item = new Item({ a: 1 });
    expect((await item) === item).toBe(true);
  });

  test('can be spread and frozen', () => {
    const item = Object.freeze(new Item({ a: 1 }));
    expect({ ...item }).toEqual({ a: 1 });
    expect(isEmpty(item.b)).toBe(true);
    expect(() => (item.b = 2)).toThrow(TypeError);
    expect(Object.keys(item)).toEqual(['a']);
  });

  test('can be extended', () => {
    class Member extends Item {
      get greeting() {
        return `Dear ${this.title}${this.name}`;
      }
      toString() {
        return this.name;
      }
    }
    const member = new Member({ name: 'Joe' });
    expect([member.greeting, String(member), repr(member)]).toEqual([
      'Dear Joe',
      'Joe',
      "Member {name: 'Joe'}",
    ]);
  });

  test.each([
    [null, 'The source of an Item must be an object or [key, value] pairs, not null.'],
    ['ab', "The source of an Item must be an object or [key, value] pairs, not 'ab'."],
    [
      [{ a: 1 }],
      'Entry 1 of an Item must be a [key, value] pair, not an object. For a list of rows, use itemize.',
    ],
    [[['a', 1, 2]], 'Entry 1 of an Item must be a [key, value] pair'],
    [[[{}, 1]], 'Entry 1 of an Item must be a [key, value] pair'],
  ])('refuses %j', (source, message) => {
    expect(() => new Item(source)).toThrow(message);
  });
});

describe('nested data', () => {
  test('plain objects become Items: in arrays, from another realm, and when assigned', () => {
    const item = new Item({ a: { b: [[{}]] }, bare: Object.create(null), far: runInNewContext('[{}]') });
    item.later = [{}];
    expect(repr(item)).toBe(
      'Item {a: Item {b: [[Item {}]]}, bare: Item {}, far: [Item {}], later: [Item {}]}',
    );
  });

  test('other objects stay as they are', () => {
    const kept = [new Date(), new Map(), new (class {})(), new (class extends Array {})(), new Item(), Empty];
    const item = new Item({ kept });
    expect(kept.every((value, index) => item.kept[index] === value)).toBe(true);
  });

  test('the input is neither changed nor shared', () => {
    const source = { list: [{ a: 1 }] };
    const item = new Item(source);
    item.list[0].a = 2;
    item.list.push(3);
    expect(repr(source)).toBe('{list: [{a: 1}]}');
  });

  test('cycles and shared parts keep their shape', () => {
    const source = { list: [] };
    source.list.push(source, source.list);
    const item = new Item(source);
    expect([item.list[0] === item, item.list[1] === item.list]).toEqual([true, true]);
    expect(String(item)).toBe('Item {list: [[Circular], [Circular]]}');
  });

  test('depth is no limit', () => {
    let source = { end: true };
    for (let depth = 0; depth < 30_000; depth++) source = { next: source };
    let item = new Item(source);
    while ('next' in item) item = item.next;
    expect(repr(item)).toBe('Item {end: true}');
  });

  test('__proto__ is a key like any other', () => {
    const parsed = new Item(JSON.parse('{"__proto__": {"admin": true}}'));
    const assigned = new Item();
    expect(isEmpty(assigned.__proto__)).toBe(true);
    assigned.__proto__ = { admin: true };
    for (const item of [parsed, assigned]) {
      expect(JSON.stringify(item)).toBe('{"__proto__":{"admin":true}}');
      expect([item instanceof Item, isEmpty(item.admin), item.__proto__.admin]).toEqual([true, true, true]);
    }
  });

  test('JSON goes through unchanged', () => {
    fc.assert(
      fc.property(fc.json(), (json) => {
        const expected = JSON.stringify(JSON.parse(json));
        expect(JSON.stringify(JSON.parse(json, Item.reviver))).toBe(expected);
        expect(JSON.stringify(new Item({ value: JSON.parse(json) }).value)).toBe(expected);
      }),
    );
  });

  test('the reviver makes an Item of each object', () => {
    expect(repr(JSON.parse('[{"a": {"b": 1}}, 2]', Item.reviver))).toBe('[Item {a: Item {b: 1}}, 2]');
  });
});

describe('in a template', () => {
  const member = new Item({ name: 'Joe', pets: [{ kind: 'cat' }] });

  test.each([
    ["$<member.address.city ?? 'unknown'>", 'unknown'],
    ["$<member.address ? 'yes' : 'no'> $<member.nick || member.name> $<!member.nick>", 'no Joe true'],
    ['[$<member.address.city.toUpperCase()>$<member.cars!and>$<member.age:3>]', '[   ]'],
    ['$<member.pets.map((pet) => pet.name ?? pet.kind)!and> $<len(member.cars)>', 'cat 0'],
    ['$<member.pets[0]> $<member.pets!json>', `Item {kind: 'cat'} [{"kind":"cat"}]`],
  ])('%s', (source, expected) => {
    expect(new Template(source).render({ member })).toBe(expected);
  });

  test('an Item is a scope that lacks nothing and hides nothing', () => {
    const source = "$<name>[$<title>] $<address.city ?? 'unknown'> $<len(pets)> $<club>";
    expect(fmt.with({ club: 'Chess' })(source, member)).toBe('Joe[] unknown 1 Chess');
  });

  test.each(['member.constructor', 'member.lost.constructor', 'member.__proto__'])(
    '%s is still refused',
    (path) => {
      expect(() => fmt(`$<${path}>`, { member })).toThrow(expect.objectContaining({ code: 'forbidden' }));
    },
  );
});

describe('printing', () => {
  test('shows the class and the data', () => {
    const item = new Item({ a: 1, b: [{ c: 'x' }] });
    const text = "Item {a: 1, b: [Item {c: 'x'}]}";
    expect([repr(item), pretty(item), String(item), `${item}`]).toEqual(Array(4).fill(text));
    expect(inspect(item)).toBe("Item { a: 1, b: [ Item { c: 'x' } ] }");
  });

  test("is not upset by data under the names of an object's methods", () => {
    const item = new Item({ toString: 1, toJSON: 2, then: 3 });
    expect(String(item)).toBe('Item {toString: 1, toJSON: 2, then: 3}');
    expect(JSON.stringify(item)).toBe('{"toString":1,"toJSON":2,"then":3}');
  });
});
