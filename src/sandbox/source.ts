// Compiling takes time and memory too. Plain text is cheap, and each character of a placeholder or a directive is not.
import type { Compiled } from '../template/compiled.ts';
import { locate } from '../template/error.ts';
import { Source } from '../template/source.ts';
import { BRACKETS, type Placeholders } from '../template/syntax/delimiters.ts';
import { scan } from '../template/syntax/scan.ts';
import { Fault } from '../utils/fault.ts';
import { CHARACTERS_PER_STEP, writeCount } from './budget.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';

const STEPS_PER_CODE_CHARACTER = 10;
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
  const maxCode = Math.floor(Math.max(limits.steps, DEFAULT_LIMITS.steps) / STEPS_PER_CODE_CHARACTER);
  if (text.length <= Math.min(maxLength, maxCode)) return;
  const refuse = (subject: string, limit: number): never => {
    const fault = new Fault(
      'limit',
      `${subject} over the limit of ${writeCount(limit)} characters. Make it shorter.`,
    );
    throw locate(fault, new Source(text.slice(0, 1000), false, file), 0);
  };
  if (text.length > maxLength) refuse('The template is', maxLength);
  if (measureCode(new Source(text, false, file), placeholders, maxCode) > maxCode)
    refuse("The template's placeholders and directives are", maxCode);
}

/** What an included template costs the first time that a filling enters it. */
export function countCompileSteps({ source, expressions }: Compiled): number {
  const code = expressions.reduce((length, { start, end }) => length + end - start + SHORTEST_PLACEHOLDER, 0);
  return source.text.length / CHARACTERS_PER_STEP + (code * STEPS_PER_CODE_CHARACTER) / 2;
}

/** The characters of all placeholders and directives, or some number over `most`. */
function measureCode(source: Source, placeholders: Placeholders, most: number): number {
  const brackets = BRACKETS[placeholders];
  const { text } = source;
  // Scanning keeps an object for each, so they are counted first.
  let least = 0;
  for (
    let at = text.indexOf(brackets.open);
    at >= 0 && least <= most;
    at = text.indexOf(brackets.open, at + 1)
  )
    least += SHORTEST_PLACEHOLDER;
  if (least > most) return least;
  return scan(source, brackets, false).reduce(
    (length, part) => length + (typeof part === 'string' ? 0 : part.end - part.start),
    0,
  );
}
