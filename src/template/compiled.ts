// A template as the compiler leaves it, and as the renderers read it.
import type { BuiltinUse } from '../expression/compile.ts';
import type { Node } from '../expression/nodes.ts';
import type { Path } from '../expression/path.ts';
import type { Bind, Evaluate } from '../expression/scope.ts';
import type { Spec } from '../format/spec.ts';
import type { ConversionPlan } from './conversion-plan.ts';
import type { Source } from './source.ts';
import type { Placeholder, Span } from './syntax/tokens.ts';

/**
 * How a caller reads its templates. `'line'` is that of `say` and `fmt`. `'positional'` adds Python's `{}` and `{0}`.
 * `'lines'`, for `Text` and `Template`, indents each line of a value as far as its placeholder.
 */
export type TemplateKind = 'line' | 'positional' | 'lines';

/** A template, ready to be filled under any options. */
export interface Compiled {
  readonly source: Source;
  readonly kind: TemplateKind;
  readonly body: Body;
  /** Without one, each statement of the body is a field. */
  readonly hasDirectives: boolean;
  /** Whether its last line holds only directives, so that the line end before it ends the filled text. */
  readonly endsInDirective: boolean;
  /** Every field, with those in blocks and in computed specs. */
  readonly allFields: readonly Field[];
  /** Every expression, of fields, arguments and directives. */
  readonly expressions: readonly Expression[];
  readonly includes: readonly Include[];
  /** The names that it takes from the scope, in order of first use. */
  readonly names: ReadonlySet<string>;
  /** The names that its directives declare. */
  readonly locals: readonly string[];
  /** Every use of a built-in's name. */
  readonly builtins: readonly BuiltinUse[];
  /** Whether a conversion asks for an escape that depends on where the value stands. */
  readonly needsTracker: boolean;
}

export interface Expression extends Span {
  /** The offsets in it count from `start`. */
  readonly node: Node;
  /** Gives `ABSENT` for a placeholder's lone name that is not in scope. */
  readonly evaluate: Evaluate;
  /** If it has one, reading this is faster than `evaluate`. */
  readonly path: Path | undefined;
  readonly builtins: readonly BuiltinUse[];
}

/** Text, and then statements that each have text after them. */
export interface Body {
  head: string;
  readonly statements: Statement[];
}

export type Statement = Field | If | For | Let | Include;

/** A placeholder, compiled. */
export interface Field extends Pick<Expression, 'evaluate' | 'path' | 'builtins'> {
  readonly type: 'field';
  readonly start: number;
  readonly placeholder: Placeholder;
  readonly expression: Expression;
  /** Whether nothing but a fixed spec stands between a string or a number and its text. */
  readonly isPlain: boolean;
  /** Whether it is plain, and has no spec and no indent either. */
  readonly isVerbatim: boolean;
  readonly printsUndefined: boolean;
  readonly plan: ConversionPlan;
  readonly spec: Spec | readonly (string | Field)[] | undefined;
  /** What each further line of the value starts with. */
  readonly indent: string;
  tail: string;
}

export interface DirectiveStatement {
  readonly start: number;
  /** The condition, the iterable, the value or the template. */
  readonly expression: Expression;
  /** The source of the whole block, which is printed if it is kept as written. */
  readonly written: { readonly start: number; end: number };
  /** How many blocks are around it. */
  readonly depth: number;
  tail: string;
}

/** The names that a `#for` or a `#let` declares. */
export interface Pattern extends Span {
  readonly node: Node;
  readonly bind: Bind;
  /** Their slots among the frame's locals, from `firstSlot` up to `endSlot`. */
  readonly firstSlot: number;
  readonly endSlot: number;
}

/** An `#else if` is an `If` that is the only statement of the `otherwise` before it. */
export interface If extends DirectiveStatement {
  readonly type: 'if';
  readonly body: Body;
  otherwise: Body | undefined;
}

/** `loop` has the slot before those of the pattern. */
export interface For extends DirectiveStatement {
  readonly type: 'for';
  readonly pattern: Pattern;
  readonly body: Body;
  otherwise: Body | undefined;
}

export interface Let extends DirectiveStatement {
  readonly type: 'let';
  readonly pattern: Pattern;
}

export interface Include extends DirectiveStatement {
  readonly type: 'include';
  /** The path, if the expression is a quoted string. */
  readonly path: string | undefined;
  /** What follows `with`. */
  readonly scope: Expression | undefined;
  /** The local names in sight, by slot. */
  readonly locals: readonly string[];
  readonly indent: string;
  /** What goes around the filled text unless that is empty: the indent and the end of a line that it has to itself. */
  readonly margin: string;
  readonly lineEnd: string;
}
