import { format as d3Format } from 'd3-format';
import { Template } from 'sayfmt';
import { sprintf } from 'sprintf-js';
import { warmUp } from './engines.js';
import { checkEqual, race, report } from './measure.js';

const rows = Array.from({ length: 64 }, (_, index) => ({ total: 1234.567 * 1.11 ** index }));

warmUp();
for (const spec of ['>8', '06d', '.3e', '+.1%', '#x', '*^9', ',d', '.4g']) {
  const other = new Template(`$<n:${spec}>`);
  for (let n = 0; n < 5000; n++) other.render({ n });
}

const template = new Template('Total: $<total:>12,.2f>');
const d3 = d3Format('>12,.2f');
const intl = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

const grouping = {
  sayfmt: (index) => template.render(rows[index & 63]),
  'd3-format': (index) => `Total: ${d3(rows[index & 63].total)}`,
  'Intl.NumberFormat': (index) => `Total: ${intl.format(rows[index & 63].total).padStart(12)}`,
};
// These two have no separators, and so do less.
const all = {
  ...grouping,
  'sprintf-js': (index) => sprintf('Total: %12.2f', rows[index & 63].total),
  'toFixed with padStart': (index) => `Total: ${rows[index & 63].total.toFixed(2).padStart(12)}`,
};
checkEqual(grouping);
checkEqual(all, (text) => text.replace(/[ ,]/g, ''));
report('The spec >12,.2f in a template', race(all), {
  'd3-format': 1,
  'Intl.NumberFormat': 1,
  'sprintf-js': 1,
});
