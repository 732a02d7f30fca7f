import { ABSENT, type Frame, listNames, MissingName } from '../expression/scope.ts';
import { Fault } from '../utils/fault.ts';
import { suggest } from '../utils/suggest.ts';
import type { Compiled, Field } from './compile.ts';

/** A field's value. A name that is not in scope comes back as a result, for the option `missing` to judge. */
export function evaluate(field: Field, frame: Frame): unknown {
  try {
    const value = field.evaluate(frame);
    frame.data?.checkResult(value);
    return value;
  } catch (thrown) {
    if (thrown instanceof MissingName) return thrown;
    throw thrown;
  }
}

export function isMissing(value: unknown, field: Field): boolean {
  return value === undefined ? !field.printsUndefined : value === ABSENT || value instanceof MissingName;
}

/** The fault for a field whose `value` is missing. */
export function explainMissing(value: unknown, expression: string, frame: Frame, template: Compiled): Fault {
  if (value === undefined) {
    const { lastUndefinedMember } = frame;
    const key = String(lastUndefinedMember?.key);
    const nearest =
      lastUndefinedMember && expression.includes(key)
        ? suggest(key, listNames(lastUndefinedMember.owner))
        : '';
    const summary = `"${expression}" is undefined.${nearest}`;
    const fix = nearest ? '' : ' Give it a default with ??, or set the option "missing".';
    return Object.assign(new Fault('missing', summary + fix), { summary, suggestion: nearest });
  }
  const name = value instanceof MissingName ? value.missingName : expression;
  const nearest = suggest(name, [frame.scope, ...frame.outer, frame.builtins].flatMap(listNames));
  const summary = `"${name}" is not in scope.${nearest}`;
  const fault = new Fault('missing', `${summary}\n  ${advise(name, template)}`);
  return Object.assign(fault, { summary, suggestion: nearest, missingName: name });
}

function advise(name: string, { kind, source }: Compiled): string {
  if (source.file !== undefined) return `Supply it, or give it a default, as in ${name} ?? ''.`;
  const scope = `Pass { ${name} } as the scope${kind === 'lines' ? '' : ` or by .with({ ${name} })`}`;
  return `${scope}, write \${${name}} in a tag, or run with --import sayfmt/register.`;
}
