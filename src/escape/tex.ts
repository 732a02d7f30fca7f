// LaTeX. Beyond its ten special characters, what a value needs depends on the commands around it.
import { stripStyles } from '../layout/ansi.ts';
import { escapeChar } from '../utils/controls.ts';
import { Fault } from '../utils/fault.ts';
import { ESC_SYMBOL, escapeWithSequences } from './sequences.ts';
import type { EscapeContext, Escaper } from './types.ts';

const SPECIAL = /[\\^~#$%&_{}]/g;
// The default font encoding has other glyphs in the places of `<`, `>`, `|`, `"` and the backtick.
const SPECIAL_IN_TEXT = /[\\^~#$%&_{}<>|"`]/g;
const COMMANDS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  '"': '\\UseTextSymbol{T1}{\\textquotedbl}',
};
/** The first of two characters that a font joins into a dash or a quotation mark. */
const LIGATURE = /([-',])(?=(?:\x1b\[[\d;:]*m)*\1)/g;
const BEFORE_EMPTY_LINE = /(?:\n|\r(?!\n))(?=[ \t]*[\r\n])/g;
const WORDS = /^[a-z\d][a-z\d .]*$/i;
const CONTROL = /[\0-\x08\v\x0e-\x1a\x1c-\x1f\x7f-\x9f]/;

const TOKEN =
  /[^\\$%{}[\]*\n]+|\\(?:begin|end)\{[^{}\n]*\}|\\verb\*?([^a-z*\s]).*?(?:\1|$)|\\[a-z]+|\\[^]?|\$\$?|[^]/gi;
/** Commands whose argument is a name, a URL, code, a formula or the columns of a table. */
const TAKES_NAME =
  /^\\(?:(?:\w*url|\w*path|\w*input\w*|include\w*|label|\w*ref|\w*cite\w*|usepackage|bib\w+|addbibresource|index|hyper(?:link|target)|lstinline|ensuremath)\]?|(?:multicolumn|mintinline)\}|begin\{(?:tabular|longtable|array).*)$/;
/** Commands that may look for a `[` after them. */
const TAKES_OPTION = /^\\(?:\\|begin\{(?!document).*|(?!(?:hline|noindent|par)$)[a-z]+)$/i;
const VERBATIM = /^\\begin(\{(?:[vV]erbatim|lstlisting|minted)\*?\})/;
/** A command that starts a statement of TikZ, in which `--` and `->` are code. A semicolon ends it. */
const DRAWS = /^\\(?:draw|filldraw|clip|shade|addplot)$/;
const MATH = /^\\(?:[()[\]]|(?:begin|end)\{(?:equation|align|gather|multline|eqnarray|(?:display)?math))/;

/** Escapes running text that has nothing around it. */
export function escapeTex(text: string): string {
  return writeCommands(text, SPECIAL_IN_TEXT).replace(LIGATURE, '$1{}');
}

export class TexEscaper implements Escaper {
  /** The command that stands last, apart from white space, with the closing bracket of each argument it has had. */
  #command = '';
  /** The last token, and the last three characters. */
  #token = '';
  #tail = '';
  /** For each open brace or optional argument: the command that takes it, if any, and the bracket. */
  #groups: string[] = [];
  /** What ends the comment or the verbatim text that is open. */
  #closer = '';
  #isMath = false;
  #isDrawing = false;
  #isLineBlank = true;

  read(styled: string): void {
    const text = stripStyles(styled);
    this.#tail = (text.length < 3 ? this.#tail + text : text).slice(-3);
    for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length;) {
      if (this.#closer) {
        const end = text.indexOf(this.#closer, TOKEN.lastIndex);
        if (end < 0) return;
        TOKEN.lastIndex = end + this.#closer.length;
        [this.#isLineBlank, this.#closer] = [this.#closer === '\n', ''];
      } else {
        const { 0: token, 1: delimiter } = TOKEN.exec(text) as RegExpExecArray;
        if (delimiter && token.indexOf(delimiter) === token.lastIndexOf(delimiter)) this.#closer = delimiter;
        this.#readToken(token);
      }
    }
  }

  escape(text: string, _: unknown, { skeleton, offset }: EscapeContext): string {
    // Most values are words, which only the end of a command or a \verb could change.
    const mayFollowCommand = this.#token.startsWith('\\') || this.#tail.includes('^');
    if (!mayFollowCommand && !this.#closer && WORDS.test(text)) return text;
    const visible = stripStyles(text);
    if (this.#token === '\\' || /(?<!\\)\^\^[\da-f]?$/.test(this.#tail))
      refuse('right after a backslash or ^^, where it would name a command. Write \\textbackslash{} or \\\\');
    if (this.#closer === '\n' && /[\r\n]/.test(text))
      refuse('in a comment, which its line break would end. Write \\% for a percent sign');
    if (this.#closer.length === 1 && visible.includes(this.#closer))
      refuse('in \\verb, which it would end. Write \\texttt{…}');
    if (this.#closer) return writeCommands(text, SPECIAL);

    const group = this.#groups.at(-1) ?? '';
    const isCode = this.#isMath || (this.#isDrawing && !group.endsWith('{'));
    const isText = !isCode && !TAKES_NAME.test(group.slice(0, -1));
    let escaped = isText ? escapeTex(text) : writeCommands(text, SPECIAL);
    if (isText && group.endsWith('[')) escaped = escaped.replaceAll(']', '{]}');
    // An empty line would end a formula, in which white space means nothing.
    if (this.#isMath) escaped = escaped.replace(BEFORE_EMPTY_LINE, ' ');
    const next = skeleton.slice(offset, offset + 80);
    if (this.#groups.some((open) => /^\\(?!footnote|parbox)/.test(open)))
      escaped = this.#keepInArgument(escaped, next);
    // Letters would lengthen the name of a command. TeX drops the space that ends it.
    if (/^\\[a-z]+$/i.test(this.#token) && /^[\p{L}@]/u.test(visible)) return ` ${escaped}`;
    if (!isText) return escaped;

    // A row of a table may be printed by itself, after one that ended with \\.
    const command = this.#tail === '' && skeleton.includes('\\\\') ? '\\\\' : this.#command;
    const isArgument =
      (/^\s*\[/.test(visible) && TAKES_OPTION.test(command)) ||
      (/^\s*\*/.test(visible) && command === '\\\\');
    const startsLigature = isLigature(this.#tail.slice(-1), visible.charAt(0) || next.charAt(0));
    const endsLigature = isLigature(visible.slice(-1), next.charAt(0));
    return (isArgument || startsLigature ? '{}' : '') + escaped + (endsLigature ? '{}' : '');
  }

  copy(): Escaper {
    const copy = new TexEscaper();
    [copy.#command, copy.#token, copy.#tail] = [this.#command, this.#token, this.#tail];
    [copy.#groups, copy.#closer] = [[...this.#groups], this.#closer];
    [copy.#isMath, copy.#isDrawing, copy.#isLineBlank] = [this.#isMath, this.#isDrawing, this.#isLineBlank];
    return copy;
  }

  #readToken(token: string): void {
    const groups = this.#groups;
    const isSpace = token.trim() === '';
    this.#token = token;
    this.#isDrawing = this.#isDrawing ? !token.includes(';') : DRAWS.test(token);
    // Neither a formula nor an optional argument goes on past an empty line.
    if (token === '\n' && this.#isLineBlank) {
      [this.#isMath, this.#command] = [false, ''];
      if (groups.at(-1)?.endsWith('[')) groups.pop();
    }
    this.#isLineBlank = token === '\n' || (this.#isLineBlank && isSpace);
    if (token === '%') {
      this.#closer = '\n';
    } else if (token === '{' || (token === '[' && TAKES_OPTION.test(this.#command) && !this.#isMath)) {
      groups.push(this.#command + token);
      this.#command = '';
    } else if (token === '}' || (token === ']' && groups.at(-1)?.endsWith('['))) {
      const owner = groups.pop()?.slice(0, -1);
      this.#command = owner ? owner + token : '';
    } else if (isSpace) {
      // A group that stands apart from a command's last argument is no further one.
      if (/^\\\w+\}/.test(this.#command)) this.#command = '';
    } else if (!token.startsWith('\\')) {
      if (token !== '*') this.#command = '';
      if (token.startsWith('$')) this.#isMath = !this.#isMath;
    } else {
      this.#command = /^\\[a-z\\]/i.test(token) ? token : '';
      if (MATH.test(token)) this.#isMath = /^\\[b([]/.test(token);
      this.#closer ||= VERBATIM.exec(token)?.[1]?.replace('{', '\\end{') ?? '';
    }
  }

  /** An empty line is `\par`, which the argument of a command such as `\textbf` may not hold. */
  #keepInArgument(escaped: string, next: string): string {
    // So is a form feed.
    const lines = `${this.#isLineBlank ? '\n' : ' '}${escaped.replaceAll('\f', '\\endgraf ')}`.replace(
      BEFORE_EMPTY_LINE,
      '$&\\endgraf ',
    );
    const leavesEmptyLine = /[\r\n][ \t]*$/.test(lines) && /^[ \t]*[\r\n]/.test(next);
    return lines.slice(1) + (leavesEmptyLine ? '{}' : '');
  }
}

function writeCommands(text: string, special: RegExp): string {
  const control = CONTROL.exec(stripStyles(text))?.[0];
  if (control) refuse(`with the control character ${escapeChar(control)} in it. Remove that`);
  return escapeWithSequences(
    text,
    (part) => part.replace(special, (char) => COMMANDS[char] ?? `\\${char}`),
    ESC_SYMBOL,
  );
}

function isLigature(first: string, second: string): boolean {
  return first === second && /[-',]/.test(first);
}

function refuse(reason: string): never {
  throw new Fault('format', `This value cannot be escaped for LaTeX ${reason}.`);
}
