// What the scanner finds. Every offset is one in the source's text.

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A template is text and tokens by turns, with text first and last. */
export type Part = string | Placeholder | Directive;

/** One placeholder, or one `${}` value. */
export interface Placeholder extends Span {
  readonly type: 'placeholder';
  readonly expression: Span;
  /** For `$<x = >`, the text `x = `. */
  readonly label: string;
  readonly conversions: readonly WrittenConversion[];
  readonly spec: readonly (string | Placeholder)[] | undefined;
}

export interface WrittenConversion {
  readonly name: string;
  /** Where its `!` stands. */
  readonly start: number;
  /** Its arguments, with their parentheses. */
  readonly args: Span | undefined;
}

export type BlockType = 'if' | 'for' | 'raw' | 'embed' | 'slot' | 'override' | 'define';

export type DirectiveType =
  | BlockType
  | `end${'' | ` ${BlockType}`}`
  | 'else if'
  | 'else'
  | 'let'
  | 'include'
  | 'body'
  | 'super'
  | 'params'
  | 'comment';

export interface Directive extends Span {
  readonly type: DirectiveType;
  /** Its name, its pattern, its expressions or its list in parentheses, in the order in which they are written. */
  readonly operands: readonly Span[];
  /** Whether it ends in `only`. */
  readonly isOnly: boolean;
}
