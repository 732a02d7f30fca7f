// Fills a report from a data file.
import { readFileSync } from 'node:fs';
import { say, Template } from 'sayfmt';

const data = JSON.parse(readFileSync(new URL('orders.json', import.meta.url), 'utf8'));
const total = data.orders.reduce((sum, { packs, price }) => sum + packs * price, 0);
const row = new Template(
  '$<item:<16.16> $<packs:>5> $<packs * price:>9,.2f> $<packs * price / total:>6.1%>',
  {
    scope: { total },
  },
);

const report = say.with({ ...data, total });
report('$<shop:style=bold>, week of $<week:%-d %B %Y>');
report.hr({ width: 39, style: 'dim' });
for (const line of row.renderAll(data.orders)) report.verbatim(line);
report.hr({ width: 39, style: 'dim' });
report("$<'Total':<22> $<total:>9,.2f,style=green>");
report('Not sold: $<orders.filter((order) => !order.packs).map((order) => order.item)!and>');
