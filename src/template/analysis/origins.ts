// What is known of a value without evaluating it: the paths in the scope from which it may come.
import type { Source } from '../source.ts';

/** The key of the items of a list. */
export const ITEMS = Symbol('items');

export type Key = string | typeof ITEMS;

/** Where a key is written. */
export interface Position {
  readonly source: Source;
  /** The start of the expression that reads it. */
  readonly offset: number;
  /** The start of its placeholder or its directive. */
  readonly tokenStart: number;
}

export interface ScopePath {
  readonly parent: ScopePath | undefined;
  readonly key: Key;
  /** As in `order.items[].name`. */
  readonly text: string;
  readonly position: Position;
  /** Where its first name is looked up, if not in the scope: in a loop, or in the option `scope` alone. */
  readonly home?: 'loop' | 'options' | undefined;
  /** Whether a default or a `?.` allows for the absence of its own key. */
  readonly hasDefault: boolean;
  /** For a member of the object after `with`: the same name in the scope, which is read if the object lacks it. */
  readonly alternative?: ScopePath | undefined;
}

/** An array or an object that the template makes. */
export interface Literal {
  readonly members: ReadonlyMap<Key, Origins>;
  /** The objects that are spread into it. */
  readonly spread?: readonly ScopePath[];
}

/** None means that the value is computed, or unknown. */
export type Origins = readonly (ScopePath | Literal)[];

export const UNKNOWN: Origins = [];

// A chain of `#let`s could otherwise double the choices, or lengthen a path, without end.
const MAX_ORIGINS = 16;
const MAX_PATH_LENGTH = 1000;
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

export function createPath(parent: ScopePath | undefined, key: Key, position: Position): ScopePath {
  const text = (parent?.text ?? '') + writeKey(key, parent === undefined);
  const alternative = parent?.alternative && createPath(parent.alternative, key, position);
  return { parent, key, text, position, home: parent?.home, hasDefault: false, alternative };
}

/** A key such as `'0'` is an index, which a literal tells from the others and a path does not. */
export function readMember(owner: Origins, key: Key, position: Position): Origins {
  const general = typeof key === 'string' && /^\d+$/.test(key) ? ITEMS : key;
  return unite(
    owner.map((origin) => {
      if ('members' in origin)
        return (
          origin.members.get(key) ??
          origin.members.get(general) ??
          readMember(origin.spread ?? UNKNOWN, key, position)
        );
      return origin.text.length < MAX_PATH_LENGTH ? [createPath(origin, general, position)] : UNKNOWN;
    }),
  );
}

export function createList(items: Origins): Origins {
  return [{ members: new Map([[ITEMS, items]]) }];
}

/** A list whose items are known one by one. */
export function createTuple(items: readonly Origins[]): Origins {
  const members = new Map<Key, Origins>(items.map((item, index) => [String(index), item]));
  return [{ members: members.set(ITEMS, unite(items)) }];
}

export function unite(choices: readonly Origins[]): Origins {
  return [...new Set(choices.flat())].slice(0, MAX_ORIGINS);
}

export function addDefault(origins: Origins): Origins {
  return origins.map((origin) => ('members' in origin ? origin : { ...origin, hasDefault: true }));
}

export function listPaths(origins: Origins): ScopePath[] {
  return origins.filter((origin) => 'text' in origin);
}

/** A path after those that lead to it. */
export function listLineage(path: ScopePath): ScopePath[] {
  const lineage: ScopePath[] = [];
  for (let each: ScopePath | undefined = path; each; each = each.parent) lineage.push(each);
  return lineage.reverse();
}

/** A path, and then those that are read in its place if it is absent. */
export function listAlternatives(path: ScopePath | undefined): ScopePath[] {
  return path ? [path, ...listAlternatives(path.alternative)] : [];
}

function writeKey(key: Key, isFirst: boolean): string {
  if (key === ITEMS) return '[]';
  if (!NAME.test(key)) return `[${JSON.stringify(key)}]`;
  return isFirst ? key : `.${key}`;
}
