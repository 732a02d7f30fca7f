import { BoundedCache } from '../../utils/bounded-cache.ts';
import { Builder, type BuildSettings } from '../../pretty/build.ts';
import { peek } from '../../pretty/reflect.ts';
import { leaf, printFlat, type Tree } from '../../pretty/tree.ts';
import type { VariableGetters } from '../../template/transform-protocol.ts';
import { captureFrames, capturePrintedFrames, type Entry, toFrame } from '../../callsite/stack-frames.ts';
import { readScopes } from '../../callsite/inspector.ts';
import { matchNames, type Names } from '../name-patterns.ts';
import type { Item, Page } from '../entry-formatter.ts';
import type { CallSite } from '../../callsite/types.ts';
import { findSpot } from '../../callsite/source-location.ts';
import { toItem } from '../label-values.ts';

type Variables = Map<string, unknown>;

// A change is to be seen where printing would have cut the value short.
const WHOLE: BuildSettings = { depth: 500, maxItems: 1_000_000, expandIterators: false, palette: {} };

const UNREADABLE =
  "<the caller's variables cannot be read here: pass them, as in { x, y }, or use sayfmt/register or sayfmt/plugin>";

/** The caller's variables and the `extra` ones, or nothing if there is no way to get at any. */
export function readVariables(
  entry: Entry,
  site: CallSite | undefined,
  extra: object | undefined,
  omit: Names | undefined,
): Variables | undefined {
  const scopes = site?.locals ? [toScope(site.locals)] : inspectCaller(entry);
  if (!scopes && !extra) return undefined;
  const variables = new Map([...(scopes ?? []).flatMap(readScope)].filter(isUsersOwn));
  for (const [name, value] of readScope(extra ?? {})) variables.set(name, value);
  const omitted = matchNames(omit);
  return new Map([...variables].filter(([name]) => !omitted.test(name)));
}

function toScope(readers: VariableGetters): object {
  const fields = readers.map(([name, get]) => [name, { get, enumerable: true }] as const);
  return Object.defineProperties({}, Object.fromEntries(fields));
}

function inspectCaller(entry: Entry): object[] | undefined {
  const [frame] = captureFrames(entry, 1).map(toFrame);
  const scopes = frame && readScopes(frame);
  if (!scopes) return undefined;
  const { source, isMapped } = findSpot(frame, capturePrintedFrames(entry, 1)[0]);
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

/** Not a function, nor private, nor a module, which loaders and compilers keep in variables of their own. */
function isUsersOwn([name, value]: [string, unknown]): boolean {
  if (name.startsWith('_') || typeof value === 'function') return false;
  if (typeof value !== 'object' || value === null) return true;
  try {
    const isModule = peek(value, Symbol.toStringTag) === 'Module' || peek(value, '__esModule') === true;
    return !isModule && name !== 'module' && name !== 'exports';
  } catch {
    return true;
  }
}

export function listVariables(page: Page, variables: Variables | undefined, none = 'no variables'): Item[] {
  if (!variables?.size) return [{ value: page.note(variables ? `(${none})` : UNREADABLE) }];
  return [...variables].map(([label, value]) => ({ ...toItem(page, undefined, value), label }));
}

const snapshots = /* @__PURE__ */ new BoundedCache<Map<string, string>>(1000, 1_000_000);

/** Those variables whose text is not what it was at the last such call in the same function. */
export function listChanges(
  page: Page,
  variables: Variables | undefined,
  site: CallSite | undefined,
): Item[] {
  if (!variables) return listVariables(page, variables);
  const key = [site?.file, site?.functionName, site?.functionId].join('\n');
  const last = snapshots.get(key) ?? snapshots.keep(key, new Map());
  const changed = [...variables].filter(([name, value]) => {
    const text = printFlat(new Snapshot(WHOLE).build(value));
    return last.get(name) !== text && last.set(name, text);
  });
  return listVariables(page, new Map(changed), 'no changes');
}

/** Writes each object once, and its number after that, so that the text is no larger than the value. */
class Snapshot extends Builder {
  readonly #numbers = new Map<object, number>();

  override build(value: unknown): Tree {
    if (typeof value !== 'object' || value === null) return super.build(value);
    const number = this.#numbers.get(value);
    if (number !== undefined) return leaf(`#${number}`);
    this.#numbers.set(value, this.#numbers.size);
    return super.build(value);
  }
}
