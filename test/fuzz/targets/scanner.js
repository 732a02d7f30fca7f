import assert from 'node:assert/strict';
import fc from 'fast-check';
import { escapeTemplate, fmt, Template, TemplateError } from '../../../src/index.ts';
import { createScope } from '../../expression/support.js';
import { join, mix, pick, spoil } from '../generators.js';
import { createExpressions } from './expressions.js';

const PIECES = [...'$<>{}()[]:!=?\'"`/\\ \n.,ars1f%😀\ufdd0\ud800', '$<', '${', 'sh', '=>'];

const INCLUDED = new Template('$<a>\n$<s>$<#body>\n  $<#slot b(a)>$<#end>');
const DIRECTIVES = ['if a', 'else', 'else if s', 'end', 'end if', 'end for', 'for x of [1, 2]', 'let x = a']
  .concat([
    'raw',
    'end raw',
    '-- c --',
    'include t',
    'include t with { a }',
    "include 'f'",
    'if ',
    'for ',
    '--',
    ...[
      'embed t',
      'embed t with { a } only',
      'embed c(a)',
      'include c',
      'body',
      'super',
      'end embed',
      'end slot',
    ],
    ...[
      'slot b',
      'slot b(a)',
      'override b',
      'override b(x)',
      'define c',
      'define c(x = a)',
      'params { a: 1 }',
    ],
  ])
  .flatMap((directive) => [`«#${directive}»`, `«#${directive}`]);

const noise = mix(PIECES, 14);
const brackets = pick(['$<>', '<>', '{}']);
const field = fc.tuple(createExpressions(' '), pick(['', '!r', '!s:>6', '!r!s:*^9', '!s:*>8']), noise);

const { withBlocks } = fc.letrec((tie) => ({
  withBlocks: fc
    .array(
      fc.oneof(
        { maxDepth: 3 },
        pick(['a', ' ', '\n', '\r\n', '«a»', '«#let x = a»', '«#-- c --»', '«#include t»']),
        join(pick(['«#if a»', '«#for x of [1, 2]»']), tie('withBlocks'), pick(['', '«#else»']), '«#end»'),
        join(pick(['«#embed t»', '«#slot b»']), tie('withBlocks'), pick(['', '«#body»']), '«#end»'),
        join('«#embed t»«#override b(x)»', tie('withBlocks'), pick(['', '«#super»']), '«#end»«#end»'),
        join(
          '«#define c(x)»«#body»',
          tie('withBlocks'),
          '«#end»',
          pick(['«#include c»', '«#embed c(a)»a«#end»']),
        ),
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join('')),
}));

/** `«` and `»` stand for the template's brackets. */
function inBrackets(text, placeholders) {
  return text.replaceAll('«', () => placeholders.slice(0, -1)).replaceAll('»', placeholders.at(-1));
}

function checkAnyText([text, placeholders]) {
  const source = inBrackets(text, placeholders);
  try {
    assert.equal(typeof fmt(source, { a: 1, s: 'x', t: INCLUDED }, { placeholders }), 'string');
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    assert.ok(error.column <= source.split(/\r\n?|\n/)[error.line - 1].length + 1, error);
    // A fault in our own code would be wrapped too, so it is told apart by its kind.
    if (error.code === 'evaluation')
      assert.match(error.message, /cannot be called|has no members|not iterable|before it has a value/);
    return 'refused';
  }
}

function checkWithoutFilling([text, placeholders, sandbox]) {
  const source = inBrackets(text, placeholders);
  const options = { placeholders, sandbox, includes: { f: source } };
  const errors = Template.validate(source, { ...options, sample: { a: 1, s: 'x', t: INCLUDED } });
  for (const error of errors) assert.ok(error instanceof TemplateError && error.code !== 'evaluation', error);
  let template;
  try {
    template = new Template(source, options);
  } catch (error) {
    assert.ok(errors.length > 0, error);
    return 'refused';
  }
  const roots = template.fields.map(({ path }) => /^[^.[]*/.exec(path)[0]);
  if (template.check({}).length === 0 || errors.length > 0) return;
  // It fails without a scope, so it must read something from it.
  assert.ok(roots.length > 0 || template.check({}).every(({ reason }) => !reason.includes('not in scope')));
}

export default [
  {
    name: 'validate and fields never throw, and the constructor accepts what validate passes',
    input: fc.tuple(
      fc.oneof(
        spoil(spoil(withBlocks, [...DIRECTIVES, '']), [...PIECES, ...DIRECTIVES, ...Array(60).fill('')]),
        mix(DIRECTIVES, 8),
        join('«', createExpressions(' '), '»'),
      ),
      brackets,
      fc.boolean(),
    ),
    runs: 1500,
    check: checkWithoutFilling,
  },
  {
    name: 'random text gives a result, or a TemplateError with a place in it',
    input: fc.tuple(join(pick(['', '«', '«a', '«a:']), noise), brackets),
    runs: 10_000,
    check: checkAnyText,
  },
  {
    name: 'so do random directives, whole and broken',
    input: fc.tuple(spoil(withBlocks, [...PIECES, ...DIRECTIVES, ...Array(20).fill('')]), brackets),
    runs: 5000,
    check: checkAnyText,
  },
  {
    name: 'a raw block prints its text, and a comment nothing',
    input: fc.tuple(mix([...PIECES, ...DIRECTIVES], 8), brackets),
    runs: 3000,
    check([content, placeholders]) {
      const text = inBrackets(content, placeholders);
      const fill = (before, after) =>
        fmt(inBrackets(before, placeholders) + text + inBrackets(after, placeholders), {}, { placeholders });
      if (/#end raw|--/.test(text)) return 'ends early';
      assert.equal(fill('a«#raw»', '«#end raw»b'), `a${text}b`);
      assert.equal(fill('a«#--', '--»b'), 'ab');
    },
  },
  {
    name: 'an escaped template prints its text',
    input: fc.tuple(noise, brackets),
    runs: 3000,
    check([text, placeholders]) {
      assert.equal(fmt(escapeTemplate(text, placeholders), {}, { placeholders }), text);
    },
  },
  {
    name: 'a placeholder ends where it would with its expression in parentheses',
    input: fc.tuple(noise, fc.array(field, { minLength: 1, maxLength: 3 }), brackets),
    runs: 1000,
    check([head, fields, placeholders]) {
      let [source, expected] = [escapeTemplate(head, placeholders), head];
      for (const [expression, ending, tail] of fields) {
        try {
          expected += fmt(`$<(${expression})${ending}>`, createScope()) + tail;
        } catch (error) {
          if (error instanceof TemplateError) return 'refused';
          throw error;
        }
        source += placeholders.slice(0, -1) + expression + ending + placeholders.at(-1);
        source += escapeTemplate(tail, placeholders);
      }
      assert.equal(fmt(source, createScope(), { placeholders }), expected);
    },
  },
];
