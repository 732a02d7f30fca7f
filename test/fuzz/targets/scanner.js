import assert from 'node:assert/strict';
import fc from 'fast-check';
import { escapeTemplate, fmt, TemplateError } from '../../../src/index.ts';
import { createScope } from '../../expression/support.js';
import { mix, pick } from '../generators.js';
import { createExpressions } from './expressions.js';

const PIECES = [...'$<>{}()[]:!=?\'"`/\\ \n.,ars1f%😀\ufdd0\ud800', '$<', '${', 'sh', '=>'];

const noise = mix(PIECES, 14);
const brackets = pick(['$<>', '<>', '{}']);
const field = fc.tuple(createExpressions(' '), pick(['', '!r', '!s:>6', '!r!s:*^9', '!s:*>8']), noise);

export default [
  {
    name: 'random text gives a result, or a TemplateError with a place in it',
    input: fc.tuple(pick(['', '$<', '$<a', '$<a:']), noise, brackets),
    runs: 10_000,
    check([start, rest, placeholders]) {
      const source = start.replace('$<', placeholders.slice(0, -1)) + rest;
      try {
        assert.equal(typeof fmt(source, { a: 1, s: 'x' }, { placeholders }), 'string');
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
        assert.ok(error.column <= source.split('\n')[error.line - 1].length + 1, error);
        // A fault in our own code would be wrapped too, so it is told apart by its kind.
        if (error.code === 'evaluation') assert.match(error.message, /cannot be called|has no members/);
        return 'refused';
      }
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
