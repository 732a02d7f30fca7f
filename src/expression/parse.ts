import { Fault } from '../utils/fault.ts';
import { unescapeString } from './unescape.ts';
import { Jsep } from './jsep.ts';
import type { Node, Property } from './nodes.ts';

const MAX_LENGTH = 10_000;
export const MAX_DEPTH = 100;

const NUMBER =
  /(?:0x[\da-f](?:_?[\da-f])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*|(?:(?:0|[1-9](?:_?\d)*)(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:e[-+]?\d(?:_?\d)*)?)n?/iy;
const ASCII_NAME = /[A-Za-z_$][\w$]*(?![\w$\x80-\uffff])/y;
const REFUSED_WORD = /(?:new|this|delete|function|import|super)(?![\w$\x80-\uffff])/y;
let anyName: RegExp | undefined;

/** Tells which `${}` value of a tagged template stands at an offset, if any does. */
export type HoleFinder = (offset: number) => number | undefined;

/** Parses exactly one JavaScript expression. A `Fault` has its offset in `text`. */
export function parseExpression(text: string, findHole?: HoleFinder): Node {
  if (text.length > MAX_LENGTH) {
    throw new Fault('limit', 'The expression is over the limit of 10,000 characters. Compute it in code.');
  }
  const parser = new Parser(text, findHole);
  const node = parser.gobbleElement();
  if (parser.index < text.length) parser.throwExpected('an operator or the end of the expression');
  return node;
}

export function throwTooDeep(): never {
  throw new Fault('limit', 'The expression is over the limit of 100 levels. Compute it in code.');
}

/** jsep, mended wherever it would read something other than JavaScript does. */
class Parser extends Jsep {
  readonly #findHole: HoleFinder | undefined;
  #depth = -1;

  constructor(text: string, findHole: HoleFinder | undefined) {
    super(text);
    this.#findHole = findHole;
  }

  override throwError(message: string): never {
    throw new Fault('syntax', message.replace(/\.?$/, '.'), Math.min(this.index, this.expr.length));
  }

  throwExpected(expected: string): never {
    const [next] = this.expr.slice(this.index, this.index + 2);
    const found = this.#findHole?.(this.index) === undefined ? next : '${…}';
    if (found === undefined) this.throwError(`Expected ${expected}`);
    const summary = `Expected ${expected}, but found "${found}".`;
    throw Object.assign(new Fault('syntax', summary, this.index), { summary, found });
  }

  /** An expression that must be there. It may have a default, in case it turns out to be a parameter. */
  gobbleElement(): Node {
    const target = this.gobbleExpression() || this.throwExpected('a value');
    return this.#take('=') ? { type: 'Default', target, value: this.gobbleElement() } : target;
  }

  override gobbleExpression(): Node | false {
    if (++this.#depth > MAX_DEPTH) throwTooDeep();
    const start = this.index;
    let node = super.gobbleExpression();
    if (node && this.#take('=>')) {
      if (this.#take('{'))
        this.throwError(
          'An arrow function cannot have a block. Give it an expression, or ({…}) for an object',
        );
      const parameters = node.type === 'Group' ? node.elements : [node];
      if (node.type !== 'Group' && node.type !== 'Identifier')
        this.throwError('Put the parameters before "=>" in parentheses');
      const body = this.gobbleElement();
      node = { type: 'Arrow', parameters, body, text: this.expr.slice(start, this.index).trim() };
    }
    this.#depth--;
    return node;
  }

  /** Only the plugin for template literals calls this, for the inside of a `${}`. */
  override gobbleExpressions(): Node[] {
    return [this.gobbleElement()];
  }

  override gobbleSpaces(): void {
    while (this.index < this.expr.length && this.char.trim() === '') this.index++;
  }

  override gobbleBinaryOp(): string | false {
    this.#assertNoLookalike();
    if (this.index >= this.expr.length) return false;
    const operator = super.gobbleBinaryOp();
    if (operator && this.char === '=') this.throwError('A template cannot assign. Compute the value in code');
    return operator;
  }

  override gobbleToken(): Node | false {
    this.#assertNoLookalike();
    const start = this.index;
    const word = this.#match(REFUSED_WORD);
    if (word) {
      const summary = `A template cannot use "${word}".`;
      const fault = new Fault(
        'syntax',
        `${summary} Compute the value in code, and put it in the scope.`,
        start,
      );
      throw Object.assign(fault, { summary, found: word });
    }
    const index = this.#findHole?.(start);
    if (index !== undefined) {
      this.index++;
      return this.gobbleTokenProperty({ type: 'Hole', index });
    }
    if (this.#take('{')) {
      return this.gobbleTokenProperty({
        type: 'ObjectExpression',
        properties: this.#gobbleList('}', () => this.#gobbleProperty()),
      });
    }
    const isUnary = /^(?:[-+!~]|(?:typeof|void)\b)/.test(this.expr.slice(start, start + 7));
    if (isUnary && ++this.#depth > MAX_DEPTH) throwTooDeep();
    const node = super.gobbleToken();
    if (isUnary) this.#depth--;
    if (node && node.type === 'SpreadElement' && !(node.argument as Node | false))
      this.throwExpected('a value');
    return node;
  }

  override gobbleTokenProperty(first: Node): Node {
    for (let node = first; ;) {
      this.gobbleSpaces();
      // In `a?.5:1`, the dot belongs to the number.
      const optional =
        this.char === '?' && this.#match(/\?\.(?!\d)/y) ? ({ optional: true } as const) : undefined;
      if (this.#take('(')) {
        node = { type: 'CallExpression', callee: node, arguments: this.gobbleArguments(0x29), ...optional };
      } else if (this.#take('[')) {
        node = {
          type: 'MemberExpression',
          object: node,
          property: this.#gobbleKey(),
          computed: true,
          ...optional,
        };
      } else if (optional ?? this.#take('.')) {
        node = {
          type: 'MemberExpression',
          object: node,
          property: this.gobbleIdentifier(),
          computed: false,
          ...optional,
        };
      } else return node;
    }
  }

  override gobbleIdentifier(): Node & { name: string } {
    this.gobbleSpaces();
    const start = this.index;
    const name =
      this.#match(ASCII_NAME) ??
      this.#match((anyName ??= new RegExp('[\\p{IDS}$_][\\p{IDC}$\\u200c\\u200d]*', 'uy')));
    return { type: 'Identifier', name: name ?? this.throwExpected('a name'), start };
  }

  override gobbleNumericLiteral(): Node {
    return this.gobbleTokenProperty(this.#gobbleNumber());
  }

  override gobbleStringLiteral(): Node & { raw: string } {
    const start = this.index;
    const { raw } = super.gobbleStringLiteral();
    try {
      return { type: 'Literal', value: unescapeString(raw.slice(1, -1)), raw };
    } catch (error) {
      this.index = start + 1 + ((error as Fault).offset ?? 0);
      return this.throwError((error as Fault).message);
    }
  }

  override gobbleArguments(until: number): Node[] {
    return this.#gobbleList(String.fromCharCode(until), () => this.gobbleElement());
  }

  /** The parentheses stay in the tree, since they end an optional chain and may hold parameters. */
  override gobbleGroup(): Node {
    this.index++;
    return { type: 'Group', elements: this.gobbleArguments(0x29) };
  }

  #gobbleList<Item>(close: string, gobbleItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#take(close)) {
      if (this.index >= this.expr.length) this.throwExpected(`"${close}"`);
      items.push(gobbleItem());
      if (!this.#take(',') && this.char !== close) this.throwExpected(`"," or "${close}"`);
    }
    return items;
  }

  #gobbleProperty(): Property {
    if (this.#take('...')) return { key: undefined, value: this.gobbleElement() };
    if (this.#take('[')) return this.#gobbleValueOf(this.#gobbleKey());
    if (/[\d.]/.test(this.char)) return this.#gobbleValueOf(this.#gobbleNumber());
    if (/['"]/.test(this.char)) return this.#gobbleValueOf(this.gobbleStringLiteral());
    const start = this.index;
    const { name } = this.gobbleIdentifier();
    const key: Node = { type: 'Literal', value: name, raw: name };
    if (this.#match(/\s*(?:[,}]|=(?![=>]))/y) === undefined) return this.#gobbleValueOf(key);
    this.index = start;
    return { key, value: this.gobbleElement() };
  }

  #gobbleValueOf(key: Node): Property {
    if (!this.#take(':')) this.throwExpected('":"');
    return { key, value: this.gobbleElement() };
  }

  #gobbleKey(): Node {
    const key = this.gobbleElement();
    return this.#take(']') ? key : this.throwExpected('"]"');
  }

  #gobbleNumber(): Node {
    const raw = this.#match(NUMBER) ?? this.throwExpected('a value');
    const digits = raw.replaceAll('_', '');
    const isBig = /^(?:0x.*|[^.e]*)n$/i.test(digits) && digits.endsWith('n');
    if (/[\w$]/.test(this.char) || (!isBig && /n$/i.test(raw)))
      this.throwError('This is not a number, and a name cannot start with a digit');
    return { type: 'Literal', value: isBig ? BigInt(digits.slice(0, -1)) : Number(digits), raw };
  }

  /** jsep would read each of these as two operators. */
  #assertNoLookalike(): void {
    this.gobbleSpaces();
    const pair = this.expr.slice(this.index, this.index + 2);
    if (pair === '++' || pair === '--')
      this.throwError(`A template cannot assign, so it has no "${pair}". Write ${this.char} 1`);
    if (pair === '//' || pair === '/*') this.throwError('An expression cannot have a comment. Leave it out');
  }

  #take(text: string): boolean {
    this.gobbleSpaces();
    const isThere = this.expr.startsWith(text, this.index);
    if (isThere) this.index += text.length;
    return isThere;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    const text = pattern.exec(this.expr)?.[0];
    this.index += text?.length ?? 0;
    return text;
  }
}
