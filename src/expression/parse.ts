// A recursive descent parser for the part of JavaScript that templates have.
import { Fault } from '../utils/fault.ts';
import { type HoleFinder, Lexer } from './lexer.ts';
import type { Node, NodeOf, Property } from './nodes.ts';

const MAX_LENGTH = 10_000;
export const MAX_DEPTH = 100;

/** The binary operators, from the one that binds least. */
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [
    '|| ??',
    '&&',
    '|',
    '^',
    '&',
    '== != === !==',
    '< > <= >= in instanceof',
    '<< >> >>>',
    '+ -',
    '* / %',
    '**',
  ].flatMap((row, level) => row.split(' ').map((operator) => [operator, level] as const)),
);
const BINARY =
  /\|\|?|&&?|\?\?|[=!]==?|<[<=]?|>(?:=|>>?)?|\*\*?|[-+/%^]|in(?:stanceof)?(?![\w$]|[^\s\0-\x7f])/y;
// With nothing after it, `void` is a name, which a column of data may have.
const UNARY = /[-+!~]|(?:typeof|void)(?![\w$]|[^\s\0-\x7f]|$)/y;
const REFUSED_WORD = /^(?:new|this|delete|function|import|super)$/;
const KEYWORDS: Readonly<Record<string, unknown>> = { true: true, false: false, null: null };

/** Parses exactly one expression. A `Fault` has its offset in `text`. */
export function parseExpression(text: string, findHole?: HoleFinder): Node {
  if (text.length > MAX_LENGTH) {
    throw new Fault('limit', 'The expression is over the limit of 10,000 characters. Compute it in code.');
  }
  const parser = new Parser(text, findHole);
  const node = parser.parseElement();
  return parser.peek() ? parser.throwExpected('an operator or the end of the expression') : node;
}

export function throwTooDeep(): never {
  throw new Fault('limit', 'The expression is over the limit of 100 levels. Compute it in code.');
}

class Parser extends Lexer {
  #depth = -1;

  /** An expression that may have a default, in case it turns out to be a pattern. */
  parseElement(): Node {
    const target = this.#parseExpression();
    return this.take('=') ? { type: 'Default', target, value: this.parseElement() } : target;
  }

  #parseExpression(): Node {
    if (++this.#depth > MAX_DEPTH) throwTooDeep();
    const start = this.offset;
    let node = this.#parseBinary(0);
    if (this.take('?')) {
      const consequent = this.#parseExpression();
      this.expect(':');
      node = { type: 'ConditionalExpression', test: node, consequent, alternate: this.#parseExpression() };
    } else if (this.take('=>')) {
      node = this.#parseArrow(node, start);
    }
    this.#depth--;
    return node;
  }

  #parseArrow(head: Node, start: number): Node {
    if (this.take('{'))
      this.throwError(
        'An arrow function cannot have a block. Give it an expression, or ({…}) for an object.',
      );
    if (head.type !== 'Group' && head.type !== 'Identifier')
      this.throwError('Put the parameters before "=>" in parentheses.');
    const parameters = head.type === 'Group' ? head.elements : [head];
    const body = this.parseElement();
    return { type: 'Arrow', parameters, body, text: this.text.slice(start, this.offset).trim() };
  }

  /** Reads operands for as long as the operators between them have the precedence `lowest` or more. */
  #parseBinary(lowest: number): Node {
    for (let left = this.#parseUnary(); ;) {
      this.#assertNoIncrement();
      const start = this.offset;
      const operator = this.take(BINARY) ?? '';
      const level = PRECEDENCE.get(operator) ?? -1;
      if (level < lowest) {
        this.offset = start;
        return left;
      }
      if (this.text[this.offset] === '=')
        this.throwError('A template cannot assign. Compute the value in code.');
      // Only `**` groups from the right.
      const right = this.#parseBinary(operator === '**' ? level : level + 1);
      left = { type: 'BinaryExpression', operator, left, right };
    }
  }

  #parseUnary(): Node {
    this.#assertNoIncrement();
    if (this.take('...')) return { type: 'SpreadElement', argument: this.#parseExpression() };
    const operator = this.take(UNARY);
    if (!operator) return this.#parseChain(this.takeLiteral() ?? this.#parsePrimary());
    if (++this.#depth > MAX_DEPTH) throwTooDeep();
    const argument = this.#parseUnary();
    this.#depth--;
    return { type: 'UnaryExpression', operator, argument };
  }

  /** Reads the members and calls after `first`. */
  #parseChain(first: Node): Node {
    for (let object = first; ;) {
      // In `a?.5:1`, the dot belongs to the number.
      const optional = this.peek() === '?' && this.take(/\?\.(?!\d)/y) !== undefined;
      if (this.take('(')) {
        object = { type: 'CallExpression', callee: object, arguments: this.#parseElements(')'), optional };
      } else if (this.take('[')) {
        object = { type: 'MemberExpression', object, property: this.#parseKey(), computed: true, optional };
      } else if (optional || this.take('.')) {
        object = { type: 'MemberExpression', object, property: this.#parseName(), computed: false, optional };
      } else if (this.peek() === '`') {
        this.throwError('An expression cannot have a tagged template. Call the function with parentheses.');
      } else return object;
    }
  }

  #parsePrimary(): Node {
    // The parentheses stay in the tree, since they end an optional chain and may hold parameters.
    if (this.take('(')) return { type: 'Group', elements: this.#parseElements(')') };
    if (this.take('[')) return { type: 'ArrayExpression', elements: this.#parseElements(']') };
    if (this.take('{'))
      return { type: 'ObjectExpression', properties: this.#parseList('}', () => this.#parseProperty()) };
    if (this.peek() === '`') return this.#parseTemplateLiteral();
    const node = this.#parseName('a value');
    const { name, start } = node;
    if (Object.hasOwn(KEYWORDS, name)) return { type: 'Literal', value: KEYWORDS[name] };
    if (!REFUSED_WORD.test(name)) return node;
    const summary = `A template cannot use "${name}".`;
    const fault = new Fault(
      'syntax',
      `${summary} Compute the value in code, and put it in the scope.`,
      start,
    );
    throw Object.assign(fault, { summary, found: name });
  }

  #parseName(expected = 'a name'): NodeOf<'Identifier'> {
    const name = this.takeName() ?? this.throwExpected(expected);
    return { type: 'Identifier', name, start: this.offset - name.length };
  }

  #parseTemplateLiteral(): Node {
    const texts = [this.takeText('`')];
    const expressions: Node[] = [];
    while (this.text[this.offset - 1] !== '`') {
      expressions.push(this.parseElement());
      texts.push(this.peek() === '}' ? this.takeText('`') : this.throwExpected('"}"'));
    }
    return { type: 'TemplateLiteral', texts, expressions };
  }

  #parseProperty(): Property {
    if (this.take('...')) return { key: undefined, value: this.parseElement() };
    let key = this.take('[')
      ? this.#parseKey()
      : /[\d.'"]/.test(this.peek())
        ? this.takeLiteral()
        : undefined;
    if (!key) {
      const { name, start } = this.#parseName();
      key = { type: 'Literal', value: name };
      // A shorthand property is its own value.
      if (this.take(/[,}]|=(?![=>])/y)) {
        this.offset = start;
        return { key, value: this.parseElement() };
      }
    }
    this.expect(':');
    return { key, value: this.parseElement() };
  }

  #parseKey(): Node {
    const key = this.parseElement();
    this.expect(']');
    return key;
  }

  #parseElements(close: string): Node[] {
    return this.#parseList(close, () => this.parseElement());
  }

  #parseList<Item>(close: string, parseItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(close)) {
      if (!this.peek()) this.throwExpected(`"${close}"`);
      items.push(parseItem());
      if (!this.take(',') && this.peek() !== close) this.throwExpected(`"," or "${close}"`);
    }
    return items;
  }

  /** `++` and `--` would otherwise be read as two signs. */
  #assertNoIncrement(): void {
    const sign = this.peek();
    if ((sign === '+' || sign === '-') && this.text[this.offset + 1] === sign)
      this.throwError(`A template cannot assign, so it has no "${sign}${sign}". Write ${sign} 1.`);
  }
}
