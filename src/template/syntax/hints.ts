// Advice for syntax errors, much of it for people who are used to another template language.
import { Fault } from '../../utils/fault.ts';
import type { Brackets } from './delimiters.ts';
import { locate, type TemplateError } from '../error.ts';
import type { Source } from '../source.ts';

export const LOOP_MEMBERS = 'A loop has loop.index, loop.first and loop.last.';

const CMAKE =
  /^(?:\$<|(?:CONFIG|BOOL|IF|AND|OR|NOT|STREQUAL|JOIN|PLATFORM_ID|(?:TARGET|COMPILE|LINK|VERSION)_[A-Z_]+|[A-Z]+_(?:INTERFACE|COMPILER_ID))\b)/;

/** Each matches the text after the opening bracket, up to the closing one. In the advice, `<…>` are the brackets. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [
    /^\/(?:if|for|each|unless|with|embed|slot|override|define|block)$|^#end(?!\s*(?:if|for|raw|embed|slot|override|define)?$)|^#(?:end(?:if|for|embed|slot|override|define)|fi|done|\/\w*)$/,
    'End a block with <#end>.',
  ],
  [/^#(?:each|for_?each|loop|range|while)\b|^%-?\s*for\b|^for\s/i, 'Write a loop as <#for item of items>.'],
  [
    /^#for\s+\w+\s*,/,
    'For keys and values, write <#for [key, value] of Object.entries(object)>. For the number of an item, use loop.index.',
  ],
  [/^#for\s*(?:\(|(?:const|let|var)\s)/, 'Write <#for item of items>, with no parentheses and no keyword.'],
  [/^#for\s(?!.*\sof\s).*\sin\s/, 'Write "of" in place of "in".'],
  [/^#for\s.*\sif\s/, 'Loop over items.filter(…), or put an <#if condition> in the loop.'],
  [/^#?(?:elif|else?if)\b|^#else\s+(?!if\b)\w/, 'Write another branch as <#else if condition>.'],
  [/^#unless\b/, 'Write it as <#if !condition>.'],
  [/^%-?\s*if\b|^if\s/, 'Write a condition as <#if condition>.'],
  [/^#(?:set|const|var|assign|with)\b|^let\s/, 'Name a value with <#let name = value>.'],
  [
    /^#(?:import|from)\b/,
    "A component stays in its own template. To share one, make it a file, and write <#embed 'path'>.",
  ],
  [
    /^#(?:include|embed)\s+(?:'[^']*'|"[^"]*"|\w+)(?:\s*,|\s+(?:with\s+)?\w+\s*=[^=>])/,
    "Give names as <#include 'path' with { name: value }>.",
  ],
  [
    /^#(?:include|embed)\s+\w+\([^'"=]*\w\s*=[^=>]/,
    'Give a component its arguments by position, with no names.',
  ],
  [/^#(?:partial|render)\b|^include\s/, "Include a template with <#include 'path'>."],
  [
    /^(?:#|%-?\s*)(?:extends?|layout)\b|^extends\s/,
    "Put the whole template between <#embed 'layout'> and <#end>.",
  ],
  [
    /^(?:#|%-?\s*)(?:block|section|content_?for)\b|^block\s/i,
    'In a layout, write <#slot name>. To replace it, write <#override name> inside an #embed. Each needs an <#end>.',
  ],
  [
    /^(?:#|%-?\s*)(?:macro|mixin|component|def|snippet)\b|^macro\s/,
    'Write <#define name(parameters)> up to <#end>, and print it with <#include name(arguments)>.',
  ],
  [/^#call\b/, 'Give a component a body with <#embed name(arguments)> up to <#end>.'],
  [
    /^#(?:yield|caller|children|content|nested|outlet)\b|^#slot$|^#body\(/,
    'Print the body with <#body>. For a named part, write <#slot name> up to <#end>.',
  ],
  [/^#parent\b|^#?super\(/, 'Print what an override replaces with <#super>.'],
  [
    /^#(?!if|for|let|else|end|include|embed|slot|override|define)\w+\(/,
    'Print a component with <#include name(arguments)>.',
  ],
  [/^#\s/, 'A directive has no space after the "#", and a comment is <#-- text -->.'],
  [/^#(?:comment\b|!)|^!--/, 'Write a comment as <#-- text -->.'],
  [/^[^'"]*\sis\s+(?:not\s+)?(?:defined|none)\b/, 'Test for a value with (name ?? null) !== null.'],
  [/^[^#].*\sif\s.*\selse\s/, 'Choose between values with condition ? a : b.'],
  [/^#(?:else\s+)?if\s[^'"]*\b(?:and|or|not)\s/, 'Write &&, || and ! for "and", "or" and "not".'],
  [/^@(?:index|first|last)$/, LOOP_MEMBERS],
];

/**
 * Gives a fault in the token at `start` its place, which is `offset` plus the fault's own. A syntax fault also
 * gets advice on what may have been meant.
 */
export function locateSyntax(
  thrown: unknown,
  source: Source,
  brackets: Brackets,
  start: number,
  offset = start,
): TemplateError {
  if (!(thrown instanceof Fault && thrown.code === 'syntax')) return locate(thrown, source, offset);
  const { open, close, escaped } = brackets;
  const [inside = ''] = source.text.slice(start + open.length, start + 200).split(close, 1);
  const hint = HINTS.find(([pattern]) => pattern.test(inside))?.[1];
  if (hint) {
    const mistake = `"${source.showMarks(inside).trim().replace(/\s+/g, ' ')}" is not a directive or an expression.`;
    return locate(new Fault('syntax', `${mistake} ${inBrackets(hint, brackets)}`), source, start);
  }
  if (inside.startsWith('#--')) return locate(thrown, source, offset);
  if (close === '>' && inside.trimEnd() !== inside)
    thrown.message +=
      ' A ">" that follows a space is an operator. If it is meant as the end, remove the space.';
  if (!/^#(?:if|else|for|let|end|include|raw|embed|body|slot|override|super|define|params)\b/.test(inside))
    thrown.message += ` For a plain "${open}", write "${escaped}".`;
  return locate(thrown, source, offset);
}

/** The advice for a name that is missing because its placeholder is a generator expression of CMake. */
export function adviseOnCMake(expression: string, source: Source): string | undefined {
  if (!CMAKE.test(expression) || !source.text.includes(`$<${expression}`)) return undefined;
  return 'This looks like a generator expression of CMake. For a plain "$<", write "$<<".';
}

/** `text`, with the template's brackets in place of each `<#…>`. */
export function inBrackets(text: string, { open, close }: Brackets): string {
  return text.replace(/<(#.*?)>/g, (_, inside: string) => open + inside + close);
}
