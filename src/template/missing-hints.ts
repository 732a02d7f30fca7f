// The messages for missing values, with advice for people who are used to another template language.
import { ABSENT, type Frame, listNames, MissingName } from '../expression/scope.ts';
import { Fault } from '../utils/fault.ts';
import { suggest } from '../utils/suggest.ts';
import { isRecord } from '../utils/validate.ts';
import type { Compiled } from './compiled.ts';
import type { Environment } from './missing.ts';
import { adviseOnCMake, LOOP_MEMBERS } from './syntax/hints.ts';
import { isTransformOn } from './transform-protocol.ts';

/** What to write for the common filters that are not conversions of the same name. */
export const FILTERS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['safe', 'value!raw'],
  ['escape', 'value!html'],
  ['tojson', 'value!json'],
  ['length', 'value.length'],
  ['trim', 'value.trim()'],
  ['default', "value ?? 'text'"],
]);

const CONTENT_NAMES =
  'A body, an override and a component see the names where they are written, and not those where they print. Hand a value over as an argument.';

/** The fault for an expression whose `value` is missing. */
export function explainMissing(value: unknown, expression: string, environment: Environment): Fault {
  const { frame, template } = environment;
  if (value === ABSENT || value instanceof MissingName) {
    const name = value instanceof MissingName ? value.missingName : expression;
    if (value instanceof MissingName && value.explanation !== undefined)
      return createMissingFault(value.explanation, '', ' If it may be absent, give it a default with ??.');
    const cmake = adviseOnCMake(expression, template.source);
    if (cmake !== undefined) return new Fault('missing', `"${name}" is not in scope. ${cmake}`);
    const isGlobal =
      /^(?:[A-Z]|(?:process|console|globalThis|parse(?:Int|Float)|is(?:NaN|Finite)|(?:en|de)codeURI\w*)$)/.test(
        name,
      ) && name in globalThis;
    const nearest = isGlobal
      ? ''
      : suggest(name, [
          ...template.locals,
          ...template.components,
          ...[frame.scope, ...frame.outer, frame.builtins].flatMap(listNames),
        ]);
    const advice = isGlobal
      ? `A template cannot reach JavaScript's globals. Put ${name}, or the value that you need, in the scope.`
      : advise(name, expression, environment);
    return createMissingFault(`"${name}" is not in scope.`, nearest, `\n  ${advice}`, name);
  }
  return explainNullish(value, expression, frame.lastUndefinedMember, template);
}

/** The fault for an expression that gave `null` or `undefined`. `lastMember` is the last member that gave `undefined`. */
export function explainNullish(
  value: unknown,
  expression: string,
  lastMember: Frame['lastUndefinedMember'],
  template: Compiled,
): Fault {
  const member = value === undefined ? lastMember : undefined;
  const key = String(member?.key);
  const nearest = member && expression.includes(key) ? suggest(key, listNames(member.owner)) : '';
  const fix = nearest ? '' : ` ${adviseOnUndefined(expression, template)}`;
  return createMissingFault(
    `"${expression}" is ${value === undefined ? 'undefined' : 'null'}.`,
    nearest,
    fix,
  );
}

/** For a name after a `|`, where other template languages have a filter. */
export function adviseOnFilter(name: string): string {
  return `There are no filters. Write ${FILTERS.get(name) ?? `a conversion, as in value!${name}`}.`;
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

function advise(
  name: string,
  expression: string,
  { frame, template, isolation, embedding }: Environment,
): string {
  const { kind, source, locals, includes, components } = template;
  const operands = expression.replaceAll(' ', '').split('||');
  if (operands.some((operand) => operand.includes(`|${name}`))) return adviseOnFilter(name);
  if (/^(?:else|end(?:if|for)?)$/.test(expression))
    return 'A directive starts with "#", as in #else and #end.';
  if (/^(?:True|False|None)$/.test(name)) return 'Write true, false and null, as in JavaScript.';
  if (/^(?:body|yield|children)$/.test(name) && embedding)
    return 'To print the body of an #embed, write the directive #body.';
  if (components.has(name))
    return 'A component can be used only after its #define, and until its block ends. For an override, put the #define before the #embed.';
  if (includes.some(({ expression: { start } }) => source.text.startsWith(`${name}(`, start)))
    return 'Add its #define to this template. A component of another template cannot be used here.';
  if (includes.some((include) => source.text.startsWith(name, include.expression.start)))
    return 'Write the path of a file in quotes, or put a Template in the scope.';
  if (locals.includes(name) || expression.startsWith('loop.'))
    return `A name from #for or #let can be used only after that directive, and until its block ends.${isolation === 'content' ? ` ${CONTENT_NAMES}` : ''}`;
  if (frame.locals.some((local) => isRecord(local) && Object.hasOwn(local, name)))
    return `A value from #for or #let has this member. Write that value's name before it, as in item.${name}.`;
  if (isolation === 'only')
    return `Under "only", a template sees just the names after "with". Add ${name} there.`;
  if (isolation === 'content') return `Supply it in the scope. ${CONTENT_NAMES}`;
  if (source.file !== undefined) return `Supply it, or give it a default, as in ${name} ?? ''.`;
  const scope = `Pass { ${name} } as the scope${kind === 'lines' ? '' : ` or by .with({ ${name} })`}`;
  if (isTransformOn())
    return `${scope}, or write \${${name}} in a tag. The transform passes a variable only to a literal that is written in the call, in sight of the variable, and outside node_modules.`;
  return `${scope}, write \${${name}} in a tag, or run with --import sayfmt/register.`;
}

function adviseOnUndefined(expression: string, { locals }: Compiled): string {
  if (locals.includes('loop') && /^loop\.\w+$/.test(expression)) return LOOP_MEMBERS;
  if (/\[-\d+\]$/.test(expression)) return 'To count from the end, write .at(-1).';
  return 'Give it a default with ??, or set the option "missing".';
}
