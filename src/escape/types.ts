/** The escapes that are built in. */
export type EscapeName = 'sh' | 'html' | 'url' | 'csv' | 'xml' | 'tex' | 'sql' | 'json' | 'markdown';

/** The conversions that are no escapes, and still depend on where they stand. */
export type PlacedConversion = 'yaml' | 'scriptJson';

/** All that has an {@link Escaper}. */
export type EscaperName = EscapeName | PlacedConversion;

/** Stands for a value in a template's skeleton. It is a noncharacter, so no text has a use for it. */
export const VALUE_MARK = '\ufdd0';

/** What a template knows about the place of one value. */
export interface EscapeContext {
  /** The template's own text, with `VALUE_MARK` for each value. */
  readonly skeleton: string;
  /** Where the skeleton goes on after this value. */
  readonly offset: number;
  /** Whether a conversion asks for the escape, in a template that does not have it as an option. */
  readonly isLone: boolean;
  /** Whether the text is that of `say` or `fmt`, and so more often a message than a file. */
  readonly isMessage?: boolean;
  /** What the caller will write after the skeleton, if that is known. */
  readonly ending?: string | undefined;
  /** The text for the mark at an offset of the skeleton, if that is known already. */
  readonly findText?: ((offset: number) => string | undefined) | undefined;
  /** Given for a value whose work is limited. */
  readonly meter?: Meter | undefined;
}

/**
 * An escaper follows a text in linear time. To place one value, it may also look ahead or back, as far as the text goes.
 * It tells this first, which may throw.
 */
export interface Meter {
  noteReading(characters: number): void;
}

/** Follows a text as it is written, so that it knows where the next value stands. */
export interface Escaper {
  /** Takes in the next piece of the text: the template's own, or a value as it was finally written. */
  read(text: string): void;
  /**
   * `text`, safe for the place that was reached. `value` is what the text was made from: after a spec, that is
   * the number, or else the text itself. It does not read its result. Throws a `Fault` where unsure.
   */
  escape(text: string, value: unknown, context: EscapeContext): string;
  /** For raw text in this place: whether white space after each of its line breaks would change nothing. */
  findFreeBreaks?(text: string): boolean[] | undefined;
  /** Whether a spec may pad an escaped value in this place. If not, the value is padded first. */
  canPad?(fill: string, align: string, context: EscapeContext): boolean;
  /** Whether the value is a whole word, in a place that takes any number of words. */
  takesWords?(context: EscapeContext): boolean;
  copy(): Escaper;
}
