import { expect, test } from 'vitest';
import { fmt, Template, Text } from '../../../src/index.ts';
import { errorOf } from '../../support/templates.js';

const scope = { x: 1, xs: [1], text: 'ab', user: { name: 'a' }, later: async () => [] };

function expectError(source, code, column, words) {
  const error = errorOf(() => fmt(source, scope));
  expect(error).toMatchObject({ code, line: 1, column, excerpt: `  ${source}\n${' '.repeat(column + 1)}^` });
  expect(error.reason).toContain(words);
}

test.each([
  ['a $<#if x>b', 3, 'This #if is never closed. End it with $<#end>.'],
  ['$<#if x>$<#for y of xs>$<#end>', 1, 'This #if is never closed.'],
  ['$<#if x>a$<end>', 1, 'End it with $<#end>, which starts with "#".'],
  ['a $<#for y of xs>$<#end if>', 3, 'This #for meets the #end if of line 1. End it with $<#end for> first.'],
  ['a $<#end>', 3, 'This #end closes no block. Remove it'],
  ['a $<#else>', 3, 'This #else is in no block.'],
  ['$<#if x>$<#else>$<#else>$<#end>', 17, 'This #else follows the #else of its block.'],
  ['$<#for y of xs>$<#else if x>$<#end>', 16, 'A #for can have an #else, but no #else if.'],
  ['a $<#raw>b', 3, 'End it with $<#end raw>.'],
  ['a $<#end raw>', 3, 'has no #raw before it'],
  ['a $<#-- b>', 3, 'End it with "-->".'],
  ['a $<#if x', 3, 'This directive is never closed.'],
  ['$<#if>$<#end>', 1, 'Write it as $<#if condition>.'],
  ['$<#let y>', 1, 'Write it as $<#let name = value>.'],
  ['$<#for y>$<#end>', 1, 'Write it as $<#for item of items>.'],
  ['$<#if x!r>$<#end>', 8, 'takes no conversion and no spec'],
  ['$<#if x = 1>$<#end>', 1, '==='],
  ['$<#for 1 of xs>$<#end>', 1, 'Expected a name'],
  ['$<#for [a, a] of xs>$<#end>', 1, '"a" is there twice'],
  ['$<#if x >a$<#end>', 13, 'A ">" that follows a space is an operator'],
  ['$<#inclde "a">', 1, 'Did you mean "include"?'],
])('a mistake in a block: %s', (source, column, words) => {
  expectError(source, 'syntax', column, words);
});

test.each([
  ['$<#each xs>', 1, 'Write a loop as $<#for item of items>.'],
  ['$<#for x in xs>', 1, 'Write "of" in place of "in".'],
  ['$<#for k, v in xs>', 1, '$<#for [key, value] of Object.entries(object)>'],
  ['$<#for x, i of xs>', 1, 'use loop.index'],
  ['$<#for (const x of xs)>', 1, 'with no parentheses and no keyword'],
  ['$<for x of xs>', 1, 'Write a loop as $<#for item of items>.'],
  ['$<#if x>$<#elif x>', 9, 'Write another branch as $<#else if condition>.'],
  ['$<#if x>$<#elsif x>', 9, '$<#else if condition>'],
  ['$<#if x>$<#elseif x>', 9, '$<#else if condition>'],
  ['$<#if x>$</if>', 9, 'End a block with $<#end>.'],
  ['$<#if x>$</if> and $</if>', 9, 'End a block with $<#end>.'],
  ['$<#if x>$<#endif>', 9, 'End a block with $<#end>.'],
  ['$<#for y of xs>$<#end each>', 16, 'End a block with $<#end>.'],
  ['$<#unless x>', 1, 'Write it as $<#if !condition>.'],
  ['$<#if x and x>$<#end>', 1, 'Write &&, || and !'],
  ['$<#set y = 1>', 1, 'Name a value with $<#let name = value>.'],
  ['$<#partial "a">', 1, "$<#include 'path'>"],
  ['$<#for y of xs if y>', 1, 'items.filter'],
  ['$<@index>', 1, 'loop.index'],
  ['$<# note>', 1, 'a comment is $<#-- text -->'],
  ['$<!-- note -->', 1, 'Write a comment as $<#-- text -->.'],
  ['$<#if x is defined>$<#end>', 1, '(name ?? null) !== null'],
  ["$<'a' if x else 'b'>", 1, 'condition ? a : b'],
  ['<b>$<x ></b>', 10, 'remove the space'],
  ['$<x /* note */>', 5, 'cannot have a comment'],
])("another language's habit: %s", (source, column, words) => {
  expectError(source, 'syntax', column, words);
});

test.each([
  ['$<#for c of text>$<#end>', 'format', 1, 'Write [...text] for its characters'],
  ['$<#for c of user>$<#end>', 'format', 1, 'Loop over Object.entries(user)'],
  ['$<#for c of x>$<#end>', 'format', 1, '"x" is 1. Give it an array'],
  ['$<#for c of user.nmae>$<#end>', 'missing', 1, 'Did you mean "name"?'],
  ['$<#if usr>$<#end>', 'missing', 1, 'Did you mean "user"?'],
  ['$<#if !x>$<#else if usr>$<#end>', 'missing', 10, 'Did you mean "user"?'],
  ['$<#for item of xs>$<itme>$<#end>', 'missing', 19, 'Did you mean "item"?'],
  ['$<#for item of xs>$<#end>$<item>', 'missing', 26, 'until its block ends'],
  ['$<#for y of xs>$<loop.idx>$<#end>', 'missing', 16, 'loop.idx'],
  ['$<#for c of later()>$<#end>', 'format', 1, 'Await it in code'],
  ['$<#if later()>$<#end>', 'format', 1, 'Await it in code'],
  ['$<#include footer.txt>', 'missing', 1, 'Write the path of a file in quotes'],
  ['$<#if x>$<else>$<#end>', 'missing', 9, 'A directive starts with "#"'],
  ['$<text | upper>', 'missing', 1, 'a conversion, as in value!upper.'],
  ['$<xs|length>', 'missing', 1, 'Write value.length.'],
  ['$<text!safe>', 'format', 1, 'Write value!raw.'],
  ['$<#if x === True>$<#end>', 'missing', 1, 'Write true, false and null'],
  ['$<loop.index>', 'missing', 1, 'until its block ends'],
  ['$<#for y of xs>$<loop.length>$<#end>', 'missing', 16, 'A loop has loop.index'],
  ['$<#for y of [user]>$<name>$<#end>', 'missing', 20, 'as in item.name'],
  ['$<xs[-1]>', 'missing', 1, '.at(-1)'],
  ['$<!x || upper>', 'missing', 1, 'Pass { upper }'],
  ['$<#include text>', 'format', 1, 'Text from the data is never a path or a template.'],
])('a value that does not fit: %s', (source, code, column, words) => {
  expectError(source, code, column, words);
});

test("the advice is in the template's own brackets", () => {
  expect(() => fmt('{#each xs}', {}, { placeholders: '{}' })).toThrow(
    'Write a loop as {#for item of items}.',
  );
});

test('an error inside loops has the turn of each', () => {
  const source = '$<#for row of rows>\n  $<#for n of row>\n    $<n:d>\n  $<#end>\n$<#end>';
  const { message } = errorOf(() => fmt(source, { rows: [[1], [1, 2, 'x']] }));
  expect(message.split('\n').slice(1)).toEqual([
    '  line 3, column 5:',
    '      $<n:d>',
    '      ^',
    '  in turn 3 of the loop at line 2, column 3',
    '  in turn 2 of the loop at line 1, column 1',
  ]);
});

test('so has a value that an escape refuses', () => {
  const fill = () => fmt('$<#for v of vs>echo $<v>;$<#end>', { vs: ['a', '\0'] }, { escape: 'sh' });
  expect(errorOf(fill).message).toContain('in turn 2 of the loop');
});

test('blocks nest 100 deep, and no deeper', () => {
  const nest = (depth) => `${'$<#if true>'.repeat(depth)}a${'$<#end>'.repeat(depth)}`;
  expect(fmt(nest(100))).toBe('a');
  expect(errorOf(() => new Template(nest(101))).code).toBe('limit');
  expect(errorOf(() => new Template(nest(50_000))).code).toBe('limit');
});

test('a long chain of #else if is one level', () => {
  const branches = Array.from({ length: 5000 }, (_, n) => `$<#else if x === ${n}>${n}`).join('');
  expect(fmt(`$<#if false>${branches}$<#end>`, { x: 4999 })).toBe('4999');
});

test('a block closes within its addition to a Text', () => {
  const text = new Text('a');
  expect(errorOf(() => text.add('$<#if true>')).code).toBe('syntax');
  expect(text.lines).toEqual(['a']);
});

test('an error after a loop does not name a turn of it', () => {
  const error = errorOf(() => fmt('$<#for x of [1, 2]>$<x>$<#end>$<nope>'));
  expect(error.message).not.toContain('turn');
});
