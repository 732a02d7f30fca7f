/** A parameter as it is written. */
export interface Parameter {
  /** Its name or its pattern, with the dots of a rest parameter. */
  readonly name: string;
  /** The same, with its default. */
  readonly text: string;
}

interface Token {
  readonly text: string;
  /** How many brackets are open around it. A bracket is not inside itself. */
  readonly depth: number;
  readonly hasSpaceBefore: boolean;
}

const SPACE = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const TOKEN = /(?:[\w$#\\]|[^\0-\x7f\s])+|'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"|=>|\+\+|--|[^]/y;
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\/\w*/y;
const TEMPLATE_PART = /[`}](?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;
const BEFORE_REGEXP = /^(?:[-+*%=<>!&|^~?:,;([{]|=>|return|typeof|case|in|of|void)$|\$\{$/;

/** The parameters of a function, from its source. A native or a bound function has none. */
export function readParameters(fn: object | string): Parameter[] {
  const source = typeof fn === 'string' ? fn : Function.prototype.toString.call(fn);
  const isClass = /^class\b(?!\s*\()/.test(source);
  const tokens = scan(source);
  let previous: Token | undefined;
  for (const token of tokens) {
    if (isClass) {
      if (token.depth === 1 && token.text === '(' && previous?.text === 'constructor')
        return readList(tokens, 2);
    } else if (token.depth === 0) {
      if (token.text === '(') return readList(tokens, 1);
      if (token.text === '=>' && previous) return [{ name: previous.text, text: previous.text }];
    }
    previous = token;
  }
  return [];
}

/** The value of a default that is a simple literal, as in `size = 4`. Any other could be known only by running it. */
export function readDefault({ name, text }: Parameter): unknown {
  const source = text.startsWith(name) ? text.slice(name.length).replace(/^ ?= ?/, '') : '';
  if (/^-?(?:\.?\d|Infinity$)/.test(source)) {
    const number = Number(source.replaceAll('_', ''));
    return Number.isNaN(number) ? undefined : number;
  }
  try {
    return JSON.parse(source.replace(/^'([^'"]*)'$/, '"$1"'));
  } catch {
    return undefined;
  }
}

function readList(tokens: Iterable<Token>, depth: number): Parameter[] {
  const lists: Token[][] = [[]];
  for (const token of tokens) {
    if (token.depth < depth) break;
    if (token.depth === depth && token.text === ',') lists.push([]);
    else lists.at(-1)?.push(token);
  }
  return lists
    .filter((list) => list.length > 0)
    .map((list) => ({ name: join(dropDefaults(list)), text: join(list) }));
}

/** Leaves out each `= value`, those inside a pattern too. */
function dropDefaults(tokens: readonly Token[]): Token[] {
  let depth = Infinity;
  return tokens.filter((token) => {
    if (token.depth < depth || (token.depth === depth && token.text === ',')) depth = Infinity;
    if (token.text === '=' && depth === Infinity) depth = token.depth;
    return depth === Infinity;
  });
}

function join(tokens: readonly Token[]): string {
  return tokens
    .filter(({ text }, index) => text !== ',' || tokens[index + 1]?.text !== '}')
    .map(({ text, hasSpaceBefore }, index) => (hasSpaceBefore && index > 0 ? ` ${text}` : text))
    .join('');
}

/** Just enough of a lexer to match brackets, so that a browser needs no parser. */
function* scan(source: string): Generator<Token> {
  const open: string[] = [];
  let [offset, text] = [0, '('];
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset;
    return pattern.exec(source)?.[0];
  };
  for (;;) {
    const space = match(SPACE) ?? '';
    offset += space.length;
    const char = source[offset];
    if (char === undefined) return;
    const isTemplate = char === '`' || (char === '}' && open.at(-1) === '${');
    const literal = isTemplate ? match(TEMPLATE_PART) : BEFORE_REGEXP.test(text) ? match(REGEXP) : undefined;
    text = literal ?? match(TOKEN) ?? char;
    offset += text.length;
    if (')]}'.includes(char)) open.pop();
    yield { text, depth: open.length, hasSpaceBefore: space !== '' };
    if ('([{'.includes(char)) open.push(char);
    else if (isTemplate && text.endsWith('${')) open.push('${');
  }
}
