// JavaScript writes the numbers 1.10, 0x1F and 12345678901234567890 otherwise than a YAML file has them. A value can
// carry what was written, so that JSON, YAML and SQL get the same digits back.
import { hasBrand } from '../utils/brand.ts';

/** The brand of a class that has the property `numberLiteral`. A boxed string or number has both as its own. */
export const HAS_NUMBER_LITERAL = /* @__PURE__ */ Symbol.for('sayfmt.number-literal');

export interface NumberLiteral {
  /** As YAML has it. */
  readonly text: string;
  /** As JSON and SQL can have it. They have no `.inf` or `.nan`. */
  readonly decimal: string | undefined;
}

export function findNumberLiteral(value: unknown): NumberLiteral | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (!hasBrand(value, HAS_NUMBER_LITERAL) && !Object.hasOwn(value, HAS_NUMBER_LITERAL)) return undefined;
  return (value as { readonly numberLiteral: NumberLiteral | undefined }).numberLiteral;
}
