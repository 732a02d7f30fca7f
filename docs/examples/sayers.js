// Clones sayers for steps and warnings. The warning goes to stderr, and to a log that has a prefix of its own.
import { Say, say, stderr, Text } from 'sayfmt';

// A path or file('build.log') would serve as well as a Text.
const lines = new Text();
const log = new Say({ files: lines, prefix: '09:30 ' });
const step = say.but({ indent: 1, style: 'dim' });
const warn = say.but({ files: [stderr, log], prefix: 'warning: ', style: 'yellow' });

say('Building');
step('3 pages');
warn`${'logo.png'} is $<${2_400_000}!bytes>`;
say`The log has: ${lines}`;
