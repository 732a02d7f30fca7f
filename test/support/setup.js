import fc from 'fast-check';

fc.configureGlobal({ seed: 20_300_601 });

// No test may depend on the terminal or the switches of whoever runs it.
for (const name of ['NO_COLOR', 'FORCE_COLOR', 'COLORTERM', 'COLUMNS', 'SAYFMT_SHOW'])
  delete process.env[name];
