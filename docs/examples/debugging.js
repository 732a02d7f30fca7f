import { show, trace } from 'sayfmt';

const order = { id: 1042, paid: false, items: ['tea', 'scones'], due: null };
const prices = [3.5, 4.25];

const sum = trace((amounts) => (amounts.length > 1 ? amounts[0] + sum(amounts.slice(1)) : amounts[0]));

function charge(amount) {
  throw Object.assign(new Error('Card declined'), { amount });
}

show(order);
show(prices.length, Math.max(...prices), order.items.at(-1));
const total = sum(prices);

const updated = { ...order, paid: true, items: ['tea', 'scones', 'jam'] };
show.diff({ order }, { order: updated });

try {
  charge(total);
} catch (error) {
  show(error);
}
