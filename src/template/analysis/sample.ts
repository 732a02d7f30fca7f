// Looks the paths that a template reads up in an example of its scope. No getter and no iterator of the example runs.
import { isBuiltinName } from '../../expression/builtins.ts';
import { isDataValue, toScope } from '../../expression/data-interface.ts';
import { listNames, type Scope } from '../../expression/scope.ts';
import { prototypeChain } from '../../pretty/reflect.ts';
import { Fault } from '../../utils/fault.ts';
import { suggest } from '../../utils/suggest.ts';
import { describe } from '../../utils/validate.ts';
import {
  ITEMS,
  type Key,
  listLineage,
  listPaths,
  type Origins,
  type Position,
  type ScopePath,
} from './origins.ts';
import type { Read } from './site.ts';

/** What the example has at a path. */
interface Found {
  /** One for each item of the lists on the way. There are none if the example does not tell, as an empty list does not. */
  readonly values: readonly unknown[];
  /** The first path on the way that the example lacks, and the values that should have its key. */
  readonly lack?: { readonly path: ScopePath; readonly owners: readonly unknown[] };
}

const LACKING = Symbol('lacking');
const FORMAT = Symbol.for('sayfmt.format');
const MAX_LISTED_NAMES = 20;

export class Sample {
  readonly #scopes: readonly Scope[];
  readonly #values = new Map<string, readonly unknown[] | typeof LACKING>();

  /** `scopes` are from the inside out. */
  constructor(scopes: readonly Scope[]) {
    this.#scopes = scopes;
  }

  /** A fault for each place where a key is written that the example lacks. */
  *findLacking(reads: readonly Read[]): Generator<readonly [Fault, Position]> {
    const seen = new Map<Position['source'], Set<string>>();
    for (const { path, role } of reads) {
      const { lack } = this.#find(path);
      if (!lack || (path.alternative && !this.#find(path.alternative).lack)) continue;
      const { key, position, parent, text } = lack.path;
      const id = `${position.tokenStart} ${text}`;
      const ids = seen.get(position.source) ?? new Set();
      if (ids.has(id)) continue;
      const names = [...new Set(lack.owners.slice(0, MAX_LISTED_NAMES).flatMap(listKeys))];
      const suggestion = key === ITEMS ? '' : suggest(key, names);
      // The template allows for the absence of these, so only a near name shows a mistake.
      const mayBeAbsent =
        role === 'default' || (role === 'condition' && parent !== undefined && lack.path === path);
      if (mayBeAbsent && !suggestion) continue;
      seen.set(position.source, ids.add(id));
      yield [createLackFault(lack.path, lack.owners[0], suggestion, names), position];
    }
  }

  /** Whether a value that comes from `origins` takes any spec. */
  formatsItself(origins: Origins): 'yes' | 'maybe' | 'no' {
    const values = listPaths(origins).flatMap((path) => this.#find(path).values);
    if (values.some((value) => FORMAT in Object(value))) return 'yes';
    return values.some((value) => value != null) ? 'no' : 'maybe';
  }

  #find(last: ScopePath): Found {
    let owners: readonly unknown[] = this.#scopes;
    for (const path of listLineage(last)) {
      const values = this.#values.get(path.text) ?? readAll(owners, path);
      this.#values.set(path.text, values);
      if (values === LACKING) return { values: [], lack: { path, owners } };
      owners = values.filter((value) => value != null);
    }
    return { values: owners };
  }
}

/** A key is lacking only if none of `owners` has it. */
function readAll(
  owners: readonly unknown[],
  { key, parent }: ScopePath,
): readonly unknown[] | typeof LACKING {
  const found = owners
    .map((owner) => readKey(owner, key, parent === undefined))
    .filter((values) => values !== LACKING);
  if (parent === undefined) return found[0] ?? (isBuiltinName(key as string) ? [] : LACKING);
  return found.length === 0 && owners.length > 0 ? LACKING : found.flat();
}

function readKey(given: unknown, key: Key, isScope: boolean): readonly unknown[] | typeof LACKING {
  if (isDataValue(given)) return [];
  const owner = toScope(Object(given) as object);
  if (key === ITEMS) {
    if (Array.isArray(owner) || owner instanceof Set) return [...(owner as Iterable<unknown>)];
    return Symbol.iterator in owner || 0 in owner ? [] : LACKING;
  }
  if (owner instanceof Map && (isScope || owner !== given))
    return owner.has(key) ? [owner.get(key) as unknown] : LACKING;
  for (const each of prototypeChain(owner)) {
    const descriptor = each === Object.prototype ? undefined : Object.getOwnPropertyDescriptor(each, key);
    if (descriptor) return [descriptor.value as unknown];
  }
  return LACKING;
}

function listKeys(owner: unknown): string[] {
  return typeof owner === 'object' && !Array.isArray(owner) ? listNames(toScope(owner as object)) : [];
}

function createLackFault(
  { key, text, parent }: ScopePath,
  owner: unknown,
  suggestion: string,
  names: readonly string[],
): Fault {
  if (key === ITEMS)
    return new Fault(
      'format',
      `"${parent?.text ?? ''}" is ${describe(owner)}, and not a list. Use it as one value.`,
    );
  const listed = names.slice(0, MAX_LISTED_NAMES).join(', ') + (names.length > MAX_LISTED_NAMES ? ', …' : '');
  let fix = names.length > 0 ? ` ${parent ? `"${parent.text}" has` : 'The fields are'} ${listed}.` : '';
  if (parent && Array.isArray(owner)) fix = ` "${parent.text}" is a list. Go through its items with #for.`;
  else if (parent && typeof owner !== 'object')
    fix = ` "${parent.text}" is ${describe(owner)}. Leave ".${key}" out.`;
  return new Fault('missing', `There is no field "${text}".${suggestion || fix}`);
}
