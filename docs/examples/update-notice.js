// Tells of a new version, in a box.
import { dedent, say } from 'sayfmt';

const notice = dedent(`
  Update available: $<current:style=dim> → $<latest:style=green>
  Run $<command:style=cyan> to get it
`);
const scope = { current: '1.0.0', latest: '1.2.0', command: 'npm install -g tea-shop' };

say.box(notice, { scope, title: 'tea-shop', align: 'center', padding: [1, 3], style: 'yellow' });
