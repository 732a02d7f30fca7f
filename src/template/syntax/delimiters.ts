import { VALUE_MARK } from '../../escape/types.ts';
import { check, oneOf, STRING } from '../../utils/validate.ts';

/** The brackets of placeholders: `$<name>`, bare `<name>`, or `{name}` as in Python. */
export type Placeholders = '$<>' | '<>' | '{}';

export interface Brackets {
  readonly open: string;
  readonly close: string;
  /** Finds the next place in plain text that may be more than text. */
  readonly special: RegExp;
  /** What stands for `open` as text. */
  readonly escaped: string;
  /** Matches where a placeholder starts inside a spec. */
  readonly nested: RegExp;
  /** Matches at a `>` that follows a fill: the rest of a spec with a width, and the real end. */
  readonly afterFill: RegExp | undefined;
}

export const PLACEHOLDERS = /* @__PURE__ */ oneOf('$<>', '<>', '{}');

export const BRACKETS: Readonly<Record<Placeholders | 'none', Brackets>> = {
  '$<>': /* @__PURE__ */ angles('$<', /\$<(?=[A-Za-z_$(\x80-\uffff])/y),
  // `<` is an alignment too. It opens a placeholder only if another `>` is there to end the spec.
  '<>': /* @__PURE__ */ angles('<', /<(?=[A-Za-z_$(\x80-\uffff][^<>]*>[^\s<>]*[<>])/y),
  '{}': {
    open: '{',
    close: '}',
    special: /\{|\}\}|\ufdd0/g,
    escaped: '{{',
    nested: /\{/y,
    afterFill: undefined,
  },
  // For a tagged template in which only the `${}` values are filled.
  none: { open: '\0', close: '', special: /\ufdd0/g, escaped: '\0', nested: /$^/y, afterFill: undefined },
};

/**
 * A template that prints exactly `text`.
 *
 * @example
 * escapeTemplate('cost: $<5'); // 'cost: $<<5'
 */
export function escapeTemplate(text: string, placeholders: Placeholders = '$<>'): string {
  check('The text', text, STRING);
  check('The placeholders', placeholders, PLACEHOLDERS);
  const { open, escaped } = BRACKETS[placeholders];
  const opened = text.replaceAll(open, () => escaped);
  return placeholders === '{}' ? opened.replaceAll('}', '}}') : opened;
}

function angles(open: string, nested: RegExp): Brackets {
  const opener = open.replace('$', '\\$');
  const computed = `${opener}[^<>\\n]+>|${VALUE_MARK}`;
  const number = `(?:\\d|${computed})+`;
  const afterFill = `>[-+]?z?#?${number}[,_]?(?:\\.${number})?L?[sdboxXceEfFgG%n]?(?:, *style=(?:${computed}|[^<>\\n])*)?>`;
  return {
    open,
    close: '>',
    special: new RegExp(`${opener}|${VALUE_MARK}`, 'g'),
    escaped: `${open}<`,
    nested,
    afterFill: new RegExp(afterFill, 'y'),
  };
}
