import { join } from 'node:path';
import { expect, test } from 'vitest';
import { width } from '../src/index.ts';
import { createSandbox, ROOT } from './support/sandbox.js';

const pathOf = (name) => join(ROOT, 'docs/examples', name);
const run = (name, options) => createSandbox().node([pathOf(name)], options);

test('saying things', () => {
  expect(run('saying.js').stdout).toBe(`\
Nums has 4 items: 3, 1, 4, and 1500
The last is     1500
Order A-1042 comes to €1,249.50
`);
});

test('the sayers', () => {
  expect(run('sayers.js')).toMatchObject({
    stdout: 'Building\n    3 pages\nThe log has: 09:30 warning: logo.png is 2.4 MB\n',
    stderr: 'warning: logo.png is 2.4 MB\n',
  });
});

test('the report', () => {
  expect(run('report.js').stdout).toBe(`\
Leaf & Kettle, week of 3 June 2030
╭────────────────────────┬───────┬──────────┬───────╮
│ Tea                    │ Packs │    Sales │ Share │
├────────────────────────┼───────┼──────────┼───────┤
│ Assam                  │   120 │   540.00 │ 31.1% │
│ 玉露 gyokuro           │    18 │   378.00 │ 21.8% │
│ Rooibos                │     0 │     0.00 │  0.0% │
│ Darjeeling first flush │    64 │   819.20 │ 47.2% │
├────────────────────────┼───────┼──────────┼───────┤
│ Total                  │       │ 1,737.20 │       │
╰────────────────────────┴───────┴──────────┴───────╯
Not sold: Rooibos
`);
});

test("the linter's report", () => {
  expect(run('lint-report.js').stdout).toBe(`\
src/index.js
   3:10  error    'path' is imported but never used  no-unused-vars
  118:5  warning  Remove this call to console.log    no-console

src/設定.js
  27:14  error  Compare with '===', not '=='  eqeqeq

✖ 3 problems
`);
});

test('the outdated packages', () => {
  expect(run('outdated.js').stdout).toBe(`\
╭──────────┬─────────┬────────┬────────┬────────────────────────╮
│ Package  │ Current │ Latest │   Size │ Notes                  │
├──────────┼─────────┼────────┼────────┼────────────────────────┤
│ kettle   │ 1.9.2   │ 2.0.0  │ 1.5 MB │ Needs Node 22 or later │
│ teapot   │ 4.1.0   │ 4.3.1  │ 592 kB │ Pours twice as fast    │
│ strainer │ 0.7.3   │ 0.7.4  │  17 kB │ Fixes a leak           │
├──────────┼─────────┼────────┼────────┼────────────────────────┤
│ Total    │         │        │ 2.1 MB │                        │
╰──────────┴─────────┴────────┴────────┴────────────────────────╯
`);
});

test('the dependency tree', () => {
  expect(run('dependency-tree.js').stdout).toBe(`\
tea-shop 1.0.0
├─ kettle 1.9.2
│  ├─ thermostat 3.0.1
│  │  └─ kettle 1.9.2 [Circular]
│  └─ whistle 0.2.0
│     No longer maintained: use the bell of kettle 2
└─ teapot 4.1.0
   └─ strainer 0.7.3
`);
});

test('the update notice', () => {
  expect(run('update-notice.js').stdout).toBe(`\
╭─ tea-shop ────────────────────────────────╮
│                                           │
│      Update available: 1.0.0 → 1.2.0      │
│   Run npm install -g tea-shop to get it   │
│                                           │
╰───────────────────────────────────────────╯
`);
});

test.each(['lint-report.js', 'outdated.js', 'dependency-tree.js', 'update-notice.js'])(
  '%s fits 40 columns',
  (name) => {
    const sandbox = createSandbox({ 'narrow.js': "import { say } from 'sayfmt'; say.set({ wrap: 40 });" });
    const { stdout, status } = sandbox.node(['--import', './narrow.js', pathOf(name)]);
    expect(status).toBe(0);
    expect(width(stdout)).toBeLessThanOrEqual(40);
  },
);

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

test('the e-mails', () => {
  expect(run('mail.js').stdout).toBe(`\
<!doctype html>
<title>Reset your password</title>
<main>
  <p>Hello Ada &lt;admin&gt;,</p>
  <p>This link works for 2 hours.</p>
  <a class="button primary" href="https://example.com/reset">Reset the password of <b>ada@example.com</b></a>
</main>
<footer>
  <p>If you did not ask for this, ignore it.</p>
  <p>Leaf &amp; Kettle, 4 Mill Lane, Ely</p>
</footer>

<!doctype html>
<title>Order A-1042 is on its way</title>
<main>
  <p>Hello Ada &lt;admin&gt;,</p>
  <ul>
    <li>Salt &amp; pepper mill × 2</li>
    <li>Teapot</li>
  </ul>
  <a class="button quiet" href="https://example.com/track?id=7&amp;lang=en">Track the parcel</a>
</main>
<footer>
  <p>Leaf &amp; Kettle, 4 Mill Lane, Ely</p>
</footer>
`);
});

test('the nginx site that overrides another', () => {
  expect(run('nginx-api.js').stdout).toBe(`\
server {
    listen 80;
    server_name api.example.com;
    client_max_body_size 20m;
    add_header X-Frame-Options DENY;
    add_header Access-Control-Allow-Origin "https://example.com";

    location / {
        proxy_pass http://localhost:3000;
        proxy_set_header Host $host;
    }
}
`);
});

test("a customer's template", () => {
  expect(run('customer-template.js').stdout).toBe(`\

-- draft
1:9 There is no field "customer.nmae". Did you mean "name"?
2:28 This template cannot use "reverse". Use toReversed.
3:15 This template cannot use !raw, since every value must be escaped. Leave it out.
3:22 ".2q" is not a format spec. Write [[fill]align][sign][z][#][0][width][,][.precision][L][type] as in ">10,.2f", or date codes.
5:26 Expected a value. For a plain "$<", write "$<<".

-- corrected
path                 optional  line
customer.nickname    true         1
customer.name        false        1
order.items[].name   false        3
order.items[].qty    false        3
order.items[].price  false        3
<p>Dear Ada &amp; Co,</p>
<p>Teapot: 32.00</p>
<p>Tea: 9.00</p>

-- greedy
path  optional  line
1:1 A value is over the limit of 1,000,000 characters. Make it shorter.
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
  expect(stops).toHaveLength(14);
  for (let index = 0; index < stops.length; index += 2)
    expect(stops[index + 1]).toBe(run(stops[index]).stdout);
  expect(stderr).toContain('debugging.js');
  expect(width(stdout)).toBeLessThanOrEqual(80);
});
