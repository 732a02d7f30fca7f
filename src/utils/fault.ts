/** The kinds of {@link TemplateError}. */
export type TemplateErrorCode = 'syntax' | 'missing' | 'format' | 'forbidden' | 'limit' | 'evaluation';

/** A mistake in a template, thrown by code that does not know where in the template it is. */
export class Fault extends Error {
  readonly code: TemplateErrorCode;
  /** Where the mistake is, within the text that was being parsed. */
  readonly offset: number | undefined;

  constructor(code: TemplateErrorCode, message: string, offset?: number) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}
