// A format has up to four sections, which semicolons divide: for positive numbers, negative numbers, zero and text.
import type * as Numfmt from 'numfmt';

type Token = ReturnType<typeof Numfmt.tokenize>[number];

const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
};

/**
 * Returns a function that gives, for a negative number, the code under which its absolute value looks as the number
 * should. A section that is only for negative numbers writes its own sign, and any other gets a minus.
 */
export function createNegativeCodeFinder(numfmt: typeof Numfmt, code: string): (value: number) => string {
  const sections = splitSections(numfmt.tokenize(code))
    .filter((tokens, index) => index === 0 || !tokens.some(({ type }) => type === 'TEXT'))
    .map((tokens) => ({
      code: tokens.map(({ type, raw }) => (type === 'CONDITION' ? '' : raw)).join(''),
      condition: parseCondition(tokens.find(({ type }) => type === 'CONDITION')?.raw ?? ''),
    }));
  return (value) => {
    const section = sections.find(({ condition }, index) => condition?.(value) ?? index > 0) ?? sections[0];
    const { code = '', condition } = section ?? {};
    const isOnlyNegative = condition ? !condition(Number.MIN_VALUE) : section !== sections[0];
    return isOnlyNegative ? code || '""' : `\\-${code}`;
  };
}

function splitSections(tokens: readonly Token[]): Token[][] {
  const sections: Token[][] = [[]];
  for (const token of tokens) {
    if (token.type === 'BREAK') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  return sections;
}

/** A condition is written as `[<0]`. */
function parseCondition(text: string): ((value: number) => boolean) | undefined {
  const [, operator = '', operand] = /^\[([<>=]+)(.*)\]$/.exec(text) ?? [];
  const compare = COMPARISONS[operator];
  return compare && ((value) => compare(value, Number(operand)));
}
