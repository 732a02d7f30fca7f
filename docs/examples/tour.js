// Runs other examples, each under a title. The first four are the uses of docs/guide.md, in its order.
import { say } from 'sayfmt';

const STOPS = {
  'saying.js': 'Saying things',
  'sayers.js': 'Sayers for stderr and a log',
  'script.js': 'A script with Text',
  'letters.js': 'A form with Template',
  'report.js': 'Beyond the guide: a table',
  'dependency-tree.js': 'A tree',
  'debugging.js': 'Debugging',
};

const heading = say.but({ wrap: true, style: 'bold' });
heading.title.set({ char: '─', width: 72, align: 'left', vsep: [1, 0] });

for (const [file, name] of Object.entries(STOPS)) {
  heading.title`${name} (${file})`;
  await import(`./${file}`);
}
