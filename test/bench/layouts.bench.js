// A page in a layout, with a component in each of 100 rows. The component has an argument and a body.
import Handlebars from 'handlebars';
import { Liquid } from 'liquidjs';
import nunjucks from 'nunjucks';
import { Template } from 'sayfmt';
import { warmUp } from './engines.js';
import { checkEqual, race, report } from './measure.js';

const orders = Array.from({ length: 100 }, (_, index) => ({
  id: 1000 + index,
  url: `/orders/${index}`,
  name: ['Ada Byron', 'Smith & Sons', 'Priya Nair', 'Joe Green'][index % 4],
}));
const data = { title: 'Orders & payments', orders };

const OUR_FILES = {
  layout: '<title>$<title></title>\n<table>\n$<#body>\n</table>\n$<#slot footer>\n<p>Thanks</p>\n$<#end>\n',
  link: '<a href="$<href>">$<#body></a>',
};

function compileOurs(head, link) {
  const row = `<tr><td>$<order.id></td><td>$<#embed ${link}><b>$<order.name></b>$<#end></td></tr>`;
  const source = `${head}$<#embed 'layout'>\n$<#for order of orders>\n${row}\n$<#end>\n$<#end>`;
  const template = new Template(source, { escape: 'html', includes: OUR_FILES });
  return () => template.render(data);
}

function compileNunjucks() {
  const files = {
    layout:
      '<title>{{ title }}</title>\n<table>\n{% block body %}{% endblock %}</table>\n{% block footer %}<p>Thanks</p>{% endblock %}',
    page: `{% extends 'layout' %}{% macro link(href) %}<a href="{{ href }}">{{ caller() }}</a>{% endmacro %}
      {% block body %}{% for order in orders %}<tr><td>{{ order.id }}</td><td>{% call link(order.url) %}<b>{{ order.name }}</b>{% endcall %}</td></tr>\n{% endfor %}{% endblock %}`,
  };
  const page = new nunjucks.Environment({ getSource: (path) => ({ src: files[path], path }) }).getTemplate(
    'page',
  );
  return () => page.render(data);
}

function compileHandlebars() {
  const handlebars = Handlebars.create();
  handlebars.registerPartial({
    layout: '<title>{{title}}</title>\n<table>\n{{> @partial-block}}</table>\n<p>Thanks</p>',
    link: '<a href="{{href}}">{{> @partial-block}}</a>',
  });
  const page = handlebars.compile(
    '{{#> layout}}{{#each orders}}<tr><td>{{id}}</td><td>{{#> link href=url}}<b>{{name}}</b>{{/link}}</td></tr>\n{{/each}}{{/layout}}',
  );
  return () => page(data);
}

function compileLiquid() {
  const templates = {
    layout:
      '<title>{{ title }}</title>\n<table>\n{% block body %}{% endblock %}</table>\n{% block footer %}<p>Thanks</p>{% endblock %}',
    // Liquid cannot hand a body to a component, so it gets the name as an argument.
    link: '<a href="{{ href }}"><b>{{ name }}</b></a>',
  };
  const liquid = new Liquid({ templates, cache: true, outputEscape: 'escape' });
  const page = liquid.parse(
    "{% layout 'layout' %}{% block body %}{% for order in orders %}<tr><td>{{ order.id }}</td><td>{% render 'link', href: order.url, name: order.name %}</td></tr>\n{% endfor %}{% endblock %}",
  );
  return () => liquid.renderSync(page, data);
}

warmUp();
const peers = { Nunjucks: compileNunjucks(), Handlebars: compileHandlebars(), LiquidJS: compileLiquid() };
const OURS = {
  'a #define': compileOurs(`$<#define link(href)>${OUR_FILES.link}$<#end>\n`, 'link(order.url)'),
  'a file': compileOurs('', "'link' with { href: order.url }"),
};
for (const [name, sayfmt] of Object.entries(OURS)) {
  const contestants = { sayfmt, ...peers };
  checkEqual(contestants);
  report(`A page in a layout, with ${name} in each of 100 rows`, race(contestants), {
    Nunjucks: 1,
    Handlebars: 1,
    LiquidJS: 1,
  });
}
