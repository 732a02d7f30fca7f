// Runs the other examples, each under a title.
import { say } from 'sayfmt';

const STOPS = {
  'report.js': 'A table',
  'dependency-tree.js': 'A tree',
  'update-notice.js': 'A box',
  'layout.js': 'Layout',
  'letters.js': 'Letters',
  'script.js': 'A script',
  'debugging.js': 'Debugging',
};

const heading = say.but({ wrap: true, style: 'bold' });
heading.title.set({ char: '─', width: 72, align: 'left', vsep: [1, 0] });

for (const [file, name] of Object.entries(STOPS)) {
  heading.title`${name} (${file})`;
  await import(`./${file}`);
}
