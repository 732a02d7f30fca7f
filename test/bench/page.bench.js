// A page of rows with a loop, a condition, nested fields and HTML escaping.
import { Eta } from 'eta';
import Handlebars from 'handlebars';
import { Liquid } from 'liquidjs';
import Mustache from 'mustache';
import nunjucks from 'nunjucks';
import { Template } from 'sayfmt';
import { makeOrders } from '../support/pages.js';
import { warmUp } from './engines.js';
import { checkEqual, race, report, reportFigure } from './measure.js';

const eta = new Eta({ autoTrim: false });
const liquid = new Liquid({ outputEscape: 'escape' });

/** For each engine, its words for the parts of the page, and how it turns a source into a function of the data. */
const ENGINES = {
  sayfmt: {
    value: (path) => `$<${path}>`,
    loop: ['$<#for order of orders>', '$<#end>'],
    branch: ['$<#if order.paid>', '$<#else>', '$<#end>'],
    compile(source) {
      const template = new Template(source, { escape: 'html' });
      return (data) => template.render(data);
    },
  },
  Eta: {
    value: (path) => `<%= ${path.replace(/^title/, 'it.$&')} %>`,
    loop: ['<% for (const order of it.orders) { %>', '<% } %>'],
    branch: ['<% if (order.paid) { %>', '<% } else { %>', '<% } %>'],
    compile(source) {
      const fn = eta.compile(source);
      return (data) => fn.call(eta, data);
    },
  },
  Handlebars: {
    value: (path) => `{{${path.replace('order.', '')}}}`,
    loop: ['{{#each orders}}', '{{/each}}'],
    branch: ['{{#if paid}}', '{{else}}', '{{/if}}'],
    compile: (source) => Handlebars.compile(source, { knownHelpersOnly: true, data: false }),
  },
  Mustache: {
    value: (path) => `{{${path.replace('order.', '')}}}`,
    loop: ['{{#orders}}', '{{/orders}}'],
    branch: ['{{#paid}}', '{{/paid}}{{^paid}}', '{{/paid}}'],
    compile: (source) => (data) => Mustache.render(source, data),
  },
  LiquidJS: {
    value: (path) => `{{ ${path} }}`,
    loop: ['{% for order in orders %}', '{% endfor %}'],
    branch: ['{% if order.paid %}', '{% else %}', '{% endif %}'],
    compile(source) {
      const parsed = liquid.parse(source);
      return (data) => liquid.renderSync(parsed, data);
    },
  },
  Nunjucks: {
    value: (path) => `{{ ${path} }}`,
    loop: ['{% for order in orders %}', '{% endfor %}'],
    branch: ['{% if order.paid %}', '{% else %}', '{% endif %}'],
    compile(source) {
      const template = nunjucks.compile(source, new nunjucks.Environment(null, { autoescape: true }));
      return (data) => template.render(data);
    },
  },
};

function compilePage({ value, loop, branch, compile }) {
  const cells = ['order.id', 'order.customer.name', 'order.customer.town', 'order.item'].map(
    (path) => `<td>${value(path)}</td>`,
  );
  const state = `<td>${branch[0]}<b>paid</b>${branch[1]}due${branch[2]}</td>`;
  return compile(
    `<h1>${value('title')}</h1>\n<table>${loop[0]}<tr>${cells.join('')}${state}</tr>\n${loop[1]}</table>`,
  );
}

warmUp();
// Blocks of other shapes too, so that our loop has seen more than the page.
for (let index = 0; index < 50; index++) {
  const source = `$<#for { a${index}: a } of xs>$<#if a.b${index}>$<a.b${index}:>3>$<#end>$<loop.index>$<#end>`;
  const template = new Template(source, { escape: index % 2 ? 'html' : false });
  const xs = Array.from({ length: 200 }, (_, n) => ({ [`a${index}`]: { [`b${index}`]: n % 3 } }));
  template.render({ xs });
}

const pages = Object.entries(ENGINES).map(([name, engine]) => [name, compilePage(engine)]);
const data = makeOrders(100);
const contestants = Object.fromEntries(pages.map(([name, fill]) => [name, () => fill(data)]));
checkEqual(contestants);
report('A page of 100 rows', race(contestants), { Eta: 1.3 });

const sandboxed = compilePage({
  ...ENGINES.sayfmt,
  compile(source) {
    const template = new Template(source, { escape: 'html', sandbox: true });
    return (rows) => template.render(rows);
  },
});
const inSandbox = {
  sayfmt: () => sandboxed(data),
  'outside it': contestants.sayfmt,
  LiquidJS: contestants.LiquidJS,
};
checkEqual(inSandbox);
report('The page in the sandbox', race(inSandbox), { 'outside it': 2, LiquidJS: 1 });

const [[, fill]] = pages;
const sizes = [100, 1000, 10_000, 100_000];
const times = Object.values(
  race(Object.fromEntries(sizes.map(makeOrders).map((rows, index) => [sizes[index], () => fill(rows)]))),
);
console.log('\nThe time for ten times the rows');
for (let index = 1; index < sizes.length; index++)
  reportFigure(
    `from ${sizes[index - 1].toLocaleString('en')} rows`,
    times[index] / times[index - 1],
    '×',
    25,
  );
