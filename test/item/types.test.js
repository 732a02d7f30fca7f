import { expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox.js';
import { runTsc } from '../support/tsc.js';

const SOURCE = `
  import { Item, itemize, itemizeAll } from 'sayfmt';
  interface Member { name: string; joined: Date; address?: { city: string }; pets: { age: number }[] }
  declare const data: Member;

  const member = new Item(data);
  const known: [string, Date, string, number] = [member.name, member.joined, member.address.city, member.pets[0].age];
  const unknown: string = member.boss.name + member.address.street + member.pets[0].kind;
  const loose: Item = member;
  new Item(new Map([['a', 1]])).b.c;
  new Item([['a', 1]]).b.c;
  new Item(JSON.parse('{}', Item.reviver)).b.c;
  class Row extends Item { get total(): number { return this.price * 2; } }
  for (const row of itemize([[1, 2], 'a'], { fields: 'a b' })) row.a.b;

  // @ts-expect-error
  const wrong: number = member.address.city;
  // @ts-expect-error
  const wrongInRow: number = itemizeAll([data])[0].name;
  // @ts-expect-error
  member.joined.nothing;
  // @ts-expect-error
  new Item(5);
  // @ts-expect-error
  itemize([], { fields: 5 });
`;

test("an Item's type keeps the keys that are known, and admits any other", () => {
  const flags = '--strict --noEmit --skipLibCheck --module nodenext main.ts'.split(' ');
  const { stdout, status } = runTsc(createSandbox({ 'main.ts': SOURCE }), flags);
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
