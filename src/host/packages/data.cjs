// The packages that the readers of data load on first use. Only CommonJS can name a package so that bundlers and
// file tracers see it, and yet load it later without `await`.
exports.loaders = {
  fflate: () => require('fflate'),
  'iconv-lite'() {
    const iconv = require('iconv-lite');
    // Its first lookup requires more of Node's modules, which in a bundle may work only now: see `loadProvided`.
    iconv.encodingExists('utf8');
    return iconv;
  },
  numfmt: () => require('numfmt'),
  saxes: () => require('saxes'),
  yaml: () => require('yaml'),
};
