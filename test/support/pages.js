// The page and the letter by which speed and size are measured.

const PAGE = `<h1>$<title></h1>
<table>$<#for order of orders><tr><td>$<order.id></td><td>$<order.customer.name></td>\
<td>$<order.customer.town></td><td>$<order.item></td><td>$<#if order.paid><b>paid</b>$<#else>due$<#end></td></tr>
$<#end></table>`;

const WITH_SPECS = PAGE.replace('order.id', 'order.id:06d').replace('due', () => '$<order.id:,.2f> due');

export const PAGES = {
  'page.html': PAGE,
  'specs.html': WITH_SPECS,
  'conversions.html': `${WITH_SPECS}<p>$<title!upper>: $<orders.length!plural('order')>, $<orders.length * 12.5!money('EUR')></p>`,
};

/** It has `#name` for each placeholder. */
export const LETTER = 'Dear #name, your #count parcels reach #town on #day at noon.';

export const PEOPLE = Array.from({ length: 16 }, (_, index) => ({
  name: ['Ada', 'Sam', 'Priya', 'Joe'][index % 4],
  count: index + 2,
  town: ['Leeds', 'Aberdeen', 'York'][index % 3],
  day: ['Monday', 'Friday'][index % 2],
}));

export function makeOrders(count) {
  const orders = Array.from({ length: count }, (_, index) => ({
    id: 1000 + index,
    customer: {
      name: ['Ada Byron', 'Smith & Sons', 'Priya Nair', 'Joe Green'][index % 4],
      town: ['Leeds', 'Aberdeen', 'York'][index % 3],
    },
    item: ['Assam tea', 'Teapot', 'Cups <set of 6>', 'Rooibos', 'Strainer'][index % 5],
    paid: index % 3 > 0,
  }));
  return { title: 'Orders & payments', orders };
}
