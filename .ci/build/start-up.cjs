// The modules and functions that this program loads go into the chunk `core.cjs`. All others are compiled on first use.
// A call that is added here gets faster the first time, and makes every program start a little slower.
const { basename } = require('node:path');

const { fmt, say } = require(process.argv[2]);
say('Hello');
say('$<user.name> has $<count> items', { user: { name: 'Joe' }, count: 4 });
say`${'Joe'} has ${4} items`;
fmt('Hello, $<name>', { name: 'Joe' });

const loaded = Object.keys(require.cache).filter((path) => path !== require.resolve(process.argv[2]));
console.error(JSON.stringify(loaded.map((path) => basename(path, '.cjs'))));
