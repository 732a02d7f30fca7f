// `import 'sayfmt/bundle'` shows a bundler the packages that sayfmt loads on first use, so that it includes them.
import { host } from './host/index.ts';
import { loaders } from './host/packages/all.cjs';

host.provide(loaders);
