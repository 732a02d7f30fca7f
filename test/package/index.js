// Checks the package as users get it. This needs the registry, so `.ci/run` runs it and `npm test` does not.
import './install.js';
import './jest.js';
import './vitest.js';
import './deploy.js';
import './bundlers.js';
import './components.js';
import './eslint.js';
import './typescript.js';
import './compile.js';
