import { BoundedCache } from '../../utils/bounded-cache.ts';
import { withoutProxies } from '../../pretty/proxies.ts';
import { peek } from '../../pretty/reflect.ts';
import { isTransformOn, type VariableGetters } from '../../template/transform-protocol.ts';
import { captureFrames, capturePrintedFrames, type Callee, toFrame } from '../../callsite/stack-frames.ts';
import { readScopes } from '../../callsite/inspector.ts';
import { matchNames, type Names } from '../name-patterns.ts';
import type { ShowEntry, EntryFormatter } from '../entry-formatter.ts';
import type { CallSite } from '../../callsite/types.ts';
import { findLocation } from '../../callsite/source-location.ts';
import { printDiff } from '../diff/print-diff.ts';
import { identify, takeSnapshot, type ValueSnapshot } from '../diff/snapshot.ts';
import { toEntry } from '../label-values.ts';

type ValuesByName = Map<string, unknown>;

/** What a call of `show.locals` or `show.changed` asks for. */
export interface VariableQuery {
  readonly callee: Callee;
  readonly site: CallSite | undefined;
  readonly extra: object | undefined;
  readonly omit: Names | undefined;
}

/** A variable at the last `show.changed`. */
interface Watched extends ValueSnapshot {
  /** Which object it held, or 0 for a primitive. */
  readonly identity: number;
}

const watchedByFunction = /* @__PURE__ */ new BoundedCache<Map<string, Watched>>(1000, 1_000_000);

export function listLocals(formatter: EntryFormatter, query: VariableQuery): ShowEntry[] {
  const variables = readVariables(query);
  if (!variables?.size)
    return [{ value: formatter.note(variables ? '(no variables)' : explainUnreadable()) }];
  return [...variables].map(([name, value]) => toVariableEntry(formatter, name, value));
}

/** The variables that differ from the last such call in the same function. An object changed in place is a diff. */
export function listChanges(formatter: EntryFormatter, query: VariableQuery): ShowEntry[] {
  const key = [query.site?.file, query.site?.functionName, query.site?.functionId].join('\n');
  const watched = watchedByFunction.get(key) ?? watchedByFunction.keep(key, new Map());
  const variables = readVariables(query, watched);
  if (!variables) return [{ value: formatter.note(explainUnreadable()) }];
  const entries = [...variables].flatMap(([name, value]): ShowEntry | [] => {
    const before = watched.get(name);
    const after = {
      ...takeSnapshot(value),
      identity: Object(value) === value ? identify(value as object) : 0,
    };
    watched.set(name, after);
    const lines = before && printDiff(formatter, before, after, name);
    if (lines?.length === 0) return [];
    const isInPlace = after.identity !== 0 && after.identity === before?.identity;
    return isInPlace ? { lines } : toVariableEntry(formatter, name, value);
  });
  return entries.length > 0 ? entries : [{ value: formatter.note('(no changes)') }];
}

function toVariableEntry(formatter: EntryFormatter, label: string, value: unknown): ShowEntry {
  return { ...toEntry(formatter, undefined, value), label };
}

/**
 * The caller's variables and the `extra` ones, or nothing if there is no way to get at any.
 * One that is `watched` already is kept, whatever its name and its value.
 */
function readVariables(
  { callee, site, extra, omit }: VariableQuery,
  watched?: ReadonlyMap<string, unknown>,
): ValuesByName | undefined {
  const scopes = site?.locals ? [toScope(site.locals)] : inspectCaller(callee);
  if (!scopes && !extra) return undefined;
  const all = (scopes ?? []).flatMap(readScope);
  const variables = new Map(all.filter(([name, value]) => watched?.has(name) || isUserVariable(name, value)));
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
function isUserVariable(name: string, value: unknown): boolean {
  if (name.startsWith('_') || typeof value === 'function') return false;
  if (typeof value !== 'object' || value === null) return true;
  try {
    const object = withoutProxies(value);
    const isModule = peek(object, Symbol.toStringTag) === 'Module' || peek(object, '__esModule') === true;
    return !isModule && name !== 'module' && name !== 'exports';
  } catch {
    return true;
  }
}

function explainUnreadable(): string {
  const other = isTransformOn() ? '' : ', or use sayfmt/register or sayfmt/plugin';
  return `<the caller's variables cannot be read here: pass them, as in { x, y }${other}>`;
}
