import { inspect } from 'node:util';
import { pretty } from 'sayfmt';
import { checkEqual, race, report } from './measure.js';

const createOrder = (id) => ({
  id,
  customer: { name: `Customer ${id}`, address: { street: `${id} Mill Lane`, town: 'Leeds' }, isNew: id > 20 },
  lines: [1, 2, 3].map((count) => ({ code: `A-${id}-${count}`, count, price: count * 1.25 })),
  tags: ['paid', 'sent'],
  note: null,
});

class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
}

const JOBS = {
  'a small object': { id: 7, name: 'Fred', tags: ['a', 'b'] },
  'nested data': Array.from({ length: 30 }, (_, id) => createOrder(id)),
  'classes, maps and dates': new Map(
    Array.from({ length: 30 }, (_, id) => [
      id,
      { at: new Point(id, 2), on: new Date(id), in: new Set([id]) },
    ]),
  ),
};

for (const [job, value] of Object.entries(JOBS)) {
  const contestants = {
    sayfmt: () => pretty(value),
    'util.inspect': () => inspect(value, { depth: 20 }),
  };
  checkEqual(contestants, (text) => text.replace(/\(\d+\)|[\s,]/g, ''));
  report(`Pretty-print ${job}`, race(contestants), { 'util.inspect': 1 });
}
