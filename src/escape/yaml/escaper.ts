// Writes the value of a `!yaml` in the form that gives it back in its place.
import { quoteYaml, toYaml, UNPRINTABLE, type YamlValue } from '../../format/conversions/yaml.ts';
import { stripStyles } from '../../layout/ansi.ts';
import { Fault } from '../../utils/fault.ts';
import { type EscapeContext, type Escaper, VALUE_MARK } from '../types.ts';
import { YamlLexer } from './lexer.ts';

// How much of the text after a value is looked at.
const REACH = 200;
// Readers look no further than this for the colon of a key.
const MAX_KEY_LENGTH = 1024;
const SCALAR_END = /[ \t]*(?:\r?\n|$|:(?!\S))|[ \t]+#/;
const SCALAR_END_IN_FLOW = /[ \t]*(?:[\r\n,[\]{}]|$|:(?![^\s,[\]{}]))|[ \t]+#/;
const LINE_END = /^[ \t]*(?:\r?\n|$)/;
/** The indent and the text of the next line that is neither blank nor a comment. */
const NEXT_LINE = /^(?:[ \t]*(?:#.*)?\r?\n)+( *)([^\s#].*)/;
/** How a line starts that has an item, or a key. */
const ITEM = /^-(?!\S)/;
const KEY = /^(?!- ).*:(?!\S)/;
/** Numbers with colons between them, which YAML 1.1 reads as one number in base 60. */
const BASE_60 = /^[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?$/;

/** The value, its text as the template alone would lay it out, and the text after it. */
interface Placing {
  readonly value: YamlValue;
  readonly text: string;
  readonly after: string;
  /** Whether the value is a word of a sentence, in text that may be no YAML. */
  readonly isInSentence: boolean;
  /** Whether the text is that of `say` or `fmt`. */
  readonly isMessage: boolean;
}

export class YamlEscaper implements Escaper {
  #lexer = new YamlLexer();

  read(text: string): void {
    for (const char of stripStyles(text)) this.#lexer.read(char);
  }

  escape(text: string, given: unknown, context: EscapeContext): string {
    const value = given as YamlValue;
    // An `!indent` of more than spaces, or at the very start, is for surroundings that are not this YAML.
    const isLaidOut =
      text !== value.text &&
      (this.#lexer.previous === '' || text.replace(/[ \n]/g, '') !== value.text.replace(/[ \n]/g, ''));
    if (isLaidOut) return text;
    return (
      place(this.#lexer.copy(), {
        value,
        text,
        after: readAhead(context),
        isInSentence: (context.isMessage === true || this.#lexer.hasProse) && readsAsMessage(context),
        isMessage: context.isMessage ?? false,
      }) ?? text
    );
  }

  copy(): Escaper {
    const copy = new YamlEscaper();
    copy.#lexer = this.#lexer.copy();
    return copy;
  }
}

/** Whether the value is a word of a sentence: one that starts with a capital, has several words or goes on in brackets. */
function readsAsMessage({ skeleton, offset }: EscapeContext): boolean {
  const before = skeleton.slice(Math.max(0, offset - REACH), offset - 1);
  const line = before.replace(/^[^]*\n/, '');
  const after = skeleton.slice(offset, offset + 2);
  // A paragraph of its own, which YAML would join to the scalar above it.
  if (line.trim() === '') return /\n\s*\n *$/.test(before);
  const isWord = line.endsWith(' ') && /^[.,;!?]?(?:\s|$)/.test(after);
  return isWord && (/^(?:- )?[A-Z]|: \S+ .*\S $/.test(line) || after === ' (');
}

/** The text after the value, with a mark for what is not known yet. Another value may give the comma or the colon. */
function readAhead({ skeleton, offset, ending = '', findText }: EscapeContext): string {
  const ahead = skeleton
    .slice(offset, offset + REACH)
    .replaceAll(VALUE_MARK, (mark, index: number) => findText?.(offset + index) ?? mark);
  const isCut = ahead.length > REACH || offset + REACH < skeleton.length;
  return stripStyles(ahead.slice(0, REACH)) + (isCut ? VALUE_MARK : ending);
}

/** Gives nothing where the text around the value is not YAML. */
function place(lexer: YamlLexer, placing: Placing): string | undefined {
  lexer.startToken(VALUE_MARK);
  const { value, after } = placing;
  const { mode, depth, isUnowned } = lexer;
  if (lexer.inner) return placeInBlockScalar(lexer, lexer.inner, placing);
  if (mode === 'comment') return writeLine(value);
  if (mode === 'single' || mode === 'double')
    return placeInQuotes(lexer, value.string ?? writeLine(value), after);

  const end = (depth > 0 ? SCALAR_END_IN_FLOW : SCALAR_END).exec(after) as RegExpExecArray;
  const rest = after.slice(0, end.index);
  const isKey = end[0].endsWith(':');
  const isWhole = mode === 'node' && rest === '';
  if (depth === 0 && !isKey && (mode === 'closed' || (isUnowned && !isWhole))) return undefined;
  if (isWhole) return placeNode(lexer, placing, isKey);
  if (mode === 'node' || mode === 'plain') return placeInPlainScalar(lexer, placing, rest);
  if (mode !== 'closed' && /^\w[\w-]*$/.test(value.string ?? value.text)) return value.string ?? value.text;
  return refuse('in an anchor, in a tag or right after another node');
}

function placeNode(lexer: YamlLexer, placing: Placing, isKey: boolean): string {
  const { value, text, after } = placing;
  const { column, depth, isInline } = lexer;
  if (isKey && (value.size !== undefined || value.text.length > MAX_KEY_LENGTH))
    refuse('as a key', 'A key must be a scalar of at most 1,024 characters.');
  if (depth > 0) return placeInFlow(lexer, value);
  if (value.size && isInline) return value.write('flow');
  if (value.size === 0 && joinsEntries(lexer, placing)) return '';
  if (!value.size) return value.text;

  const block = canEndInBlockScalar(value, column, after) ? value.text : value.write('quoted');
  // The lines under a single key need only be indented enough.
  const under = value.size === 1 && block === value.text ? /^(?!- ).*:\n( *)(-(?= ))?/.exec(text) : null;
  if (under && `${under[1] ?? ''}${under[2] ?? ''}`.length > column) return text;
  return block.replace(/\n(?=[^\n])/g, `\n${' '.repeat(column)}`);
}

/** Whether an empty collection stands among entries of its kind, where `[]` or `{}` would be a syntax error. */
function joinsEntries(lexer: YamlLexer, { value, after, isMessage }: Placing): boolean {
  const { column, isInline, awaitsValue } = lexer;
  // In a message, a value on a line of its own has nothing to do with the lines around it.
  if (isInline || (isMessage && column === 0)) return false;
  const isList = value.text === '[]';
  if (!awaitsValue && (isList ? lexer.dashColumns : lexer.keyColumns).includes(column)) return true;
  const [, indent, line = ''] = NEXT_LINE.exec(after) ?? [];
  // Another placeholder there gives the entries, or else the empty collection.
  return indent?.length === column && (line.startsWith(VALUE_MARK) || (isList ? ITEM : KEY).test(line));
}

/** Where an entry starts, the pairs of a mapping need no braces: in `{…}` they join it, and in `[…]` one is an item. */
function placeInFlow({ brackets, isAtEntry }: YamlLexer, value: YamlValue): string {
  const flow = value.write('flow');
  const pairs = flow.slice(1, -1);
  const isBare = isAtEntry && flow.startsWith('{') && (brackets.endsWith('{') || pairs === value.text);
  return isBare ? pairs : flow;
}

/** A block scalar takes in the rest of its line and what is indented below it. It may take line breaks too. */
function canEndInBlockScalar({ lastHeader }: YamlValue, column: number, after: string): boolean {
  if (lastHeader === undefined) return true;
  if (after === '') return lastHeader.endsWith('-');
  const below = /^\r?\n([ \r\n]*)/.exec(after)?.[1]?.split(/\r?\n/);
  if (!below || (lastHeader.endsWith('+') && below.length > 1)) return false;
  return below.every((indent) => indent.length <= column);
}

/** The value is a part of a scalar that the template gave no quotes, so the whole must need none. */
function placeInPlainScalar(lexer: YamlLexer, placing: Placing, rest: string): string {
  const { value, isInSentence, text: laidOut } = placing;
  const { mode, scalar, depth, isLineBlank } = lexer;
  // `Error: cannot read $<path!yaml>` only looks like YAML. On one line, the value could add no key if it were.
  if (isInSentence && depth === 0) return isLineBlank && mode === 'plain' ? laidOut : writeLine(value);
  const { string, text, size } = value;
  const whole = `${mode === 'plain' ? scalar : ''}${string ?? text}${rest}`.replaceAll(VALUE_MARK, 'x');
  if (string === undefined && size === undefined && !BASE_60.test(whole)) return text;
  if (string !== undefined) {
    const endsScalar = depth > 0 && (/[,?[\]{}]/.test(string) || whole.startsWith(':'));
    const losesStart = isLineBlank && /^[ #]|^$/.test(string + rest);
    if (toYaml(whole) === whole && !endsScalar && !losesStart) return string;
  }
  return refuse('as a part of a scalar with no quotes');
}

function placeInQuotes({ mode, previous, isLineBlank }: YamlLexer, string: string, after: string): string {
  // A reader drops the white space around a line break of the template.
  const [startsLine, endsLine] = [isLineBlank, LINE_END.test(after)];
  if (mode === 'double' && previous !== '\\') {
    const escaped = quoteYaml(string).slice(1, -1);
    const started = startsLine ? escaped.replace(/^ /, '\\x20') : escaped;
    return endsLine ? started.replace(/ $/, '\\x20') : started;
  }
  if (mode === 'double') refuse('right after a backslash', 'Double or remove it.');
  const losesSpace = (startsLine && /^[ \t]/.test(string)) || (endsLine && /[ \t]$/.test(string));
  if (losesSpace || string.includes('\n') || UNPRINTABLE.test(string)) refuse('in single quotes');
  return string.replaceAll("'", "''");
}

/** A block scalar has no escapes. If its content is YAML, the value is written for that. */
function placeInBlockScalar(lexer: YamlLexer, inner: YamlLexer, placing: Placing): string {
  const { value, after } = placing;
  const { header, indent, column, isLineBlank } = lexer;
  const { string } = value;
  inner.startToken(VALUE_MARK);
  const isText = inner.isUnowned && inner.depth === 0 && !/^:(?!\S)/.test(after);
  const isFolded = header.startsWith('>');
  if (string === undefined) return (isFolded ? undefined : place(inner, placing)) ?? writeLine(value);
  const asYaml = isText || isFolded ? undefined : place(inner, placing);
  if (asYaml !== undefined) return asYaml;

  // The first line's spaces would count as indent, and the last line breaks are chomped.
  const losesStart =
    isLineBlank && (indent === undefined || isFolded) && /^\n*[ \t]/.test(string + after.charAt(0));
  const chomped = header.includes('-') ? /\n$/ : /(?:^|\n)\n$/;
  const losesEnd = !header.includes('+') && LINE_END.test(after) && chomped.test(string);
  if (losesStart || losesEnd || UNPRINTABLE.test(string) || (isFolded && string.includes('\n')))
    refuse('in this block scalar');
  const lineStart = `\n${' '.repeat(indent ?? column)}`;
  return string.replace(LINE_END.test(after) ? /\n(?=[^\n])/g : /\n(?!\n)/g, lineStart);
}

function writeLine(value: YamlValue): string {
  const line = value.text.includes('\n') ? value.write('flow') : value.text;
  return line.includes('\n') ? refuse('on one line', 'Shorten its keys.') : line;
}

function refuse(
  where: string,
  fix = 'Put the placeholder in double quotes, or make it the whole value.',
): never {
  throw new Fault('format', `!yaml cannot write this value ${where}. ${fix} Outside YAML, write !yaml!raw.`);
}
