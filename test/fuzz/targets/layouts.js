// Writes a random chain of up to three templates in our syntax and in that of Nunjucks, and compares what they print.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import nunjucks from 'nunjucks';
import { Template } from '../../../src/index.ts';
import { mix, pick } from '../generators.js';

const word = mix([...'ab<>&"', '$<n>'], 3);
const data = fc.record({ word, flag: fc.boolean(), items: fc.array(word, { maxLength: 2 }) });

const { body } = fc.letrec((tie) => ({
  body: fc.array(tie('node'), { maxLength: 4 }),
  node: fc.oneof(
    { maxDepth: 3 },
    fc.record({ text: mix(['a', 'b', '<p>', '&'], 3) }),
    fc.constant({ value: true }),
    fc.constant({ super: true }),
    fc.record({ slot: tie('body') }),
    fc.record({ slot: tie('body') }),
    fc.record({ if: tie('body') }),
    fc.record({ for: tie('body') }),
    fc.record({ embed: tie('body') }),
  ),
}));
/** `target` picks one of the slots that the templates above have. */
const overrides = fc.array(fc.record({ target: fc.nat(20), body }), { minLength: 1, maxLength: 3 });

const OURS = {
  value: (name) => `$<${name}>`,
  extend: (name) => [`$<#embed '${name}'>`, '$<#end embed>'],
  slot: (name) => [`$<#slot ${name}>`, '$<#end slot>'],
  override: (name) => [`$<#override ${name}>`, '$<#end override>'],
  if: ['$<#if flag>', '$<#end>'],
  for: ['$<#for item of items>', '$<#end>'],
  embed: (argument) => [`$<#embed card(${argument})>`, '$<#end>'],
  define: "$<#define card(title, mark = '!')>[$<title>$<mark>$<#body>$<#if flag>$<#body>$<#end>]$<#end>",
  super: '$<#super>',
};

const THEIRS = {
  value: (name) => `{{ ${name} }}`,
  extend: (name) => [`{% extends '${name}' %}`, ''],
  slot: (name) => [`{% block ${name} %}`, '{% endblock %}'],
  override: (name) => [`{% block ${name} %}`, '{% endblock %}'],
  if: ['{% if flag %}', '{% endif %}'],
  for: ['{% for item in items %}', '{% endfor %}'],
  embed: (argument) => [`{% call card(${argument}) %}`, '{% endcall %}'],
  define:
    "{% macro card(title, mark = '!') %}[{{ title }}{{ mark }}{{ caller() }}{% if flag %}{{ caller() }}{% endif %}]{% endmacro %}",
  super: '{{ super() }}',
};

/** The source of each level, by its number. With `end`, each directive has a line to itself. */
function writeChain(base, children, syntax, end) {
  const slots = [];
  const enclose = ([open, close], inside, { depth }) =>
    end
      ? `${end}${' '.repeat(depth)}${open}${end}${inside}${end}${' '.repeat(depth)}${close}${end}`
      : open + inside + close;
  const write = (nodes, place) => nodes.map((node) => writeNode(node, place)).join('');

  function writeNode(node, place) {
    const nest = (pair, nodes, changes) =>
      enclose(pair, write(nodes, { ...place, ...changes, depth: place.depth + 1 }), place);
    if ('text' in node) return node.text;
    if (node.value) return syntax.value(place.name);
    if (node.super) return place.hasSuper ? syntax.super : '';
    if (node.if) return nest(syntax.if, node.if);
    if (node.for) return nest(syntax.for, node.for, { name: 'item' });
    if (node.embed) return nest(syntax.embed(place.name), node.embed, { isInCall: true });
    // Nunjucks prints a block that is inside a call to the wrong buffer.
    if (place.isInCall) return write(node.slot, place);
    // There, a new block has no `super()`.
    return nest(syntax.slot(`s${slots.push(0) - 1}`), node.slot, { name: 'word', hasSuper: false });
  }

  const sources = [syntax.define + write([{ slot: [] }, ...base], { name: 'word', depth: 0 })];
  for (const child of children) {
    const count = slots.length;
    const bySlot = new Map(child.map(({ target, body: nodes }) => [`s${target % count}`, nodes]));
    const parts = Array.from(bySlot, ([name, nodes]) =>
      enclose(syntax.override(name), write(nodes, { name: 'word', depth: 2, hasSuper: true }), { depth: 1 }),
    );
    sources.push(syntax.define + enclose(syntax.extend(sources.length - 1), parts.join(''), { depth: 0 }));
  }
  return sources;
}

export default [
  {
    name: 'layouts and components print what those of Nunjucks do, but for the white space around lines',
    input: fc.tuple(body, fc.array(overrides, { maxLength: 2 }), data, pick(['', '\n', '\r\n'])),
    runs: 400,
    check([base, children, scope, end]) {
      const ours = writeChain(base, children, OURS, end);
      const theirs = writeChain(base, children, THEIRS, end);
      const loader = { getSource: (name) => ({ src: theirs[name], path: name }) };
      const expected = new nunjucks.Environment(loader).render(String(children.length), scope);
      const found = new Template(ours.at(-1), { includes: { ...ours }, escape: 'html' }).render(scope);
      assert.equal(end ? found.replace(/\s/g, '') : found, expected.replace(/\s/g, ''));
    },
  },
];
