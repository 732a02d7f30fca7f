// The data that a generated module hands to `sayfmt/runtime`. Users store their modules, so this is a stored format:
// a later version may add members and functions, and must go on reading all that is here. That includes
// `NameUse`, `ChainShape` and the `Shape` of a pattern, which are in `src/expression`.

/** The version that this release writes, and the latest that it reads. */
export const VERSION = 1;

declare const OPAQUE: unique symbol;

/** Something of the runtime's own, which a module only hands back. */
export interface Opaque {
  readonly [OPAQUE]: true;
}

/** A start and an end in the source. */
export type Span = readonly [start: number, end: number];

export type Evaluate = (frame: never) => unknown;

/** Gives the final text of a string in a field that has no spec, conversion or indent. */
export type Write = (text: string) => string;

/**
 * Gives `text` with more added. It may read a name from `scope`, and the slot of a local name from `locals`. If it gets
 * `write`, it may print a string with that, and a number as it is.
 */
export type Body = (
  text: string,
  state: never,
  scope: object,
  locals: readonly unknown[],
  write: Write | undefined,
) => string;

/** The options that the command fixed. */
export interface Options {
  readonly escape?: string | false | undefined;
  readonly missing?: string | undefined;
  readonly placeholders?: string | undefined;
  readonly locale?: string | undefined;
  readonly rounding?: string | undefined;
  readonly timeZone?: string | undefined;
  readonly conversions?: Readonly<Record<string, Opaque>> | undefined;
}

/** One template, compiled. */
export interface File {
  readonly version: number;
  /** Its path, for messages. */
  readonly file: string;
  readonly source: string;
  /** The runtime's `width`, unless each character of the source takes one column. */
  readonly width?: Opaque | undefined;
  /** The names that its directives declare, and those of its components, for advice. */
  readonly locals: readonly string[];
  readonly components: readonly string[];
  /** Runs at the first use, when the modules that import one another have all loaded. */
  readonly build: () => Body;
}

/** A template as a program calls it. */
export interface Template extends File {
  /** Whether it has only text and fields. */
  readonly isFlat: boolean;
  readonly options: Options;
  /** The runtime's exports that it needs, with those for the templates that it includes. A bundler drops the others. */
  readonly uses: {
    readonly conversions?: Readonly<Record<string, Opaque>> | undefined;
    readonly specs?: Opaque | undefined;
    readonly builtins?: Opaque | undefined;
    readonly layouts?: Opaque | undefined;
  };
}

/** A template as another includes it, which is without its last line end. */
export interface Part extends File {
  readonly escape?: string | undefined;
  readonly dropsLineEnd: boolean;
  readonly outlets: Outlets;
}

/** A template that the interpreter fills. */
export interface Interpreted {
  readonly version: number;
  readonly options: Options;
  /** Its own file, and then those that it includes. `includes` pairs each quoted path with an index in this list. */
  readonly files: readonly {
    readonly file: string;
    readonly source: string;
    readonly includes: readonly (readonly [path: string, index: number])[];
  }[];
}

export interface Expression {
  readonly span: Span;
  /** A function, or a name and the members after it. */
  readonly value: Evaluate | readonly string[];
  /** The slot of that name, if it is local. */
  readonly slot?: number | undefined;
}

export interface Field {
  readonly span: Span;
  readonly expression: Expression;
  readonly indent?: string | undefined;
}

export interface FieldWithSpec extends Field {
  readonly spec: string;
}

export interface FormattedField extends Field {
  readonly label?: string | undefined;
  readonly conversions: readonly { readonly name: string; readonly args?: Evaluate | undefined }[];
  /** Text and fields by turns. */
  readonly spec?: readonly (string | Opaque)[] | undefined;
}

export interface Directive {
  readonly start: number;
  /** The whole block. */
  readonly written: Span;
  readonly depth: number;
}

export interface Condition extends Directive {
  readonly expression: Expression;
}

/** A `#let`. */
export interface Declaration extends Condition {
  /** The slots of its names. */
  readonly slots: Span;
  /** Absent for a plain name. */
  readonly pattern?: Opaque | undefined;
}

export interface Loop extends Declaration {
  readonly body: Body;
  readonly otherwise?: Body | undefined;
}

export interface Outlets {
  readonly slots: readonly string[];
  readonly printsBody: boolean;
  readonly isExtension: boolean;
}

export interface Content {
  readonly body: Body;
  readonly firstSlot: number;
  readonly parameters?: Opaque | undefined;
  readonly dropsLineEnd: boolean;
}

export interface Component {
  readonly name: string;
  readonly outlets: Outlets;
  readonly content: Content;
}

export interface Embed {
  readonly span: Span;
  readonly body?: Content | undefined;
  readonly overrides: readonly {
    readonly name: string;
    readonly span: Span;
    readonly content: Content;
    readonly commonIndent: string;
  }[];
  readonly extender?: Outlets | undefined;
}

/** What a directive prints from another place. */
export type Target =
  | {
      readonly type: 'include';
      readonly path: string;
      readonly part: Opaque;
      readonly scope?: Expression | undefined;
      readonly isOnly: boolean;
      /** The local names in sight, by slot. */
      readonly locals: readonly string[];
      readonly embed?: Embed | undefined;
    }
  | {
      readonly type: 'call';
      readonly component: Component;
      readonly args?: Expression | undefined;
      readonly embed?: Embed | undefined;
    }
  | {
      readonly type: 'slot';
      readonly name: string;
      readonly args?: Expression | undefined;
      readonly content: Content;
    }
  | { readonly type: 'body' | 'super' };

export type Printing = Directive &
  Target & {
    readonly placement: {
      readonly indent: string;
      readonly margin: string;
      readonly lineEnd: string;
      readonly isAlone: boolean;
    };
  };
