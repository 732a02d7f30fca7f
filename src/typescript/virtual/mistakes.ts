// The mistakes that the static check finds. Each is written as code that fails, so that `@ts-ignore` and its like apply.
import type { Finding, Literal } from '../../calls/literal.ts';
import { findMistakes, type Knowledge } from '../../template/check.ts';
import type { Compiled } from '../../template/compiled.ts';
import { TemplateError } from '../../template/error.ts';
import { BRACKETS } from '../../template/syntax/delimiters.ts';
import { createUnclosedFault } from '../../template/syntax/expression-end.ts';
import type { Span } from '../../template/syntax/tokens.ts';
import type { Subject } from './expressions.ts';
import { CODES, type Exemption, type TemplateInfo } from './template-info.ts';
import type { Writer } from './writer.ts';

export interface Mistake extends Finding {
  readonly exemption?: Exemption | undefined;
}

const OPTIONS = { conversion: 'conversions', arguments: 'conversions', style: 'styles' } as const;
const MAX_SYNTAX_ERRORS = 50;

export function writeMistakes(mistakes: readonly Mistake[], template: TemplateInfo, writer: Writer): void {
  for (const mistake of mistakes)
    writer.probes.push({
      ...mistake,
      offset: writer.test('never').offset,
      code: CODES.template,
      guards: [],
      template,
    });
}

/** Each token that cannot be compiled is blanked out in turn, so that the mistakes after it are found too. */
export function listMistakes(
  { literal, source, tokens }: Pick<Subject, 'literal' | 'source' | 'tokens'>,
  knowledge: Knowledge,
  isPositional = false,
): Mistake[] {
  const mistakes: Mistake[] = [];
  const left = new Set(tokens.map((token) => ({ ...token, ...literal.locate(source, token) })));
  const blanked: Span[] = [];
  while (mistakes.length < MAX_SYNTAX_ERRORS) {
    const rest = blanked.length > 0 ? literal.blank(blanked) : literal;
    const template = rest.compile(knowledge.placeholders, isPositional);
    if (!(template instanceof TemplateError)) return [...mistakes, ...check(template, rest, knowledge)];

    const error = rest.locateError(template);
    const reached = [...left].filter(({ start }) => start <= error.start);
    const token = reached.find(({ isBroken }) => isBroken) ?? reached.at(-1);
    // A token that is not closed takes in the next one, and the mistake is found only there.
    const { message } = createUnclosedFault('placeholder', BRACKETS[knowledge.placeholders].close, 0);
    const finding =
      token && error.start >= token.end ? { start: token.start, end: token.start + 1, message } : error;
    mistakes.push({ ...finding, exemption: { option: 'placeholders' } });
    if (!token) break;
    // Without one directive, the others would no longer pair up.
    const isPlaceholder = token.scanned.type === 'placeholder';
    for (const other of left)
      if (other === token || (!isPlaceholder && other.scanned.type !== 'placeholder')) {
        left.delete(other);
        blanked.push(other);
      }
  }
  return mistakes;
}

/** An unknown conversion or style is a mistake unless another file adds it. That is decided when all files are known. */
function check(template: Compiled, literal: Literal, knowledge: Knowledge): Mistake[] {
  const { conversions, styles } = knowledge;
  const closed = {
    ...knowledge,
    conversions: { ...conversions, isOpen: false },
    styles: { ...styles, isOpen: false },
  };
  const all = findMistakes(template, closed);
  const sure = new Set(all.length > 0 ? findMistakes(template, knowledge).map(({ span }) => span.start) : []);
  return all.map(({ kind, span, fault }) => {
    const name = template.source.text.slice(span.start, span.end);
    const option = kind in OPTIONS ? OPTIONS[kind as keyof typeof OPTIONS] : undefined;
    const exemption = option && { option, name, isMisspelt: sure.has(span.start) };
    return { ...literal.locate(template.source, span), message: fault.message, exemption };
  });
}
