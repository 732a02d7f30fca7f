import { join } from 'node:path';
import { expect, test } from 'vitest';
import { width } from '../src/index.ts';
import { createSandbox, ROOT } from './support/sandbox.js';

const pathOf = (name) => join(ROOT, 'docs/examples', name);
const run = (name, options) => createSandbox().node([pathOf(name)], options);

test('the report', () => {
  expect(run('report.js').stdout).toBe(`\
Leaf & Kettle, week of 3 June 2030
---------------------------------------
Assam              120    540.00  31.1%
玉露 gyokuro        18    378.00  21.8%
Rooibos              0      0.00   0.0%
Darjeeling first    64    819.20  47.2%
---------------------------------------
Total                   1,737.20
Not sold: Rooibos
`);
});

test('the layout', () => {
  expect(run('layout.js').stdout).toBe(`\
  • Lines wrap at the terminal's width, and a style that runs over a break goes
    on after it.
  • Width is counted in columns, so 日本語の文章も正しい位置で折り返され, and
    emoji such as 🍵 line up.
  1: Boil the water
  2:     Let it cool to 60 °C
  3: Pour
`);
});

test('the letters', () => {
  expect(run('letters.js').stdout).toBe(`\
To Ada, Leeds:
  Plots 4a, 4b, and 9: £127.50 to pay.
To Sam, by hand:
  Plot 12: paid.
`);
});

test('the receipt', () => {
  expect(run('receipt.js').stdout).toBe(`\
<h1>Receipt A-1042</h1>
<p>Thank you, Ada &lt;admin&gt;. You ordered 2 items on 1 June 2030.</p>
<table>
  <tr>
    <td>Salt &amp; pepper mill <em>(a gift)</em></td>
    <td>2 × €24.50</td>
    <td>€49.00</td>
  </tr>
  <tr>
    <td>Teapot</td>
    <td>1 × €1,200.00</td>
    <td>€1,200.00</td>
  </tr>
  <tr><th colspan="2">Total</th><th>€1,249.00</th></tr>
</table>
<section>
  <address>
    4 St John&#39;s Road<br>
    1011 Ely
  </address>
</section>
`);
});

test('the nginx site', () => {
  expect(run('nginx.js').stdout).toBe(`\
server {
    listen 80;
    server_name example.com www.example.com;
    return 301 https://$host$request_uri;
}

server {
    listen 443 ssl;
    server_name example.com www.example.com;
    ssl_certificate     /etc/ssl/example.pem;
    ssl_certificate_key /etc/ssl/example.key;
    add_header X-Frame-Options "DENY";

    location / {
        root /srv/example;
    }

    location /api/ {
        proxy_pass http://localhost:3000;
        proxy_set_header Host $host;
    }
}
`);
});

test('the changelog', () => {
  expect(run('changelog.js').stdout).toBe(`\
# Changelog

## 2.0.0 (2030-06-01)

### Features

- cli: read from stdin (9fceb02)
- **Breaking:** drop the --old flag (c3d4e5f)

### Fixes

- keep the last line (1b2e1d6)

## 1.0.1 (2030-04-12)

### Fixes

- docs: mend a link (0d1d7fc)
`);
});

test('the TypeScript model', () => {
  expect(run('model.js').stdout).toBe(`\
/**
 * Someone who can sign in. An account is never deleted, so
 * that old orders keep their owner.
 */
export interface UserAccount {
  id: number;
  /** Shown beside each review. */
  displayName: string;
  closedAt: Date | null;
}

/**
 * One product in an order.
 */
export interface OrderLine {
  /** In cents. */
  unitPrice: number;
}
`);
});

test('the script, when a shell runs it', () => {
  expect(createSandbox().sh('sh', { input: run('script.js').stdout }).stdout).toBe(`\
Would copy notes to /mnt/backup disk/notes
Would copy tax 2030 to /mnt/backup disk/tax 2030
Would copy Ada's $(whoami) to /mnt/backup disk/Ada's $(whoami)
`);
});

test('the tour shows each example under a title, with no generated code', () => {
  const flag = '--disallow-code-generation-from-strings';
  const { stdout, stderr, status } = createSandbox().node([flag, pathOf('tour.js')]);
  const [, ...stops] = stdout.split(/\n── .* \((.+)\) ─+\n/);
  expect(status).toBe(0);
  expect(stops).toHaveLength(10);
  for (let index = 0; index < stops.length; index += 2)
    expect(stops[index + 1]).toBe(run(stops[index]).stdout);
  expect(stderr).toContain('debugging.js');
  expect(width(stdout)).toBeLessThanOrEqual(80);
});
