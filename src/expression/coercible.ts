/**
 * A value that is text for some uses and a number for others, as a spreadsheet's cell is. An expression asks
 * it for a plain value before each use.
 */
export abstract class Operand {
  /**
   * `use` is a binary operator (and `other` its other operand, perhaps an `Operand` too), `u-`, `u+`, `u~` or
   * `typeof`, `?` for a condition, `??` or `?.` for the left of that operator, `.` for reading a member (and
   * `other` its name, if that is written out), `[]` for serving as a key, or `()` for being passed to the
   * function `other`.
   */
  abstract resolve(use: string, other?: unknown): unknown;
}
