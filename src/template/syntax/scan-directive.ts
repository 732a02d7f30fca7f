import { matchAt } from '../../expression/lexer.ts';
import { Fault } from '../../utils/fault.ts';
import { suggest } from '../../utils/suggest.ts';
import type { Source } from '../source.ts';
import type { Brackets } from './delimiters.ts';
import { createUnclosedFault, findExpressionEnd } from './expression-end.ts';
import { inBrackets } from './hints.ts';
import type { Directive, DirectiveType, Span } from './tokens.ts';

export const DIRECTIVE_NAMES =
  /* @__PURE__ */ 'if else for let end include raw embed body slot override super define params'.split(' ');
const KEYWORD = /(?:else\s+if|end\s+(?:if|for|raw|embed|slot|override|define)|[\w$]*)(?![\w$])/y;
const SPACE = /\s*/y;
const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
/** A string, a comment or a brace of a TypeScript type. */
const TYPE_TOKEN = /(['"`])(?:\\[^]|(?!\1)[^\\])*\1|\/\/.*|\/\*[^]*?\*\/|[{}'"`]|\/\*/g;

/** How each directive that has operands is written. */
const USAGE: Partial<Record<DirectiveType, string>> = {
  if: '<#if condition>',
  'else if': '<#else if condition>',
  for: '<#for item of items>',
  let: '<#let name = value>',
  include: "<#include 'path'> or <#include template with names>",
  embed: "<#embed 'path'>, <#embed template with names> or <#embed component(arguments)>",
  slot: '<#slot name> or <#slot name(values)>',
  override: '<#override name> or <#override name(parameters)>',
  define: '<#define name> or <#define name(parameters)>',
  params: '<#params { name: string }>',
};

/** Reads the directive whose opening bracket is at `start`. A `Fault` has its offset in the source's text. */
export function scanDirective(source: Source, brackets: Brackets, start: number): Directive {
  return new DirectiveScanner(source, brackets, start).scan();
}

class DirectiveScanner {
  readonly #source: Source;
  readonly #brackets: Brackets;
  readonly #start: number;
  readonly #operands: Span[] = [];
  #usage = '';
  #at: number;

  constructor(source: Source, brackets: Brackets, start: number) {
    this.#source = source;
    this.#brackets = brackets;
    this.#start = start;
    this.#at = start + brackets.open.length + 1;
  }

  scan(): Directive {
    const { text } = this.#source;
    const { close } = this.#brackets;
    if (text.startsWith('--', this.#at)) {
      this.#at = text.indexOf(`--${close}`, this.#at + 2) + 2;
      if (this.#at === 1) this.#fail(`This comment is never closed. End it with "--${close}".`);
      return this.#finish('comment');
    }
    const keyword = matchAt(KEYWORD, text, this.#at) ?? '';
    const type = keyword.replace(/\s+/, ' ') as DirectiveType;
    if (!DIRECTIVE_NAMES.includes(type.replace(/ .*/, ''))) throw createUnknownFault(keyword, this.#start);
    this.#take(keyword);
    this.#usage = USAGE[type] ?? '';
    const isOnly = this.#scanOperands(type);
    if (this.#at >= text.length) throw createUnclosedFault('directive', close, this.#start);
    if (text[this.#at] !== close) {
      const isSuffix = this.#usage !== '' && /[!:=]/.test(text.charAt(this.#at));
      const mistake = isSuffix
        ? 'A directive takes no conversion and no spec.'
        : `Expected "${close}" after #${type}.`;
      this.#fail(this.#usage ? `${mistake} Write it as ${this.#usage}.` : mistake, this.#at);
    }
    if (type === 'raw') this.#findRawText();
    return this.#finish(type, isOnly);
  }

  /** Returns whether they end in `only`. */
  #scanOperands(type: DirectiveType): boolean {
    if (type === 'include' || type === 'embed') {
      this.#scanExpression('with', 'only');
      if (this.#take('with')) this.#scanExpression('only');
      return this.#take('only');
    }
    if (type === 'for' || type === 'let') {
      const separator = type === 'for' ? 'of' : '=';
      this.#scanExpression(separator);
      if (!this.#take(separator))
        this.#fail(`This directive has no "${separator}". Write it as ${this.#usage}.`);
    }
    if (type === 'slot' || type === 'override' || type === 'define') this.#scanSignature();
    else if (type === 'params') this.#scanType();
    else if (this.#usage) this.#scanExpression();
    return false;
  }

  #scanExpression(...stops: string[]): void {
    const { close } = this.#brackets;
    const end = findExpressionEnd(this.#source, this.#at, close, stops);
    if (end === -1) throw createUnclosedFault('directive', close, this.#start);
    if (end === this.#at) this.#fail(`A part of this directive is missing. Write it as ${this.#usage}.`);
    this.#operands.push({ start: this.#at, end });
    this.#at = end;
  }

  /** A name, and perhaps a list in parentheses. */
  #scanSignature(): void {
    const { text } = this.#source;
    const name = matchAt(NAME, text, this.#at);
    if (name === undefined || /[-.]/.test(text.charAt(this.#at + name.length)))
      return this.#fail(
        `This needs a name as a variable has, with no quotes and no hyphen. Write it as ${this.#usage}.`,
      );
    this.#operands.push({ start: this.#at, end: this.#at + name.length });
    this.#take(name);
    if (text[this.#at] === '(') this.#scanExpression();
  }

  /** An object type. Only its braces are read, since filling ignores it. */
  #scanType(): void {
    const { text } = this.#source;
    const start = (TYPE_TOKEN.lastIndex = this.#at);
    if (text[start] !== '{')
      this.#fail(`#params takes one object type, in braces. Write it as ${this.#usage}.`);
    let depth = 0;
    do {
      const token = TYPE_TOKEN.exec(text)?.[0] ?? '';
      if (/^(?:['"`]|\/\*)?$/.test(token))
        this.#fail('The type of this #params is never closed. Check its braces and quotes.');
      depth += token === '{' ? 1 : token === '}' ? -1 : 0;
    } while (depth > 0);
    this.#operands.push({ start, end: (this.#at = TYPE_TOKEN.lastIndex) });
    this.#take('');
  }

  #findRawText(): void {
    const { open, close } = this.#brackets;
    const ending = new RegExp(`${open.replace(/[${]/, '\\$&')}#end\\s+raw\\s*${close}`, 'g');
    ending.lastIndex = this.#at;
    const end =
      ending.exec(this.#source.text)?.index ??
      this.#fail('This #raw is never closed. End it with <#end raw>.');
    this.#operands.push({ start: this.#at + 1, end });
  }

  /** Goes past `token` and the white space after it, if it comes next. */
  #take(token: string): boolean {
    const { text } = this.#source;
    if (!text.startsWith(token, this.#at)) return false;
    this.#at += token.length;
    this.#at += matchAt(SPACE, text, this.#at)?.length ?? 0;
    return true;
  }

  #finish(type: DirectiveType, isOnly = false): Directive {
    return { type, start: this.#start, end: this.#at + 1, operands: this.#operands, isOnly };
  }

  #fail(message: string, offset = this.#start): never {
    throw new Fault('syntax', inBrackets(message, this.#brackets), offset);
  }
}

function createUnknownFault(name: string, start: number): Fault {
  const fix = suggest(name, DIRECTIVE_NAMES) || ` There are #${DIRECTIVE_NAMES.join(', #')}.`;
  return new Fault('syntax', `There is no directive "#${name}".${fix}`, start);
}
