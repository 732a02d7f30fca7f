// Lists outdated packages in a table with a border and a total.
import { say } from 'sayfmt';

const packages = [
  { name: 'kettle', current: '1.9.2', latest: '2.0.0', size: 1_480_000, notes: 'Needs Node 22 or later' },
  { name: 'teapot', current: '4.1.0', latest: '4.3.1', size: 592_000, notes: 'Pours twice as fast' },
  { name: 'strainer', current: '0.7.3', latest: '0.7.4', size: 17_000, notes: 'Fixes a leak' },
];

say.table(packages, {
  border: 'rounded',
  columns: {
    Package: { value: '$<name>', footer: 'Total' },
    Current: '$<current:style=red>',
    Latest: '$<latest:style=green>',
    Size: { value: '$<size!bytes>', footer: '$<rows.reduce((sum, row) => sum + row.size, 0)!bytes>' },
    Notes: '$<notes>',
  },
});
