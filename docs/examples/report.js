// Fills a report from a data file.
import { readFileSync } from 'node:fs';
import { say } from 'sayfmt';

const data = JSON.parse(readFileSync(new URL('orders.json', import.meta.url), 'utf8'));
const total = data.orders.reduce((sum, { packs, price }) => sum + packs * price, 0);

const report = say.with({ ...data, total });
report('$<shop:style=bold>, week of $<week:%-d %B %Y>');
report.table(data.orders, {
  border: 'rounded',
  columns: {
    Tea: { value: '$<item>', footer: 'Total' },
    Packs: '$<packs>',
    Sales: { value: '$<packs * price:,.2f>', footer: '$<total:,.2f,style=green>' },
    Share: '$<packs * price / total:.1%>',
  },
});
report('Not sold: $<orders.filter((order) => !order.packs).map((order) => order.item)!and>');
