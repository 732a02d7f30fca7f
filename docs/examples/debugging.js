import { debug, show, trace } from 'sayfmt';

const order = { id: 1042, paid: false, items: ['tea', 'scones'], due: null };
const prices = [3.5, 4.25];

const sum = trace(function addUp(amounts) {
  return amounts.length > 1 ? amounts[0] + sum(amounts.slice(1)) : amounts[0];
});

function checkOut() {
  show(order);
  show(prices.length, Math.max(...prices), order.items.at(-1));
  show.items(new Set(order.items));
  const total = sum(prices);
  debug(total, prices);
  const sign = 'Café open\r\n';
  show.hex(sign);
}

checkOut();
