import { BoundedCache } from '../../utils/bounded-cache.ts';
import { PrettyBuilder, type PrettySettings } from '../../pretty/pretty-builder.ts';
import { peek } from '../../pretty/reflect.ts';
import { leaf, printFlat, type Tree } from '../../pretty/tree.ts';
import type { VariableGetters } from '../../template/transform-protocol.ts';
import { captureFrames, capturePrintedFrames, type Callee, toFrame } from '../../callsite/stack-frames.ts';
import { readScopes } from '../../callsite/inspector.ts';
import { matchNames, type Names } from '../name-patterns.ts';
import type { ShowEntry, EntryFormatter } from '../entry-formatter.ts';
import type { CallSite } from '../../callsite/types.ts';
import { findLocation } from '../../callsite/source-location.ts';
import { toEntry } from '../label-values.ts';

type ValuesByName = Map<string, unknown>;

// Snapshots have far higher limits than printing, so that a change in a part that is not printed is found.
const WHOLE: PrettySettings = {
  depth: 500,
  streamDepth: 2,
  maxItems: 1_000_000,
  expandIterators: false,
  palette: {},
};

const UNREADABLE =
  "<the caller's variables cannot be read here: pass them, as in { x, y }, or use sayfmt/register or sayfmt/plugin>";

/** The caller's variables and the `extra` ones, or nothing if there is no way to get at any. */
export function readVariables(
  callee: Callee,
  site: CallSite | undefined,
  extra: object | undefined,
  omit: Names | undefined,
): ValuesByName | undefined {
  const scopes = site?.locals ? [toScope(site.locals)] : inspectCaller(callee);
  if (!scopes && !extra) return undefined;
  const variables = new Map([...(scopes ?? []).flatMap(readScope)].filter(isUserVariable));
  for (const [name, value] of readScope(extra ?? {})) variables.set(name, value);
  const omitted = matchNames(omit);
  return new Map([...variables].filter(([name]) => !omitted.test(name)));
}

function toScope(readers: VariableGetters): object {
  const fields = readers.map(([name, get]) => [name, { get, enumerable: true }] as const);
  return Object.defineProperties({}, Object.fromEntries(fields));
}

function inspectCaller(callee: Callee): object[] | undefined {
  const [frame] = captureFrames(callee, 1).map(toFrame);
  const scopes = frame && readScopes(frame);
  if (!scopes) return undefined;
  const { source, isMapped } = findLocation(frame, capturePrintedFrames(callee, 1)[0]);
  return source && isMapped ? restoreNames(scopes, source) : scopes;
}

/** A compiler such as esbuild adds a number to a name that hides another, so that `user` runs as `user2`. */
function restoreNames(scopes: readonly object[], source: string): object[] {
  const words = new Set(source.match(/[\w$\x80-\uffff]+/g));
  const restore = (name: string): string | undefined =>
    words.has(name) ? name : /\d$/.test(name) ? restore(name.slice(0, -1)) : undefined;
  return scopes.map((scope) =>
    Object.fromEntries(readScope(scope).map(([name, value]) => [restore(name) ?? name, value])),
  );
}

function readScope(scope: object): [string, unknown][] {
  return Object.keys(scope).flatMap((name): [string, unknown][] => {
    try {
      return [[name, Reflect.get(scope, name)]];
    } catch {
      // It is not initialised yet, or the compiler has dropped it.
      return [];
    }
  });
}

/** False for functions, `_` names and module objects, which loaders and compilers add as variables. */
function isUserVariable([name, value]: [string, unknown]): boolean {
  if (name.startsWith('_') || typeof value === 'function') return false;
  if (typeof value !== 'object' || value === null) return true;
  try {
    const isModule = peek(value, Symbol.toStringTag) === 'Module' || peek(value, '__esModule') === true;
    return !isModule && name !== 'module' && name !== 'exports';
  } catch {
    return true;
  }
}

export function listVariables(
  formatter: EntryFormatter,
  variables?: ValuesByName,
  none = 'no variables',
): ShowEntry[] {
  if (!variables?.size) return [{ value: formatter.note(variables ? `(${none})` : UNREADABLE) }];
  return [...variables].map(([label, value]) => ({ ...toEntry(formatter, undefined, value), label }));
}

const snapshots = /* @__PURE__ */ new BoundedCache<Map<string, string>>(1000, 1_000_000);

/** Those variables whose text is not what it was at the last such call in the same function. */
export function listChanges(
  formatter: EntryFormatter,
  variables?: ValuesByName,
  site?: CallSite,
): ShowEntry[] {
  if (!variables) return listVariables(formatter, variables);
  const key = [site?.file, site?.functionName, site?.functionId].join('\n');
  const last = snapshots.get(key) ?? snapshots.keep(key, new Map());
  const changed = [...variables].filter(([name, value]) => {
    const text = printFlat(new Snapshot(WHOLE).build(value));
    return last.get(name) !== text && last.set(name, text);
  });
  return listVariables(formatter, new Map(changed), 'no changes');
}

/** Writes each object once, and its number after that, so that the text is no larger than the value. */
class Snapshot extends PrettyBuilder {
  readonly #numbers = new Map<object, number>();

  override build(value: unknown): Tree {
    if (typeof value !== 'object' || value === null) return super.build(value);
    const number = this.#numbers.get(value);
    if (number !== undefined) return leaf(`#${number}`);
    this.#numbers.set(value, this.#numbers.size);
    return super.build(value);
  }
}
