/** How an expression is about to use a value. */
export type Coercion =
  | BinaryOperator
  | `u${'-' | '+' | '~'}`
  | 'typeof'
  | '?' // as a condition
  | '??' // left of that operator
  | '?.'
  | '.' // to read a member
  | '[]' // as a key
  | '()'; // as an argument

type Arithmetic = '+' | '-' | '*' | '/' | '%' | '**' | '&' | '|' | '^' | '<<' | '>>' | '>>>';
export type BinaryOperator =
  Arithmetic | `${'<' | '>'}${'' | '='}` | `${'=' | '!'}=${'' | '='}` | 'in' | 'instanceof';

/** A value that is text in some contexts and a number in others, as a spreadsheet's cell is. */
export abstract class Coercible {
  /** The plain value for one use. `other` is the other operand, the member's name, or the function that is called. */
  abstract coerce(context: Coercion, other?: unknown): unknown;

  /** A better result than that of doubles, for two operands that both stand for numbers. One of them is this. */
  calculate?(operator: BinaryOperator, left: unknown, right: unknown, approximate: number): unknown;
}
