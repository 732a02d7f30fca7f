// Parses the part of JavaScript that templates have. jsep reads the operators by their precedence, and the chains of
// members and calls. This subclass adds what jsep lacks, and words every error.
import { Fault } from '../utils/fault.ts';
import { withOwnTables } from './jsep.ts';
import { type HoleFinder, Lexer } from './lexer.ts';
import type { Node, NodeOf, Property } from './nodes.ts';

const MAX_LENGTH = 10_000;
export const MAX_DEPTH = 100;

const REFUSED_WORD = /^(?:new|this|delete|function|import|super)$/;

/** Parses exactly one expression. A `Fault` has its offset in `text`. */
export function parseExpression(text: string, findHole?: HoleFinder): Node {
  if (text.length > MAX_LENGTH) {
    throw new Fault('limit', 'The expression is over the limit of 10,000 characters. Compute it in code.');
  }
  return withOwnTables(() => {
    const parser = new Parser(text, findHole);
    const node = parser.gobbleExpression();
    return parser.peek() ? parser.throwExpected('an operator or the end of the expression') : node;
  });
}

export function throwTooDeep(): never {
  throw new Fault('limit', 'The expression is over the limit of 100 levels. Compute it in code.');
}

class Parser extends Lexer {
  #depth = -1;
  /** Whether jsep is at the start of an operand. What it reads there is a value, or a unary operator and its operand. */
  #isAtOperand = false;

  /** An expression that may have a default, in case it turns out to be a pattern. */
  override gobbleExpression(): Node {
    const target = this.#gobbleConditional();
    return this.take('=') ? { type: 'Default', target, value: this.gobbleExpression() } : target;
  }

  override gobbleBinaryOp(): string | false {
    this.#assertNoIncrement();
    // jsep overlooks a word that ends the text.
    const operator = super.gobbleBinaryOp() || (this.take(/in(?:stanceof)?$/y) ?? false);
    if (operator && this.text[this.index] === '=')
      this.throwFault('A template cannot assign. Compute the value in code.');
    return operator;
  }

  /** An operand, with its unary operators. It throws where jsep would return `false`. */
  override gobbleToken(): Node {
    const depth = this.#depth;
    if (this.#isAtOperand) this.#descend();
    this.#isAtOperand = true;
    this.#assertNoIncrement();
    const node = this.#gobbleOwnToken() ?? (super.gobbleToken() || this.throwExpected('a value'));
    this.#depth = depth;
    return node;
  }

  /** The members and calls after `first`. */
  override gobbleTokenProperty(first: Node): Node {
    this.#isAtOperand = false;
    if (first.type === 'Identifier') assertNoKeyword(first);
    const last = super.gobbleTokenProperty(first);
    if (this.peek() === '`')
      this.throwFault('An expression cannot have a tagged template. Call the function with parentheses.');
    // jsep sets `optional` only where it is true.
    for (let node = last; node !== first;) {
      const link = node as NodeOf<'MemberExpression' | 'CallExpression'>;
      (link as { optional: boolean }).optional = Object.hasOwn(link, 'optional');
      node = link.type === 'MemberExpression' ? link.object : link.callee;
    }
    return last;
  }

  override gobbleIdentifier(): NodeOf<'Identifier'> {
    const name = this.takeName() ?? this.throwExpected(this.#isAtOperand ? 'a value' : 'a name');
    return { type: 'Identifier', name, start: this.index - name.length };
  }

  /** The parentheses stay in the tree, since they end an optional chain and may hold parameters. */
  override gobbleGroup(): Node {
    this.expect('(');
    return { type: 'Group', elements: this.#gobbleList(')', () => this.gobbleExpression()) };
  }

  /** The arguments of a call or the items of an array. jsep's own reader would take `[a b]`, and refuse `f(a,)`. */
  override gobbleArguments(termination: number): Node[] {
    const close = String.fromCharCode(termination);
    return this.#gobbleList(close, () =>
      close === ']' && this.peek() === ',' ? { type: 'Elision', start: this.index } : this.gobbleExpression(),
    );
  }

  /** The one mistake that is left for jsep to find is the missing bracket in `a[b`. */
  override throwError(): never {
    return this.throwExpected('"]"');
  }

  #gobbleConditional(): Node {
    this.#descend();
    this.#isAtOperand = false;
    const start = this.index;
    let node = this.gobbleBinaryExpression();
    if (this.take('?')) {
      const consequent = this.#gobbleConditional();
      this.expect(':');
      node = { type: 'ConditionalExpression', test: node, consequent, alternate: this.#gobbleConditional() };
    } else if (this.take('=>')) {
      node = this.#gobbleArrow(node, start);
    }
    this.#depth--;
    return node;
  }

  #gobbleArrow(head: Node, start: number): Node {
    if (this.take('{'))
      this.throwFault(
        'An arrow function cannot have a block. Give it an expression, or ({…}) for an object.',
      );
    if (head.type !== 'Group' && head.type !== 'Identifier')
      this.throwFault('Put the parameters before "=>" in parentheses.');
    const parameters = head.type === 'Group' ? head.elements : [head];
    const body = this.gobbleExpression();
    return { type: 'Arrow', parameters, body, text: this.text.slice(start, this.index).trim() };
  }

  /** The operands that jsep lacks, or reads otherwise than JavaScript does. */
  #gobbleOwnToken(): Node | undefined {
    if (this.take('...')) return { type: 'SpreadElement', argument: this.#gobbleConditional() };
    let node = this.takeLiteral();
    if (!node && this.peek() === '`') node = this.#gobbleTemplateLiteral();
    if (!node && this.take('{'))
      node = { type: 'ObjectExpression', properties: this.#gobbleList('}', () => this.#gobbleProperty()) };
    return node && this.gobbleTokenProperty(node);
  }

  #gobbleTemplateLiteral(): Node {
    const texts = [this.takeText('`')];
    const expressions: Node[] = [];
    while (this.text[this.index - 1] !== '`') {
      expressions.push(this.gobbleExpression());
      texts.push(this.peek() === '}' ? this.takeText('`') : this.throwExpected('"}"'));
    }
    return { type: 'TemplateLiteral', texts, expressions };
  }

  #gobbleProperty(): Property {
    if (this.take('...')) return { key: undefined, value: this.gobbleExpression() };
    const start = this.index;
    let key = /[\d.'"]/.test(this.peek()) ? this.takeLiteral() : undefined;
    if (!key && this.take('[')) {
      key = this.gobbleExpression();
      this.expect(']');
    } else if (!key) {
      key = { type: 'Literal', value: this.takeName() ?? this.throwExpected('a name') };
      // A shorthand property is its own value.
      if (this.take(/[,}]|=(?![=>])/y)) {
        this.index = start;
        return { key, value: this.gobbleExpression(), start };
      }
    }
    this.expect(':');
    return { key, value: this.gobbleExpression(), start };
  }

  #gobbleList<Item>(close: string, gobbleItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(close)) {
      if (!this.peek()) this.throwExpected(`"${close}"`);
      items.push(gobbleItem());
      if (!this.take(',') && this.peek() !== close) this.throwExpected(`"," or "${close}"`);
    }
    return items;
  }

  #descend(): void {
    if (++this.#depth > MAX_DEPTH) throwTooDeep();
  }

  /** `++` and `--` would otherwise be read as two signs. */
  #assertNoIncrement(): void {
    const sign = this.peek();
    if ((sign === '+' || sign === '-') && this.text[this.index + 1] === sign)
      this.throwFault(`A template cannot assign, so it has no "${sign}${sign}". Write ${sign} 1.`);
  }
}

function assertNoKeyword({ name, start }: NodeOf<'Identifier'>): void {
  if (!REFUSED_WORD.test(name)) return;
  const summary = `A template cannot use "${name}".`;
  const fault = new Fault('syntax', `${summary} Compute the value in code, and put it in the scope.`, start);
  throw Object.assign(fault, { summary, found: name });
}
