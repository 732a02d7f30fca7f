import { ABSENT, type Frame, listNames, MissingName } from '../expression/scope.ts';
import { toPlain } from '../expression/operators.ts';
import { readPath } from '../expression/path.ts';
import { Fault } from '../utils/fault.ts';
import { suggest } from '../utils/suggest.ts';
import type { Compiled, Field } from './compiled.ts';
import type { Context } from './options.ts';

/** A value. A name that is not in scope comes back as a result, for the option `missing` to judge. */
export function evaluate(field: Field, frame: Frame): unknown {
  return field.path === undefined || frame.data ? evaluateFully(field, frame) : readPath(frame, field.path);
}

function evaluateFully(field: Field, frame: Frame): unknown {
  try {
    const value = field.evaluate(frame);
    frame.data?.checkResult(value);
    return value;
  } catch (thrown) {
    if (thrown instanceof MissingName) return thrown;
    throw thrown;
  }
}

export function isMissing(value: unknown, field: Field, { nulls }: Context): boolean {
  if (value === undefined || (nulls === 'missing' && toPlain(value, '?.') === null))
    return !field.printsUndefined;
  return value === ABSENT || value instanceof MissingName;
}

/** The fault for an expression whose `value` is missing. */
export function explainMissing(value: unknown, expression: string, frame: Frame, template: Compiled): Fault {
  if (value === ABSENT || value instanceof MissingName) {
    const name = value instanceof MissingName ? value.missingName : expression;
    const isGlobal =
      /^(?:[A-Z]|(?:process|console|globalThis|parse(?:Int|Float)|is(?:NaN|Finite)|(?:en|de)codeURI\w*)$)/.test(
        name,
      ) && name in globalThis;
    const nearest = isGlobal
      ? ''
      : suggest(name, [
          ...template.locals,
          ...[frame.scope, ...frame.outer, frame.builtins].flatMap(listNames),
        ]);
    const advice = isGlobal
      ? `A template cannot reach JavaScript's globals. Put ${name}, or the value that you need, in the scope.`
      : advise(name, expression, template);
    return createMissingFault(`"${name}" is not in scope.`, nearest, `\n  ${advice}`, name);
  }
  const member = value === undefined ? frame.lastUndefinedMember : undefined;
  const key = String(member?.key);
  const nearest = member && expression.includes(key) ? suggest(key, listNames(member.owner)) : '';
  const fix = nearest ? '' : ' Give it a default with ??, or set the option "missing".';
  return createMissingFault(
    `"${expression}" is ${value === undefined ? 'undefined' : 'null'}.`,
    nearest,
    fix,
  );
}

/** An async function's result is never what a template means to print, test or loop over. */
export function assertNoPromise(value: unknown): void {
  const isPromise = (item: unknown): boolean =>
    typeof item === 'object' && Object.prototype.toString.call(item) === '[object Promise]';
  if (!(Array.isArray(value) ? value.some(isPromise) : isPromise(value))) return;
  throw new Fault(
    'format',
    'This gives a promise, and a template cannot wait. Await it in code, and put the result in the scope.',
  );
}

function createMissingFault(
  mistake: string,
  suggestion: string,
  advice: string,
  missingName?: string,
): Fault {
  const summary = mistake + suggestion;
  return Object.assign(new Fault('missing', summary + advice), { summary, suggestion, missingName });
}

function advise(name: string, expression: string, { kind, source, locals, includes }: Compiled): string {
  if (/^(?:else|end(?:if|for)?)$/.test(expression))
    return 'A directive starts with "#", as in #else and #end.';
  if (
    expression
      .replaceAll(' ', '')
      .split('||')
      .some((part) => part.includes(`|${name}`))
  )
    return `For a filter, write a conversion: value!${name}.`;
  if (includes.some((include) => source.text.startsWith(name, include.expression.start)))
    return 'Write the path of a file in quotes, or put a Template in the scope.';
  if (locals.includes(name))
    return 'A name from #for or #let can be used only after that directive, and until its block ends.';
  if (source.file !== undefined) return `Supply it, or give it a default, as in ${name} ?? ''.`;
  const scope = `Pass { ${name} } as the scope${kind === 'lines' ? '' : ` or by .with({ ${name} })`}`;
  return `${scope}, write \${${name}} in a tag, or run with --import sayfmt/register.`;
}
