// Looks the paths that a template reads up in an example of its scope. No getter and no iterator of the example runs.
import { isBuiltinName } from '../../expression/builtins.ts';
import { isDataValue, toScope } from '../../expression/data-interface.ts';
import type { Scope } from '../../expression/scope.ts';
import { prototypeChain } from '../../pretty/reflect.ts';
import type { Fault } from '../../utils/fault.ts';
import { isRecord } from '../../utils/validate.ts';
import { type Absence, explainAbsence, isMisspelt } from './absence-hints.ts';
import {
  createPath,
  listAlternatives,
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
  readonly absence?: Absence;
}

const LACKING = Symbol('lacking');
const LOOP = { loop: { index: 1, first: true, last: true } };
const FORMAT = Symbol.for('sayfmt.format');

export class Sample {
  readonly #scopes: Readonly<Record<'scope' | 'loop' | 'options', readonly Scope[] | undefined>>;
  readonly #values = new Map<string, readonly unknown[] | typeof LACKING>();

  /** `options` are those of the option `scope`. With no `example`, any path of the scope is accepted. */
  constructor(example: Scope | undefined, options: readonly Scope[]) {
    this.#scopes = { scope: example && [example, ...options], loop: [LOOP], options };
  }

  /** A fault for each place where a key is written that the example lacks. */
  *findLacking(reads: readonly Read[]): Generator<readonly [Fault, Position]> {
    const seen = new Map<Position['source'], Set<string>>();
    const texts = new Set(reads.map(({ path }) => path.text));
    for (const read of reads) {
      const { absence } = this.#find(read.path);
      if (!absence || listAlternatives(read.path.alternative).some((path) => !this.#find(path).absence))
        continue;
      const { position, parent, text } = absence.path;
      const id = `${position.tokenStart} ${text}`;
      const ids = seen.get(position.source) ?? new Set();
      if (ids.has(id)) continue;
      const isRead = (key: string): boolean => texts.has(createPath(parent, key, position).text);
      if (allowsFor(read, absence.path) && !isMisspelt(absence, isRead)) continue;
      seen.set(position.source, ids.add(id));
      yield [explainAbsence(absence, read.role === 'condition', (key) => this.#isInItem(key)), position];
    }
  }

  /** Whether a value that comes from `origins` takes any spec. */
  formatsItself(origins: Origins): 'yes' | 'maybe' | 'no' {
    const values = listPaths(origins).flatMap((path) => this.#find(path).values);
    if (values.some((value) => FORMAT in Object(value))) return 'yes';
    return values.some((value) => value != null) ? 'no' : 'maybe';
  }

  #isInItem(key: string): boolean {
    const hasKey = (list: unknown): boolean =>
      Array.isArray(list) && isRecord(list[0]) && Object.hasOwn(list[0], key);
    return [...this.#values.values()].some((values) => values !== LACKING && values.some(hasKey));
  }

  #find(last: ScopePath): Found {
    const { home = 'scope' } = last;
    let owners: readonly unknown[] | undefined = this.#scopes[home];
    if (!owners) return { values: [] };
    for (const path of listLineage(last)) {
      const id = `${home} ${path.text}`;
      const values: readonly unknown[] | typeof LACKING = this.#values.get(id) ?? readAll(owners, path);
      this.#values.set(id, values);
      if (values === LACKING) return { values: [], absence: { path, owners } };
      owners = values.filter((value) => value != null);
    }
    return { values: owners };
  }
}

/** Whether a template that reads a path still works if `absent`, a part of that path, is not there. */
function allowsFor({ path, role, tested }: Read, absent: ScopePath): boolean {
  if (absent.home === 'loop') return false;
  if (absent.hasDefault || (tested && absent.text.length <= tested.text.length)) return true;
  return absent === path && (role === 'default' || (role === 'condition' && path.parent !== undefined));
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
