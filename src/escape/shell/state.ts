/** The constructs that hold commands. A `case` is `case`, then `in`, then `pattern` and `branch` by turns. */
type Code = 'script' | '$(' | 'subshell' | 'array' | 'case' | 'in' | 'pattern' | 'branch';

/** The constructs that are only a part of a word, each named by what ends it. */
type WordPart = ')' | '))' | ']' | '}' | '`';

/**
 * How far a command has come, which decides whether a word such as `case` is reserved. It is at the `start`, also when
 * `piped`. Shells disagree once it is `redirected`. The `name` of a function, a loop's variable or a coprocess comes
 * before a body, which may open when that is `named`. Nothing is reserved `later`.
 */
type Position = 'start' | 'piped' | 'redirected' | 'name' | 'coproc' | 'named' | 'later';

interface HereDocument {
  readonly delimiter: string;
  readonly isQuoted: boolean;
  readonly stripsTabs: boolean;
}

/** What a script has done so far, in any of its parts. */
export interface Findings {
  /** It has had bash evaluate a variable's text as arithmetic or as a name. */
  evaluates: boolean;
  /** It has a way to get an argument or printed text into a variable: `read`, or a function. */
  captures: boolean;
}

/**
 * What is known within the innermost open construct. Only that state is ever changed, so a shallow copy of it
 * is a copy of the whole state.
 */
export interface ShellState {
  kind: Code | WordPart;
  readonly parent: Readonly<ShellState> | undefined;
  readonly depth: number;
  /** The nearest state around this one that is in the middle of a `[[ … ]]`. */
  readonly test: Readonly<ShellState> | undefined;
  /** Whether this is anywhere inside a `$(…)`. */
  readonly isSubstituted: boolean;
  /** Whether this was opened inside quotes, either directly or with only `${…}` between. */
  readonly isInQuotes: boolean;
  /** Why no value may stand anywhere in this construct. */
  readonly refusal: string;
  /** What was read that shells disagree about, so that nothing after it is sure. */
  doubt: string;
  /** The variables for which an assignment is arithmetic, each between spaces. */
  integers: string;
  /** Only `ScriptSurvey` collects these, since that slows the lexer. */
  readonly findings: Findings | undefined;

  /** The open quote. `#` is a comment, and `<<` the body of a here-document. */
  quote: '' | "'" | '"' | "$'" | '#' | '<<';
  /** What was read since that quote, or on this line of the here-document. */
  quoted: string;
  /** The last character, if it was neither quoted nor escaped, or `$name` after a variable's name. */
  previous: string;
  isEscaped: boolean;
  /** How many brackets are open in the subscript of a `${name[…]}`. */
  openBrackets: number;

  /** The current word, without its quotes. */
  word: string;
  isWordQuoted: boolean;
  lastWord: string;
  wordCount: number;
  /** The name of the current command, once it has one. `-i` is a declaration of integers. */
  command: string;
  position: Position;
  /** The command that the last `&` ended, unless that proves to be the start of `&>`. */
  endedCommand: string;
  /** The redirection that waits for the current word. */
  redirection: string;
  /** Whether the last operator came where a here-document's delimiter was being read. */
  followsDelimiter: boolean;
  /** Those whose bodies are still to be read. */
  hereDocuments: readonly HereDocument[];
  /** The finished lines of the current here-document, unless its delimiter is quoted. */
  body: string;
}

export function createState(kind: ShellState['kind'], parent?: ShellState, refusal = ''): ShellState {
  return {
    kind,
    parent,
    depth: parent ? parent.depth + 1 : 0,
    test: parent?.command === '[[' ? parent : parent?.test,
    isSubstituted: kind === '$(' || (parent?.isSubstituted ?? false),
    isInQuotes: parent !== undefined && (parent.quote !== '' || (parent.kind === '}' && parent.isInQuotes)),
    refusal,
    doubt: parent?.doubt ?? '',
    integers: parent?.integers ?? ' HISTCMD OPTIND RANDOM SRANDOM ',
    findings: parent?.findings,
    quote: '',
    quoted: '',
    previous: '',
    isEscaped: false,
    openBrackets: 0,
    word: '',
    isWordQuoted: false,
    lastWord: '',
    wordCount: 0,
    command: '',
    position: 'start',
    endedCommand: '',
    redirection: '',
    followsDelimiter: false,
    hereDocuments: parent && kind !== '$(' ? parent.hereDocuments : [],
    body: '',
  };
}

/** Goes back to the construct around `state`. */
export function closeState(state: ShellState): ShellState {
  if (!state.parent) return state;
  const { doubt, integers, findings } = state;
  const outer = { ...state.parent, doubt, integers, findings, previous: '' };
  if (state.kind !== '$(') outer.hereDocuments = state.hereDocuments;
  else if (state.hereDocuments.length > 0) outer.doubt = 'a here-document whose body is outside its $(…)';
  return outer;
}

/** From this length on, a word may have lost its middle. */
export const LONG_WORD = 200;

export function extendWord(state: ShellState, text: string): void {
  state.word += text;
  // Each value looks at the word before it, which must not take longer as the word grows.
  if (state.word.length > 2 * LONG_WORD && !awaitsDelimiter(state)) {
    const { word } = state;
    // A subscript in the lost middle still counts, since a later value could put a command into it.
    state.word = word.slice(0, LONG_WORD / 2) + (/\w\[/.test(word) ? '_[[' : '') + word.slice(-LONG_WORD / 2);
  }
}

/** The variable that `word` names or assigns to, between spaces, and without the `_` that stands for a subscript. */
export function findVariable(word: string): string {
  return ` ${/^\w*/.exec(word)?.[0].replace(/_$/, '') ?? ''} `;
}

export function isInWord(state: ShellState): boolean {
  return state.word !== '' || state.isWordQuoted;
}

export function awaitsDelimiter(state: ShellState): boolean {
  return state.redirection === '<<' || state.redirection === '<<-';
}
