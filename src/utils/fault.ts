import { hasBrand } from './brand.ts';

const FAULT = Symbol.for('sayfmt.fault');

/** The kinds of {@link TemplateError}. */
export type TemplateErrorCode = 'syntax' | 'missing' | 'format' | 'forbidden' | 'limit' | 'evaluation';

/** A mistake in a template, thrown by code that does not know where in the template it is. */
export class Fault extends Error {
  readonly code: TemplateErrorCode;
  /** Where the mistake is, within the text that was being parsed. */
  readonly offset: number | undefined;
  /** The mistake without the advice, for a caller that has advice of its own. */
  declare readonly summary?: string;
  /** What the author of a sandboxed template is told instead, if the message has a path of the host. */
  declare readonly forAuthor?: string;
  /** The name that no scope has. */
  declare readonly missingName?: string;
  /** The sentence that suggests a similar name, or `''`. It is part of `summary`. */
  declare readonly suggestion?: string;
  /** The character or the word that an expression cannot have where it stands. */
  declare readonly found?: string;

  constructor(code: TemplateErrorCode, message: string, offset?: number) {
    super(message);
    this.code = code;
    this.offset = offset;
  }

  get [FAULT](): true {
    return true;
  }

  /** A cell from another copy of the package throws that copy's faults. A subclass is tested in the usual way. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === Fault ? hasBrand(value, FAULT) : super[Symbol.hasInstance](value);
  }
}
