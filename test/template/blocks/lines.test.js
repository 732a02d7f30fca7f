import { describe, expect, test } from 'vitest';
import { Template } from '../../../src/index.ts';

// In each case, `|` is a line end.
const CASES = [
  [
    'a body loses the indent of its #embed and gets that of #body',
    '(|  $<#body>|)',
    '.|\t$<#embed l>|\ta|\t b||\tc|\t$<#end>|.',
    '.|\t(|\t  a|\t   b||\t  c|\t)|.',
  ],
  ['a body loses its last line end', '($<#body>)', '$<#embed l>|a|b|$<#end>|', '(a|b)|'],
  ['and only the last', '($<#body>)', '$<#embed l>|a||$<#end>|', '(a|)|'],
  ['also after a loop', '($<#body>)', '$<#embed l>|$<#for x of [1, 2]>|$<x>|$<#end>|$<#end>|', '(1|2)|'],
  ['but not one of a value', '($<#body>)', '$<#embed l>$<v>$<#end>', '(a\nb\n)'],
  ['a body inside a line keeps its spaces', '($<#body>)', '- $<#embed l> a $<#end> -', '- ( a ) -'],
  [
    'a #body that prints nothing leaves no line',
    '(|  $<#body>|)',
    '$<#embed l>|$<#if false>|a|$<#end>|$<#end>',
    '(|)',
  ],
  ['an #embed that prints nothing leaves no line', '', 'a|  $<#embed l>|  $<#end>|b', 'a|b'],
  ['an #embed on one line is indented', '(|$<#body>)', 'a|  $<#embed l>x$<#end>|b', 'a|  (|  x)|b'],
  ['an #embed on its own lines ends with one line end', '($<#body>)|', '$<#embed l>x$<#end>|b', '(x)|b'],
  [
    'an #embed may share its lines with other directives',
    '($<#body>)',
    'a|$<#if true>$<#embed l>|x|$<#end>$<#end>|b',
    'a|(x)|b',
  ],
  [
    'two embeds on a line make an ordinary line',
    '($<#body>)',
    '$<#embed l>1$<#end> $<#embed l>2$<#end>|',
    '(1) (2)|',
  ],
  [
    'a slot prints its own lines as they are',
    '(|  $<#slot s>|  a|    b|  $<#end>|)',
    '$<#include l>',
    '(|  a|    b|)',
  ],
  ['an empty slot leaves no line', '(|  $<#slot s>$<#end>|  $<#slot t>|  $<#end>|)', '$<#include l>', '(|)'],
  [
    'an override gets the indent of its slot',
    '(|  $<#slot s>$<#end>|)',
    '$<#embed l>|  $<#override s>|  a|  b|  $<#end>|$<#end>',
    '(|  a|  b|)',
  ],
  [
    'and keeps what it has beyond its own',
    '(|  $<#slot s>$<#end>|)',
    '$<#embed l>|$<#override s>|\ta|\t b|$<#end>|$<#end>',
    '(|  \ta|  \t b|)',
  ],
  [
    'inside a line it loses its common indent',
    '($<#slot s>$<#end>)',
    '$<#embed l>|$<#override s>|$<#if true>|    a|     b|$<#end>|$<#end>|$<#end>',
    '(a| b)',
  ],
  [
    'an empty override removes the lines of the slot',
    '(|  $<#slot s>|  a|  $<#end>|)',
    '$<#embed l>$<#override s>$<#end>$<#end>',
    '(|)',
  ],
  [
    '#super is indented where it stands',
    ' $<#slot s>| a| b| $<#end>|.',
    '$<#embed l>|$<#override s>|{|  $<#super>|}|$<#end>|$<#end>',
    ' {|   a|   b| }|.',
  ],
  [
    'an override on one line leaves nothing in the body',
    '$<#slot s>$<#end>:$<#body>',
    '$<#embed l>|a|  $<#override s>x$<#end> |b|$<#end>',
    'x:a|b',
  ],
  [
    'directives may open and close together',
    '($<#slot s>$<#end>)',
    '$<#embed l>$<#override s>|a|$<#end>$<#end>|.',
    '(a)|.',
  ],
  [
    'a #define leaves nothing',
    '',
    '.|  $<#define a>1$<#end>|  $<#define b>|  2|   3|  $<#end>|$<#include a>$<#include b>',
    '.|12| 3',
  ],
  ['a #define inside a line leaves that line', '', 'x $<#define a>1$<#end>|$<#include a>', 'x |1'],
  [
    'nested content loses each indent once',
    '(|  $<#body>|)',
    '$<#embed l>|a|  $<#embed l>|  b|  $<#end>|$<#end>',
    '(|  a|    (|      b|    )|)',
  ],
  [
    'a value that starts a line of content is indented as that line',
    '(|  $<#body>|)',
    '.| $<#embed l>|  $<v>.| $<#end>',
    '.| (|    a\n    b\n   .| )',
  ],
];

describe.each([
  ['LF', '\n'],
  ['CRLF', '\r\n'],
])('with %s', (_, end) => {
  const write = (text) => text.replaceAll('|', end);

  test.each(CASES)('%s', (_, layout, page, expected) => {
    const scope = { l: new Template(write(layout)), v: 'a\nb\n' };
    expect(new Template(write(page)).render(scope)).toBe(write(expected));
  });
});
