import { matchAt } from '../../expression/lexer.ts';
import { Fault } from '../../utils/fault.ts';
import { suggest } from '../../utils/suggest.ts';
import type { Brackets } from './delimiters.ts';
import { createUnclosedFault, findExpressionEnd } from './expression-end.ts';
import type { Source } from '../source.ts';
import { inBrackets } from './hints.ts';
import type { Directive, DirectiveType, Span } from './tokens.ts';

const NAMES = ['if', 'else', 'for', 'let', 'end', 'include', 'raw'];
const KEYWORD = /(?:else\s+if|end\s+(?:if|for|raw)|[\w$]*)(?![\w$])/y;
const SPACE = /\s*/y;

/** For each directive that has operands, how it is written, and the word between its two operands. */
const FORMS: Partial<Record<DirectiveType, readonly [usage: string, separator: string]>> = {
  if: ['<#if condition>', ''],
  'else if': ['<#else if condition>', ''],
  for: ['<#for item of items>', 'of'],
  let: ['<#let name = value>', '='],
  include: ["<#include 'path'> or <#include template with names>", 'with'],
};

/** Reads the directive whose opening bracket is at `start`. A `Fault` has its offset in the source's text. */
export function scanDirective(source: Source, brackets: Brackets, start: number): Directive {
  const { text } = source;
  const { open, close } = brackets;
  const operands: Span[] = [];
  let at = start + open.length + 1;
  const skip = (length: number): void =>
    void (at += length + (matchAt(SPACE, text, at + length)?.length ?? 0));
  const finish = (type: DirectiveType): Directive => ({
    type,
    start,
    end: at + 1,
    operands,
    margin: '',
    lineEnd: '',
  });
  const fail = (message: string, offset = start): never => {
    throw new Fault('syntax', inBrackets(message, brackets), offset);
  };

  if (text.startsWith('--', at)) {
    at = text.indexOf(`--${close}`, at + 2) + 2;
    return at > 1 ? finish('comment') : fail(`This comment is never closed. End it with "--${close}".`);
  }
  const keyword = matchAt(KEYWORD, text, at) ?? '';
  const type = keyword.replace(/\s+/, ' ') as DirectiveType;
  if (!NAMES.includes(type.replace(/ .*/, ''))) throw createUnknownFault(keyword, start);
  skip(keyword.length);

  const [usage, separator = ''] = FORMS[type] ?? [];
  const scanOperand = (stop: string): void => {
    const end = findExpressionEnd(source, at, close, stop);
    if (end === -1) throw createUnclosedFault('directive', close, start);
    if (end === at) fail(`A part of this directive is missing. Write it as ${usage ?? ''}.`);
    operands.push({ start: at, end });
    at = end;
  };
  if (usage) scanOperand(separator);
  if (separator && text.startsWith(separator, at)) {
    skip(separator.length);
    scanOperand('');
  } else if (separator && type !== 'include') {
    fail(`This directive has no "${separator}". Write it as ${usage ?? ''}.`);
  }
  if (at >= text.length) throw createUnclosedFault('directive', close, start);
  if (text[at] !== close) {
    fail(
      usage
        ? `A directive takes no conversion and no spec. Write it as ${usage}.`
        : `Expected "${close}" after #${type}.`,
      at,
    );
  }

  if (type === 'raw') {
    const ending = new RegExp(`${open.replace(/[${]/, '\\$&')}#end\\s+raw\\s*${close}`, 'g');
    ending.lastIndex = at;
    const end = ending.exec(text)?.index ?? fail('This #raw is never closed. End it with <#end raw>.');
    operands.push({ start: at + 1, end });
  }
  return finish(type);
}

function createUnknownFault(name: string, start: number): Fault {
  const fix = suggest(name, NAMES) || ` There are #${NAMES.join(', #')}.`;
  return new Fault('syntax', `There is no directive "#${name}".${fix}`, start);
}
