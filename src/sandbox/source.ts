// Compiling takes time and memory too. Plain text is cheap, but a line is not, nor is a character of a placeholder or
// a directive.
import type { Compiled } from '../template/compiled.ts';
import { locate } from '../template/error.ts';
import { Source } from '../template/source.ts';
import { BRACKETS, type Placeholders } from '../template/syntax/delimiters.ts';
import { scan } from '../template/syntax/scan.ts';
import { Fault } from '../utils/fault.ts';
import { CHARACTERS_PER_STEP, writeCount } from './budget.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import { countLineBreaks } from './printing.ts';

const STEPS_PER_CODE_CHARACTER = 10;
const STEPS_PER_LINE = 20;
/** As in `{a}`. */
const SHORTEST_PLACEHOLDER = 3;

/** Throws for a source that is too long. Limits below the defaults are for the filling, and do not shorten it. */
export function checkSource(
  text: string,
  placeholders: Placeholders,
  file: string | undefined,
  limits: Limits,
): void {
  const maxLength = Math.max(limits.size, DEFAULT_LIMITS.size);
  const steps = Math.max(limits.steps, DEFAULT_LIMITS.steps);
  const [maxCode, maxLines] = [steps / STEPS_PER_CODE_CHARACTER, steps / STEPS_PER_LINE];
  const refuse = (subject: string, limit: number, unit: string): never => {
    const fault = new Fault(
      'limit',
      `${subject} over the limit of ${writeCount(Math.floor(limit))} ${unit}. Make it shorter.`,
    );
    throw locate(fault, new Source(text.slice(0, 1000), false, file), 0);
  };
  if (text.length > maxLength) refuse('The template is', maxLength, 'characters');
  if (text.length > maxLines && countMatches(text, /\r\n?|\n/g, maxLines) > maxLines)
    refuse('The template is', maxLines, 'lines');
  if (text.length > maxCode && measureCode(new Source(text, false, file), placeholders, maxCode) > maxCode)
    refuse("The template's placeholders and directives are", maxCode, 'characters');
}

/** What an included template costs the first time that a filling enters it. */
export function countCompileSteps({ source, expressions }: Compiled): number {
  const code = expressions.reduce((length, { start, end }) => length + end - start + SHORTEST_PLACEHOLDER, 0);
  const steps = code * STEPS_PER_CODE_CHARACTER + countLineBreaks(source.text) * STEPS_PER_LINE;
  return source.text.length / CHARACTERS_PER_STEP + steps / 2;
}

/** The characters of all placeholders and directives, or some number over `most`. */
function measureCode(source: Source, placeholders: Placeholders, most: number): number {
  const brackets = BRACKETS[placeholders];
  // Scanning keeps an object for each, so they are counted first.
  const least =
    SHORTEST_PLACEHOLDER *
    countMatches(source.text, new RegExp(brackets.open.replace(/./g, '[$&]'), 'g'), most);
  if (least > most) return least;
  return scan(source, brackets, false).reduce(
    (length, part) => length + (typeof part === 'string' ? 0 : part.end - part.start),
    0,
  );
}

/** It stops counting after `most`. */
function countMatches(text: string, pattern: RegExp, most: number): number {
  let count = 0;
  while (count <= most && pattern.test(text)) count++;
  return count;
}
