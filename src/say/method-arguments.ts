import { check, isRecord, STRING, type Validator } from '../utils/validate.ts';
import { type Call, readCall } from '../template/call-arguments.ts';

/** The options that a method has beyond its sayer's. One with `aliasOf` is stored under that other name. */
export type MethodSchema = Readonly<Record<string, Validator & { readonly aliasOf?: string }>>;

/** How a method that fills a template is called. */
export interface TemplateSignature {
  /** What an error calls the thing that it prints, such as `box`. */
  readonly subject: string;
  readonly schema: MethodSchema;
  /** Whether the options must follow a text, may also stand alone, or always stand alone. */
  readonly text: 'first' | 'optional' | 'none';
}

/** Reads the call of a rule or a box. It has no place for a scope, so its options come second. */
export function readTemplateCall(
  args: readonly unknown[],
  { subject, schema, text }: TemplateSignature,
  sayerSchema: object,
): Call {
  const startsWithOptions = text === 'none' || (text === 'optional' && isRecord(args[0]));
  const [first = '', ...rest] = startsWithOptions ? ['', args[0]] : args;
  const template = typeof first === 'number' || typeof first === 'bigint' ? String(first) : first;
  if (typeof template === 'string') assertNoScope(template, rest[0], subject, [sayerSchema, schema]);
  const call = readCall(typeof template === 'string' ? [template, undefined, ...rest] : [template, ...rest]);
  if (!call) check(`The text of a ${subject}`, template, STRING);
  return call as Call;
}

function assertNoScope(
  template: string,
  options: unknown,
  subject: string,
  schemas: readonly object[],
): void {
  const isName = (key: string): boolean =>
    !schemas.some((schema) => key in schema) && template.includes(`<${key}`);
  const name = isRecord(options) ? Object.keys(options).find(isName) : undefined;
  if (name === undefined) return;
  throw new TypeError(`A ${subject} takes options, and "${name}" is not one. Write { scope: { ${name} } }.`);
}
