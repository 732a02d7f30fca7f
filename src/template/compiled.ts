// A template as the compiler leaves it, and as the renderers read it.
import type { BuiltinUse, Compiler } from '../expression/compile.ts';
import type { Node } from '../expression/nodes.ts';
import type { Path } from '../expression/path.ts';
import type { Bind, Evaluate } from '../expression/scope.ts';
import type { Spec } from '../format/spec.ts';
import type { Placement } from './blocks/lines.ts';
import type { ConversionPlan } from './conversion-plan.ts';
import type { Source } from './source.ts';
import type { Directive, Placeholder, Span } from './syntax/tokens.ts';

/**
 * How a caller reads its templates. `'line'` is that of `say` and `fmt`. `'positional'` adds Python's `{}` and `{0}`.
 * `'lines'`, for `Text` and `Template`, indents each line of a value as far as its placeholder.
 */
export type TemplateKind = 'line' | 'positional' | 'lines';

/** A template, ready to be filled under any options. */
export interface Compiled {
  readonly source: Source;
  readonly kind: TemplateKind;
  /** Every placeholder and directive, in order. */
  readonly tokens: readonly (Placeholder | Directive)[];
  readonly body: Body;
  /** Without one, each statement of the body is a field. */
  readonly hasDirectives: boolean;
  /** Whether its last line holds only directives, so that the line end before it ends the filled text. */
  readonly endsInDirective: boolean;
  /** Every field, with those in blocks and in computed specs. */
  readonly allFields: readonly Field[];
  /** Every expression, of fields, arguments and directives. */
  readonly expressions: readonly Expression[];
  /** Every `#include` and `#embed` of a file or a `Template`. */
  readonly includes: readonly Include[];
  /** Every one of a component. */
  readonly calls: readonly Call[];
  readonly outlets: Outlets;
  /** The type in its `#params`, with the braces. */
  readonly params: Span | undefined;
  /** The names of its components. */
  readonly components: ReadonlySet<string>;
  /** The names that it takes from the scope, in order of first use. */
  readonly names: ReadonlySet<string>;
  /** The names that its directives declare. */
  readonly locals: readonly string[];
  /** Every use of a built-in's name. */
  readonly builtins: readonly BuiltinUse[];
  /** Whether a conversion asks for an escape that depends on where the value stands. */
  readonly needsTracker: boolean;
  /** Whether one of those is an escape for code, such as `!sh`. */
  readonly escapesCode: boolean;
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

export type Statement = Field | If | For | Let | Include | Call | Slot | Outlet | Component;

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
  /** The arguments of each conversion as it is written. Each node is a `Group`. */
  readonly args: readonly (Expression | undefined)[];
  readonly spec: Spec | readonly (string | Field)[] | undefined;
  /** What each further line of the value starts with. */
  readonly indent: string;
  tail: string;
}

export interface DirectiveStatement {
  readonly start: number;
  /** The source of the whole block, which is printed if it is kept as written. */
  readonly written: { readonly start: number; end: number };
  /** How many blocks are around it, in its template or its content. */
  readonly depth: number;
  tail: string;
}

/** The names that a `#for` or a `#let` declares, or a list of parameters, whose node is a `Group`. */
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
  readonly expression: Expression;
  readonly body: Body;
  otherwise: Body | undefined;
}

/** `loop` has the slot before those of the pattern. */
export interface For extends DirectiveStatement {
  readonly type: 'for';
  readonly expression: Expression;
  readonly pattern: Pattern;
  readonly body: Body;
  otherwise: Body | undefined;
}

export interface Let extends DirectiveStatement {
  readonly type: 'let';
  readonly expression: Expression;
  readonly pattern: Pattern;
}

/** A directive that prints text from another place. If that is not empty, it gets the placement's margin and line end. */
export interface PrintingStatement extends DirectiveStatement {
  readonly placement: Placement;
}

/** An `#include` or an `#embed` of a file or a `Template`. */
export interface Include extends PrintingStatement {
  readonly type: 'include';
  readonly expression: Expression;
  /** The path, if the expression is a quoted string. */
  readonly path: string | undefined;
  /** What follows `with`. */
  readonly scope: Expression | undefined;
  readonly isOnly: boolean;
  /** It knows the local names in sight. */
  readonly compiler: Compiler;
  readonly embed: Embed | undefined;
}

/** An `#include` or an `#embed` of a component. */
export interface Call extends PrintingStatement {
  readonly type: 'call';
  readonly component: Component;
  /** Its node is a `Group`, and it gives an array. */
  readonly args: Expression | undefined;
  readonly embed: Embed | undefined;
}

export interface Slot extends PrintingStatement {
  readonly type: 'slot';
  readonly name: string;
  /** What it hands to an override, as in a {@link Call}. */
  readonly args: Expression | undefined;
  readonly content: Content;
}

/** A `#body` or a `#super`. */
export interface Outlet extends PrintingStatement {
  readonly type: 'body' | 'super';
}

/** A `#define`. Where it stands, it does nothing. */
export interface Component {
  readonly type: 'define';
  readonly start: number;
  readonly name: string;
  readonly content: Content;
  readonly outlets: Outlets;
  tail: string;
}

/** A part of a template that sees the names where it is written, wherever it is printed. */
export interface Content {
  readonly body: Body;
  /** The local names in sight at its start have the slots before this one. */
  readonly firstSlot: number;
  readonly parameters: Pattern | undefined;
  /** Whether the filled text loses its last line end. */
  readonly dropsLineEnd: boolean;
}

/** What an `#embed` hands to the template or the component that it prints. */
export interface Embed extends Span {
  /** A blank body is none. */
  body: Content | undefined;
  readonly overrides: Map<string, Override>;
  /** If it is all that its template or component prints, the outlets of that. Other overrides then come on to here. */
  extender: Outlets | undefined;
}

export interface Override extends Span {
  readonly name: string;
  readonly content: Content;
  /** What all its lines have lost. They get it back unless the slot stands inside a line. */
  readonly commonIndent: string;
}

/** What a template or a component can take from an `#embed`. */
export interface Outlets {
  readonly slots: Set<string>;
  printsBody: boolean;
  /** The `#embed` of the layout that it extends. It has several if an `#if` chooses between them. */
  readonly extensions: (Include | Call)[];
}
