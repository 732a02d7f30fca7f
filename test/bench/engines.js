// Each template engine in its fastest fair use: compiled once, with no escaping and no `with` statement.
import { Eta } from 'eta';
import Handlebars from 'handlebars';
import { Liquid } from 'liquidjs';
import lodash from 'lodash';
import Mustache from 'mustache';
import pupa from 'pupa';
import { Template } from 'sayfmt';

const eta = new Eta({ autoEscape: false, autoTrim: false });
const liquid = new Liquid();

/** For each engine, how it writes a placeholder, and how it turns a source into a function of the data. */
export const ENGINES = {
  sayfmt: {
    write: (name) => `$<${name}>`,
    compile(source) {
      const template = new Template(source);
      return (data) => template.render(data);
    },
  },
  'native literal': {
    write: (name) => `\${data.${name}}`,
    // Compiled from text, it is still the literal that a user would have typed.
    compile: (source) => new Function('data', `return \`${source}\`;`),
  },
  Eta: {
    write: (name) => `<%~ it.${name} %>`,
    compile(source) {
      const fn = eta.compile(source);
      return (data) => fn.call(eta, data);
    },
  },
  lodash: {
    write: (name) => `<%= data.${name} %>`,
    compile: (source) => lodash.template(source, { variable: 'data' }),
  },
  Handlebars: {
    write: (name) => `{{${name}}}`,
    compile: (source) => Handlebars.compile(source, { noEscape: true, knownHelpersOnly: true, data: false }),
  },
  Mustache: {
    write: (name) => `{{&${name}}}`,
    compile: (source) => (data) => Mustache.render(source, data),
  },
  LiquidJS: {
    write: (name) => `{{ ${name} }}`,
    compile(source) {
      const parsed = liquid.parse(source);
      return (data) => liquid.renderSync(parsed, data);
    },
  },
  pupa: {
    write: (name) => `{${name}}`,
    compile: (source) => (data) => pupa(source, data),
  },
};

/** `text` has `#name` for each placeholder. */
export function toSource(engine, text) {
  return text.replace(/#([\w.]+\w)/g, (_, name) => ENGINES[engine].write(name));
}

/** A function of the data for each of the named engines. */
export function compileAll(engines, text) {
  return Object.fromEntries(engines.map((name) => [name, ENGINES[name].compile(toSource(name, text))]));
}

/** Fills many templates from many shapes of data, so that no engine's code has seen just one. */
export function warmUp() {
  for (let index = 0; index < 50; index++) {
    const data = { [`a${index}`]: 'text', [`b${index}`]: index, [`c${index}`]: { inner: 'deep' } };
    const fills = compileAll(Object.keys(ENGINES), `#a${index}, #b${index} and #c${index}.inner!`);
    for (const fill of Object.values(fills)) for (let count = 0; count < 200; count++) fill(data);
  }
}
