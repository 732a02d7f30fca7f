import { check, isRecord, STRING } from '../utils/validate.ts';
import { type Call, readCall } from '../template/call-arguments.ts';
import { RULE_SCHEMA } from './horizontal-rules.ts';

/** Reads the call of a rule. It has no place for a scope, so its options come second. */
export function readRuleCall([template = '', ...rest]: readonly unknown[], schema: object): Call {
  if (isRecord(template)) return readRuleCall(['', template], schema);
  if (typeof template === 'string') assertNoScope(template, rest[0], schema);
  const call = readCall(typeof template === 'string' ? [template, undefined, ...rest] : [template, ...rest]);
  if (!call) check('The text of a rule', template, STRING);
  return call as Call;
}

function assertNoScope(template: string, options: unknown, schema: object): void {
  const isName = (key: string): boolean =>
    !(key in schema || key in RULE_SCHEMA) && template.includes(`<${key}`);
  const name = isRecord(options) ? Object.keys(options).find(isName) : undefined;
  if (name === undefined) return;
  throw new TypeError(`A rule takes options, and "${name}" is not one. Write { scope: { ${name} } }.`);
}
