import type { Compiled, Include } from '../compiled.ts';
import { locate, TemplateError } from '../error.ts';
import type { Context } from '../options.ts';

/**
 * The names that a template may take from the scope, with those of the files that it includes. It reads each of those
 * files into `context.files`, and throws if one cannot be read.
 */
export function listScopeNames(template: Compiled, context: Context): string[] {
  const found = new Map<Compiled, Set<string>>();
  const collect = (current: Compiled): Set<string> => {
    const known = found.get(current);
    // A file that includes itself adds nothing the second time.
    if (known) return known;
    const names = new Set(current.names);
    found.set(current, names);
    for (const include of current.includes) {
      const included = readIncluded(include, current, context);
      const keys = listKeys(include);
      // Under `only`, the scope of the call cannot supply a name.
      for (const name of included ? [...collect(included)] : [])
        if (!include.isOnly && !keys.includes(name) && !include.compiler.isLocal(name)) names.add(name);
    }
    return names;
  };
  return [...collect(template)];
}

function readIncluded(
  { path, start }: Include,
  { source }: Compiled,
  context: Context,
): Compiled | undefined {
  try {
    return path === undefined ? undefined : context.files?.read(path, source, context).template;
  } catch (thrown) {
    throw thrown instanceof TemplateError ? thrown : locate(thrown, source, start);
  }
}

/** The names that an object literal after `with` is sure to supply. */
function listKeys({ scope }: Include): unknown[] {
  const properties = scope?.node.type === 'ObjectExpression' ? scope.node.properties : [];
  return properties.map(({ key }) => (key?.type === 'Literal' ? key.value : undefined));
}
