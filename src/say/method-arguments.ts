import { check, isRecord, STRING } from '../utils/validate.ts';
import { type Call, readCall } from '../template/call-arguments.ts';

/** Reads the call of a rule or a box. It has no place for a scope, so its options come second. */
export function readTemplateCall(
  [first = '', ...rest]: readonly unknown[],
  subject: 'rule' | 'box',
  schemas: readonly object[],
): Call {
  if (isRecord(first) && subject === 'rule') return readTemplateCall(['', first], subject, schemas);
  const template = typeof first === 'number' || typeof first === 'bigint' ? String(first) : first;
  if (typeof template === 'string') assertNoScope(template, rest[0], subject, schemas);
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
