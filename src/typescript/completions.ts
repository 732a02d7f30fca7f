// Decides what can be completed at a place in a template, and where in the virtual code to ask TypeScript.
import { ESCAPE_NAMES } from '../escape/escapers.ts';
import { FALLBACKS } from '../expression/builtins.ts';
import { CONVERSIONS } from '../format/conversions.ts';
import { createContext } from '../template/options.ts';
import { DIRECTIVE_NAMES } from '../template/syntax/scan-directive.ts';
import type { Span } from '../template/syntax/tokens.ts';
import { OutsideOptions } from './outside-options.ts';
import type { CompletionSite, TemplateInfo } from './virtual/template-info.ts';
import type { Guard, VirtualCode } from './virtual/virtual-code.ts';
import type { Workspace } from './workspace.ts';

export interface Completions {
  /** The word that a completion replaces. */
  readonly span: Span;
  /** Unless these hold, the literal is no template. */
  readonly guards: readonly Guard[];
  /** Whether it completes a member, for which TypeScript's answer at the one site is taken as it is. */
  readonly isMember: boolean;
  readonly sites: readonly CompletionSite[];
  /** Those that TypeScript cannot know. */
  readonly words: readonly Word[];
}

export interface Word {
  readonly name: string;
  readonly kind: 'variable' | 'function' | 'keyword';
}

const WORD_BEFORE = /[\p{ID_Continue}$]*$/u;
const WORD_AFTER = /^(?:\p{ID_Continue}|\$(?![<{]))*/u;
const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
// No name is longer, and the search for a word's start is quadratic.
const MAX_WORD = 200;

/** Gives nothing outside a placeholder. */
export function planCompletions(
  code: VirtualCode,
  offset: number,
  workspace: Workspace,
): Completions | undefined {
  // The calls that fill a `Template` come after the one that makes it, and know its scope.
  const template = code.templates.findLast(
    (info) =>
      touches(info.span, offset) && (info.tokens.some((token) => touches(token, offset)) || isOpened(info)),
  );
  function isOpened({ open }: TemplateInfo): boolean {
    return code.source.endsWith(open, offset) && !code.source.endsWith(open + open.slice(-1), offset);
  }
  if (!template || template.holes.some(({ start, end }) => start < offset && offset < end)) return undefined;

  const { source } = code;
  const start =
    offset - (WORD_BEFORE.exec(source.slice(Math.max(0, offset - MAX_WORD), offset))?.[0].length ?? 0);
  const span = {
    start,
    end: offset + (WORD_AFTER.exec(source.slice(offset, offset + MAX_WORD))?.[0].length ?? 0),
  };
  const none = { span, guards: template.guards, isMember: false, sites: [], words: [] };
  const outside = new OutsideOptions(code, workspace);
  const token = template.tokens.findLast((info) => info.start < offset);

  if (source.endsWith(`${template.open}#`, start))
    return { ...none, words: toWords(DIRECTIVE_NAMES, 'keyword') };
  if (token && source.endsWith('!', start) && start > token.expressionEnd) {
    const own = [...template.known.conversions, ...outside.find(template).list('conversions')];
    return { ...none, words: toWords([...own, ...CONVERSIONS.keys(), ...ESCAPE_NAMES], 'function') };
  }
  const name = template.names.find((info) => touches(info, offset));
  const member = code.toVirtual(offset, 'navigation').find(({ mapping }) => mapping.template === template);
  const startsItem = token && member && awaitsItem(source.slice(token.start, start));
  if (name || startsItem || source.endsWith(template.open, start)) {
    const names = [
      ...((name ?? token)?.locals ?? []),
      ...template.known.names,
      ...outside.find(template).list('scope'),
    ];
    const builtins = [...createContext({}).builtins.keys(), ...FALLBACKS.keys()];
    const words = [...toWords(names, 'variable'), ...toWords(builtins, 'function')];
    return { ...none, sites: template.sites, words };
  }
  if (!member || !source.slice(0, start).trimEnd().endsWith('.')) return none;
  return { ...none, isMember: true, sites: [{ offset: member.offset, guards: [] }] };
}

/** Whether one of TypeScript's completions at a site is a name that a template can read. */
export function isOffered(name: string, { only }: CompletionSite): boolean {
  return only ? only.includes(name) : NAME.test(name);
}

/** Keeps the first of each name, which hides the later ones. */
export function dropHidden<Item>(items: readonly Item[], readName: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(readName(item)) && seen.add(readName(item)));
}

/** Whether an argument or an element may come next. A list may also end there, so the parser sees no name missing. */
function awaitsItem(code: string): boolean {
  const withoutStrings = code.replace(/(["'`])[^]*?\1/g, '_');
  return /^[^"'`]*[([,]\s*$/.test(withoutStrings);
}

function toWords(names: readonly string[], kind: Word['kind']): Word[] {
  return names.filter((name) => NAME.test(name)).map((name) => ({ name, kind }));
}

function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
