// The mistakes that the static check finds. Each is written as code that fails, so that `@ts-ignore` and its like apply.
import type { Finding, Literal } from '../../calls/literal.ts';
import { createRecovery } from '../../template/analysis/recovery.ts';
import { findMistakes, type Knowledge } from '../../template/check.ts';
import { compile, type Compiled, type TemplateKind } from '../../template/compile.ts';
import { TemplateError } from '../../template/error.ts';
import { BRACKETS } from '../../template/syntax/delimiters.ts';
import type { Subject } from './expressions.ts';
import { CODES, type Exemption, type TemplateInfo } from './template-info.ts';
import type { Writer } from './writer.ts';

export interface Mistake extends Finding {
  readonly exemption?: Exemption | undefined;
}

const OPTIONS = { conversion: 'conversions', arguments: 'conversions', style: 'styles' } as const;
/** Each error costs a pass over the text. */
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

export function listMistakes(
  { literal, source }: Pick<Subject, 'literal' | 'source'>,
  knowledge: Knowledge,
  kind: TemplateKind = 'line',
): Mistake[] {
  const { placeholders } = knowledge;
  const errors: TemplateError[] = [];
  const recovery = createRecovery(source, BRACKETS[placeholders], (error) => {
    if (errors.length === MAX_SYNTAX_ERRORS) throw error;
    errors.push(error);
  });
  let others: Mistake[] = [];
  try {
    others = check(compile(source, placeholders, kind, recovery), literal, knowledge);
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    errors.push(error);
  }
  const exemption = { option: 'placeholders' } as const;
  return [...errors.map((error) => ({ ...literal.locateError(error), exemption })), ...others];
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
