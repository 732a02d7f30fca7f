// Writes one random template in our syntax and in that of Handlebars, and compares what they print.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import Handlebars from 'handlebars';
import { Template } from '../../../src/index.ts';
import { mix, pick } from '../generators.js';

const handlebars = Handlebars.create();
handlebars.registerHelper('fromOne', (index) => index + 1);

// Handlebars has other entities for ', = and `, and takes an empty list for false, so the data has none of those.
const word = mix([...'ab <>&"{}$', '$<n>', '{{n}}'], 4);
const { record } = fc.letrec((tie) => ({
  record: fc.record({
    word,
    count: fc.nat(2),
    flag: fc.boolean(),
    items: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('record'), { maxLength: 3 })),
  }),
}));

/** A member of the data or of an enclosing loop's item. `up` picks which. */
const member = (...keys) => fc.record({ up: fc.nat(3), key: pick(keys) });
const condition = fc.oneof(member('flag', 'count', 'word'), fc.record({ loop: pick(['first', 'last']) }));
/** A directive has a line to itself, with this white space around it, or else stands between words. */
const place = fc.option(fc.tuple(pick(['', '  ', '\t']), pick(['', ' '])));
const places = fc.array(place, { minLength: 3, maxLength: 3 });

/** Ways to print the template `part`, with the expression `…` as its word. */
const INCLUDES = [
  '$<#include part with { word: … }>',
  '$<#embed part with { word: … } only>$<#end>',
  '$<#embed layout>$<#include part with { word: … }>$<#end>',
  '$<#embed layout>$<#override all>$<#include part with { word: … }>$<#end>$<#end>',
  '$<#define c(word)>$<#include part>$<#end>$<#include c(…)>',
];
const layout = new Template('$<#slot all>$<#body>$<#end>');

const { body } = fc.letrec((tie) => ({
  body: fc.array(tie('node'), { maxLength: 4 }),
  node: fc.oneof(
    { maxDepth: 4 },
    fc.record({ text: mix(['a', 'b', ' ', '\n', '\t', '<p>', '&'], 5) }),
    fc.record({ value: fc.oneof(member('word', 'count'), fc.constant({ loop: 'index' })) }),
    fc.record({ comment: pick(['note', 'two\nlines', '> }}']), places }),
    fc.record({ include: member('word'), form: pick(INCLUDES), places }),
    fc.record({ if: condition, body: tie('body'), else: fc.option(tie('body')), places }),
    fc.record({ if: condition, body: tie('body'), elseIf: condition, else: tie('body'), places }),
    fc.record({ for: member('items'), body: tie('body'), else: fc.option(tie('body')), places }),
  ),
}));

const OURS = {
  loop: (name) => `loop.${name}`,
  root: (key) => key,
  value: (expression) => `$<${expression}>`,
  comment: (text) => `$<#-- ${text} -->`,
  include: (expression, isAlone, form) => form.replace('…', expression),
  if: (test) => `$<#if ${test}>`,
  else: (test) => (test ? `$<#else if ${test}>` : '$<#else>'),
  for: (items, name) => `$<#for ${name} of ${items}>`,
  end: () => '$<#end>',
};

const THEIRS = {
  loop: (name) => (name === 'index' ? 'fromOne @index' : `@${name}`),
  root: (key) => `@root.${key}`,
  value: (expression) => `{{${expression}}}`,
  comment: (text) => `{{!-- ${text} --}}`,
  // A partial on a line of its own takes the line's end with it, and so must bring one.
  include: (expression, isAlone) => `{{> ${isAlone ? 'line' : 'part'} word=${expression}}}`,
  if: (test) => `{{#if ${test}}}`,
  else: (test) => (test ? `{{else if ${test}}}` : '{{else}}'),
  for: (items, name) => `{{#each ${items} as |${name}|}}`,
  end: (type) => (type === 'if' ? '{{/if}}' : '{{/each}}'),
};

function write(nodes, syntax, depth = 0) {
  return nodes.map((node) => writeNode(node, syntax, depth)).join('');
}

function writeNode(node, syntax, depth) {
  const read = ({ loop, up, key }) => {
    if (loop) return depth > 0 ? syntax.loop(loop) : syntax.root('count');
    return up < depth ? `item${depth - up}.${key}` : syntax.root(key);
  };
  const put = (directive, index) => {
    const space = node.places[index];
    // Handlebars fails to remove the indent of the `{{/if}}` after an `{{else if}}`.
    const indent = node.elseIf && index === 2 ? '' : space?.[0];
    return space ? `\n${indent}${directive}${space[1]}\n` : `(${directive})`;
  };
  if ('text' in node) return node.text;
  if (node.value) return syntax.value(read(node.value));
  if (node.comment) return put(syntax.comment(node.comment), 0);
  if (node.include) {
    const [indent] = node.places[0] ?? [];
    const directive = syntax.include(read(node.include), indent !== undefined, node.form);
    return indent === undefined ? `(${directive})` : `\n${indent}${directive}\n`;
  }
  const type = node.if ? 'if' : 'for';
  return [
    put(syntax[type](read(node[type]), `item${depth + 1}`), 0),
    write(node.body, syntax, node.for ? depth + 1 : depth),
    node.else ? put(syntax.else(node.elseIf && read(node.elseIf)), 1) + write(node.else, syntax, depth) : '',
    put(syntax.end(type), 2),
  ].join('');
}

export default [
  {
    name: 'nested blocks print what those of Handlebars do, with LF and with CRLF',
    input: fc.tuple(body, record, pick(['\n', '\r\n'])),
    runs: 1000,
    check([nodes, data, eol]) {
      // A source that starts with a line break would be dedented.
      const withEnds = (source) => `.${source}`.replaceAll('\n', eol);
      const part = new Template(withEnds('<b>\n$<word>.'));
      const ours = new Template(withEnds(write(nodes, OURS)), { escape: 'html', scope: { part, layout } });
      const theirs = handlebars.compile(withEnds(write(nodes, THEIRS)));
      const partials = { part: withEnds('<b>\n{{word}}.'), line: withEnds('<b>\n{{word}}.\n') };
      assert.equal(ours.render(data), theirs(data, { partials }));
    },
  },
];
