import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { json } from 'node:stream/consumers';

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium does not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** The variable `CHROMIUM` names a browser that is not on the path. */
export const CHROMIUM =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

// It runs in the page.
const HARNESS = `
  const seen = { log: [], error: [], violations: [] };
  for (const name of ['log', 'error']) console[name] = (...values) => seen[name].push(values.join(' '));
  addEventListener('securitypolicyviolation', (event) => seen.violations.push(event.blockedURI));
  await import('/main.js').catch((error) => (seen.thrown = String(error)));
  setTimeout(() => fetch('/report', { method: 'POST', body: JSON.stringify(seen) }), 100);`;

/** Runs a sandbox's `out/main.js` in a page whose policy forbids `eval`, and gives what reached the console. */
export async function runInPage(sandbox) {
  const pages = {
    '/': ['text/html', '<!doctype html><script type="module" src="/harness.js"></script>'],
    '/harness.js': ['text/javascript', HARNESS],
    '/main.js': ['text/javascript', sandbox.read('out/main.js')],
  };
  const server = createServer(async (request, response) => {
    if (request.url === '/report') server.emit('report', await json(request));
    const [type = 'text/plain', body] = pages[request.url] ?? [];
    response.writeHead(200, {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': "default-src 'self'",
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const url = `http://127.0.0.1:${server.address().port}/`;
  const args = [...FLAGS, `--user-data-dir=${sandbox.path('profile')}`, url];
  const browser = spawn(CHROMIUM, args, { stdio: ['ignore', 'ignore', 'pipe'], timeout: 100_000 });
  let output = '';
  browser.stderr.on('data', (chunk) => (output += chunk));
  // Unlike `exit`, this waits for its helper processes, which write to the profile.
  const closed = once(browser, 'close');
  try {
    const [seen] = await Promise.race([once(server, 'report'), closed.then(() => [])]);
    if (!seen) throw new Error(`The browser ended before the page did:\n${output}`);
    return seen;
  } finally {
    server.close().closeAllConnections();
    browser.kill();
    await closed;
  }
}
