// What an included template sees: its options and its scopes.
import type { Compiler } from '../../expression/compile.ts';
import { createFrame, type Frame, NO_SCOPE, NO_VALUES, type Scope } from '../../expression/scope.ts';
import { Fault } from '../../utils/fault.ts';
import { describe, isRecord } from '../../utils/validate.ts';
import type { Compiled, Include } from '../compiled.ts';
import { resolveOptions } from '../context.ts';
import type { Context, Escape, TemplateOptions } from '../options.ts';
import { findSandbox, type Sandbox, startSandbox } from '../sandbox-interface.ts';
import { dropVariables } from '../transform-protocol.ts';

/** A template as `#include` needs it. */
export interface Includable {
  readonly template: Compiled;
  /** The options that it has of its own. It takes the others from the template that includes it. */
  readonly options: TemplateOptions;
  readonly scopes: readonly Scope[];
  readonly files?: Context['files'];
  readonly sandbox?: Context['sandbox'];
  /** Whether the filled text loses its last line end. */
  readonly dropsLineEnd: boolean;
  /** Whether its source ends in a line end that the filled text still has. */
  readonly keepsLineEnd: boolean;
}

/** The key of the method by which a `Template` gives its `Includable`. */
export const INCLUDABLE = Symbol('includable');

// Making a context is slow, and a loop needs the same one in each turn.
const inherited = /* @__PURE__ */ new WeakMap<Context, WeakMap<Includable, Context>>();
const adopted = /* @__PURE__ */ new WeakMap<Context, Context>();

export function findIncluded(value: unknown): Includable {
  const method = isRecord(value)
    ? (Reflect.get(value, INCLUDABLE) as (() => Includable) | undefined)
    : undefined;
  if (typeof method === 'function') return method.call(value);
  const fix =
    typeof value === 'string'
      ? 'Text from the data is never a path or a template. Write one quoted path after #include (and choose between files with #if), or put'
      : 'Put';
  throw new Fault(
    'format',
    `The expression of an #include or an #embed must give a Template, not ${describe(value)}. ${fix} a Template in the scope.`,
  );
}

/** `given` is the value after `with`. */
export function enterInclude(
  included: Includable,
  { compiler, isOnly }: Include,
  given: unknown,
  outer: Context,
  outerFrame: Frame,
): { context: Context; frame: Frame } {
  if (given !== undefined && !isRecord(given))
    throw new Fault(
      'format',
      `"with" takes an object of names, not ${describe(given)}. Write { name: value }.`,
    );
  const context = inheritContext(included, outer);
  const scopes = isOnly
    ? dropVariables(context.scopes)
    : [
        ...listLocals(compiler, outerFrame),
        outerFrame.scope,
        ...dropVariables(outerFrame.outer),
        ...included.scopes,
      ];
  const first = given ?? scopes.shift() ?? NO_SCOPE;
  const frame = createFrame(first, scopes, context.builtins, NO_VALUES, []);
  extendSandbox(included, frame, findSandbox(outerFrame));
  return { context, frame: outerFrame.data && !frame.data ? { ...frame, data: outerFrame.data } : frame };
}

/** The options of content that is printed in a place with the escape `escape`. */
export function adoptEscape(context: Context, escape: Escape): Context {
  if (escape === context.escape || escape === false) return context;
  const known = adopted.get(context);
  if (known?.escape === escape) return known;
  const changed = changeContext(context, { escape });
  adopted.set(context, changed);
  return changed;
}

export function dropLineEnd(text: string): string {
  return text.endsWith('\n') ? text.slice(0, text.endsWith('\r\n') ? -2 : -1) : text;
}

/** A sandbox covers all that its template includes, and an included template keeps its own. */
function extendSandbox(
  { template, sandbox: policy, scopes }: Includable,
  frame: Frame,
  outer: Sandbox | undefined,
): void {
  if (outer) {
    const sandbox = (frame.sandbox = policy?.start(outer) ?? outer);
    sandbox.trust(scopes);
    sandbox.enter(template, frame, true);
  } else if (policy) {
    startSandbox(policy, template, frame);
  }
}

function listLocals({ locals: names }: Compiler, { locals }: Frame): Scope[] {
  if (names.length === 0) return [];
  const scope = new Map<string, unknown>();
  names.forEach((name, slot) => scope.set(name, locals[slot]));
  return [scope];
}

/** The options of an included template. It throws if the two have escapes that do not go together. */
export function inheritContext(included: Includable, outer: Context): Context {
  const known = inherited.get(outer)?.get(included);
  if (known) return known;
  const { options: own, scopes, files, sandbox } = included;
  const escape = chooseEscape(own.escape ?? false, outer.escape);
  const changes = Object.entries(own).filter(([name, value]) => value !== undefined && name !== 'escape');
  if (changes.length + scopes.length === 0 && escape === outer.escape && !sandbox) return outer;
  const conversions = { ...outer.conversions, ...own.conversions };
  const changed = changeContext(outer, { ...Object.fromEntries(changes), conversions, escape });
  const context = {
    ...changed,
    scopes: [...outer.scopes, ...scopes],
    files: files ?? outer.files,
    sandbox: sandbox ?? outer.sandbox,
  };
  inherited.set(outer, (inherited.get(outer) ?? new WeakMap<Includable, Context>()).set(included, context));
  return context;
}

function changeContext(context: Context, changes: TemplateOptions): Context {
  const { scopes, styles, library } = context;
  return { ...context, ...resolveOptions({ ...context, ...changes }, scopes, styles, library) };
}

function chooseEscape(own: Escape, outer: Escape): Escape {
  if (!own || !outer || own === outer) return outer || own;
  // XML's escape is HTML's, and refuses more. So a page can include a drawing.
  if ([own, outer].every((escape) => /^(?:ht|x)ml$/.test(String(escape)))) return 'xml';
  const [ours, theirs] = [own, outer].map(describe) as [string, string];
  throw new Fault(
    'format',
    `The included template has the escape ${ours}, and this one has ${theirs}. Give both the same one, or give one of them none.`,
  );
}
