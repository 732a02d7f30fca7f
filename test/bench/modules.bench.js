// The modules of `sayfmt compile`, beside other engines that turn a template into code.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { Eta } from 'eta';
import Handlebars from 'handlebars';
import pug from 'pug';
import { Template } from 'sayfmt';
import { LETTER, makeOrders, PAGES, PEOPLE } from '../support/pages.js';
import { compileAll, toSource, warmUp } from './engines.js';
import { checkEqual, race, report, reportFigure } from './measure.js';

const ROOT = join(import.meta.dirname, '../..');

const ETA_PAGE = `<h1><%= it.title %></h1>
<table><% for (const order of it.orders) { %><tr><td><%= order.id %></td><td><%= order.customer.name %></td>\
<td><%= order.customer.town %></td><td><%= order.item %></td>\
<td><% if (order.paid) { %><b>paid</b><% } else { %>due<% } %></td></tr>
<% } %></table>`;

const HANDLEBARS_PAGE = `<h1>{{title}}</h1>
<table>{{#each orders}}<tr><td>{{id}}</td><td>{{customer.name}}</td><td>{{customer.town}}</td><td>{{item}}</td>\
<td>{{#if paid}}<b>paid</b>{{else}}due{{/if}}</td></tr>
{{/each}}</table>`;

const PUG_PAGE = `h1= self.title
!= '\\n'
table
  each order in self.orders
    tr
      td= order.id
      td= order.customer.name
      td= order.customer.town
      td= order.item
      td
        if order.paid
          b paid
        else
          | due
    != '\\n'`;

const ENTITIES = { '"': '&quot;', '&': '&amp;', "'": '&#39;', '<': '&lt;', '>': '&gt;' };
const escape = (text) => (/[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (char) => ENTITIES[char]) : text);

function writePage({ title, orders }) {
  let rows = '';
  for (const { id, customer, item, paid } of orders)
    rows += `<tr><td>${id}</td><td>${escape(customer.name)}</td><td>${escape(customer.town)}</td><td>${escape(item)}</td><td>${paid ? '<b>paid</b>' : 'due'}</td></tr>\n`;
  return `<h1>${escape(title)}</h1>\n<table>${rows}</table>`;
}

function precompile(source, options) {
  const code = Handlebars.precompile(source, { knownHelpersOnly: true, data: false, ...options });
  return Handlebars.template(new Function(`return ${code}`)());
}

function raceFills(job, fills, rows, limits) {
  const contestants = Object.fromEntries(
    Object.entries(fills).map(([name, fill]) => [name, (index) => fill(rows[index % rows.length])]),
  );
  checkEqual(contestants);
  report(job, race(contestants), limits);
}

/** Compiles `files` in `folder`, and gives the function of each. */
async function compileModules(folder, files) {
  for (const name of ['views', 'node_modules']) mkdirSync(join(folder, name));
  symlinkSync(ROOT, join(folder, 'node_modules/sayfmt'));
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, 'views', name), text);
  const args = [join(ROOT, 'dist/cli.js'), 'compile', 'views', '--out', 'out', '--quiet'];
  spawnSync(process.execPath, args, { cwd: folder, stdio: 'inherit' });
  const load = async (name) => [name, (await import(pathToFileURL(join(folder, `out/${name}.js`)))).default];
  return Object.fromEntries(await Promise.all(Object.keys(files).map(load)));
}

// Templates of other shapes too, so that the runtime has seen more than the page.
const others = Array.from({ length: 50 }, (_, index) => [
  `other${index}.${index % 2 ? 'html' : 'txt'}`,
  `$<#for { a${index}: a } of xs>$<#if a.b${index}>$<a.b${index}:>3>$<#end>$<loop.index>$<s${index}>$<#end>`,
]);

const folder = mkdtempSync(join(tmpdir(), 'sayfmt-'));
try {
  const files = { ...PAGES, 'letter.txt': toSource('sayfmt', LETTER), ...Object.fromEntries(others) };
  const modules = await compileModules(folder, files);
  warmUp();
  for (const [index, [name]] of others.entries()) {
    const xs = Array.from({ length: 20 }, (_, n) => ({ [`a${index}`]: { [`b${index}`]: n % 3 } }));
    for (let count = 0; count < 50; count++) modules[name]({ xs, [`s${index}`]: 'a < b' });
  }

  const eta = new Eta({ autoTrim: false });
  const etaPage = eta.compile(ETA_PAGE);
  const template = new Template(PAGES['page.html'], { escape: 'html' });
  const pages = {
    'sayfmt compile': modules['page.html'],
    'native literal': writePage,
    Eta: (data) => etaPage.call(eta, data),
    Pug: pug.compile(PUG_PAGE, { self: true, compileDebug: false }),
    'Handlebars, precompiled': precompile(HANDLEBARS_PAGE),
    Template: (data) => template.render(data),
  };
  raceFills('A compiled page of 100 rows', pages, [makeOrders(100)], { Eta: 0.85 });

  const letters = {
    'sayfmt compile': modules['letter.txt'],
    ...compileAll(['native literal', 'Eta'], LETTER),
    Pug: pug.compile(`| ${LETTER.replace(/#(\w+)/g, '!{self.$1}')}`, { self: true, compileDebug: false }),
    'Handlebars, precompiled': precompile(toSource('Handlebars', LETTER), { noEscape: true }),
    Template: compileAll(['sayfmt'], LETTER).sayfmt,
  };
  raceFills('A compiled letter of four values', letters, PEOPLE, { Eta: 1 });

  console.log('\nA compiled page, bundled for a browser, minified and gzipped');
  for (const [label, name, limit] of [
    ['as it is', 'page.html', 14],
    ['with number specs', 'specs.html', 24],
    ['with conversions too', 'conversions.html', 32],
  ]) {
    const options = { bundle: true, minify: true, format: 'esm', write: false };
    const { outputFiles } = buildSync({ ...options, entryPoints: [join(folder, `out/${name}.js`)] });
    reportFigure(label, gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000, ' kB', limit);
  }
} finally {
  rmSync(folder, { recursive: true });
}
