// Draws the rules of `title`, `hr` and `sep`.
import { type Align, pad, repeatTo, width } from '../layout/width.ts';
import { oneOf, type Schema } from '../utils/validate.ts';
import type { MethodSchema, TemplateSignature } from './method-arguments.ts';
import { type SayOptions, SIZE } from './options.ts';

/** The options of `title`, `hr` and `sep`, beside those of any sayer. */
export interface RuleOptions {
  /** What the rule is drawn with. `sep` means the same here. Default: `'-'`. */
  char?: string | undefined;
  /** The columns of the whole rule, or `'full'`. For `sep`, the columns of its bar. */
  width?: number | 'full' | undefined;
  /** Where the text stands in the rule, or where an `hr` stands in the line. */
  align?: Align | undefined;
}

/** What sets one rule's method apart from the others. */
export interface Rule extends Pick<TemplateSignature, 'text'> {
  readonly draw: (text: string, options: RuleOptions, room: number, wraps: boolean) => string;
  /** The empty lines around it, unless the sayer has a `vsep`. */
  readonly vsep?: SayOptions['vsep'];
}

export const TITLE: Rule = { draw: drawTitle, text: 'optional' };
export const HR: Rule = { draw: drawHr, text: 'none' };
export const SEP: Rule = { draw: drawSep, text: 'optional', vsep: [1, 0] };

const CHAR = {
  expected: 'text of one line that takes at least one column',
  types: 'string',
  test: (char: string) => width(char) > 0 && !/[\n\r\t]/.test(char),
};

export const RULE_SCHEMA: Schema<RuleOptions> & MethodSchema = {
  char: CHAR,
  sep: { ...CHAR, aliasOf: 'char' },
  width: {
    expected: "a number of columns from 0 to 100,000, or 'full'",
    types: 'number string',
    test: (columns: never) => columns === 'full' || SIZE.test?.(columns) === true,
  },
  align: /* @__PURE__ */ oneOf('left', 'center', 'right'),
};

const TITLE_BAR = 15;
const SHORT_BAR = 2;
const HR_WIDTH = 40;

export function drawTitle(text: string, options: RuleOptions, room: number, wraps: boolean): string {
  const { char = '-', align = 'center' } = options;
  const whole = fit(options.width ?? width(text) + 2 * (TITLE_BAR + 1), room, wraps);
  const drawLine = (line: string): string => {
    if (line === '') return repeatTo(char, whole);
    const bars = whole - width(line) - 2;
    if (bars < 2) return pad(line, bars + 2, align);
    const short = Math.min(Math.max(SHORT_BAR, width(char)), bars >> 1);
    const left = align === 'center' ? bars >> 1 : align === 'left' ? short : bars - short;
    // Half a wide character becomes a space, which looks best beside the text.
    const right = repeatTo(char, bars - left).replace(/^(.*?)( *)$/, '$2$1');
    return `${repeatTo(char, left)} ${line} ${right}`;
  };
  return text.split('\n').map(drawLine).join('\n');
}

function drawHr(_: string, options: RuleOptions, room: number, wraps: boolean): string {
  const { char = '-', align = 'left' } = options;
  const columns = fit(options.width ?? HR_WIDTH, room, wraps);
  const spare = Math.max(0, room - columns);
  return ' '.repeat(align === 'left' ? 0 : align === 'right' ? spare : spare >> 1) + repeatTo(char, columns);
}

function drawSep(text: string, options: RuleOptions, room: number, wraps: boolean): string {
  const { char = '-', align = 'left' } = options;
  const sides = text && align === 'center' ? 2 : 1;
  const free = Math.max(0, Math.floor((room - width(text)) / sides) - (text ? 1 : 0));
  const bar = repeatTo(
    char,
    fit(
      options.width ?? Math.max(SHORT_BAR, width(char)),
      text && options.width !== 'full' ? room : free,
      wraps,
    ),
  );
  return [align !== 'right' && bar, text, (align === 'right' || sides === 2) && bar]
    .filter(Boolean)
    .join(' ');
}

/** A rule that wrapping would break is made to fit. */
function fit(wanted: number | 'full', room: number, wraps: boolean): number {
  return wanted === 'full' ? room : wraps ? Math.min(wanted, room) : wanted;
}
