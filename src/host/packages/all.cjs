// All the packages that are loaded on first use, in the form of `data.cjs`.
exports.loaders = {
  ...require('./data.cjs').loaders,
  '@sveltejs/acorn-typescript': () => require('@sveltejs/acorn-typescript'),
  acorn: () => require('acorn'),
  diff: () => require('diff'),
  'unicode-name': () => require('unicode-name'),
};
