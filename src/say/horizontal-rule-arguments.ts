import { check, isRecord, STRING } from '../utils/validate.ts';
import { type Call, readCall } from '../template/call-arguments.ts';
import { RULE_RULES } from './horizontal-rules.ts';

/** Reads the call of a rule. It has no place for a scope, so its options come second. */
export function readHeading([template = '', ...rest]: readonly unknown[], rules: object): Call {
  if (isRecord(template)) return readHeading(['', template], rules);
  if (typeof template === 'string') refuseScope(template, rest[0], rules);
  const call = readCall(typeof template === 'string' ? [template, undefined, ...rest] : [template, ...rest]);
  if (!call) check('The text of a rule', template, STRING);
  return call as Call;
}

function refuseScope(template: string, options: unknown, rules: object): void {
  const isName = (key: string): boolean =>
    !(key in rules || key in RULE_RULES) && template.includes(`<${key}`);
  const name = isRecord(options) ? Object.keys(options).find(isName) : undefined;
  if (name === undefined) return;
  throw new TypeError(`A rule takes options, and "${name}" is not one. Write { scope: { ${name} } }.`);
}
