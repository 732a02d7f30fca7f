import { debug, show, trace } from 'sayfmt';

const order = { id: 1042, paid: false, items: ['tea', 'scones'], due: null };
const prices = [3.5, 4.25];

const sum = trace(function sum([first, ...rest]) {
  return rest.length > 0 ? first + sum(rest) : first;
});

function checkOut() {
  show(order);
  show(prices.length, Math.max(...prices), order.items.at(-1));
  show.items(new Set(order.items));
  show.hex('café ☕');
  const total = sum(prices);
  debug(total, prices);
}

checkOut();
