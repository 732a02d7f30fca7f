import { type Part, Snapshot } from './snapshot.ts';

// A Map takes -0 for 0.
const NEGATIVE_ZERO = {};

/**
 * Numbers the parts of some snapshots, so that two have the same `deepId` exactly when they are deeply equal.
 * This is partition refinement, as in minimising an automaton: objects start in classes by their primitive parts,
 * and a class is split while its members point at different classes. It needs no recursion, and cycles are no
 * special case.
 */
export class Equality {
  readonly #primitiveIds = new Map<unknown, number>();
  /** How many objects each class has, by id. */
  readonly #sizes: number[] = [0];

  constructor(objects: readonly Snapshot[]) {
    const idWithoutObjects = (part: Part): number => (part instanceof Snapshot ? 0 : this.deepId(part));
    for (const members of groupBy(objects, (object) => this.#sign(object, idWithoutObjects)).values()) {
      const id = this.#sizes.push(members.length) - 1;
      for (const object of members) object.deepId = object.shallowId = id;
    }
    let pending = collectParents(objects);
    while (pending.size > 0) pending = this.#split(pending);
  }

  readonly deepId = (part: Part): number => {
    if (part instanceof Snapshot) return part.deepId;
    const key = Object.is(part, -0) ? NEGATIVE_ZERO : part;
    let id = this.#primitiveIds.get(key);
    if (id === undefined) this.#primitiveIds.set(key, (id = this.#sizes.push(0) - 1));
    return id;
  };

  /** The same for objects of one type whose primitive parts are equal. */
  readonly shallowId = (part: Part): number =>
    part instanceof Snapshot ? part.shallowId : this.deepId(part);

  /** `pending` has the objects with a part that has moved to a new class. Returns those for the next round. */
  #split(pending: ReadonlySet<Snapshot>): Set<Snapshot> {
    const moving: Snapshot[][] = [];
    for (const [id, members] of groupBy(pending, this.deepId)) {
      if (this.#sizes[id] === 1) continue;
      const groups = [...groupBy(members, (object) => this.#sign(object, this.deepId)).values()];
      // The members that are not pending keep the id. If there are none, the largest group does.
      if (members.length === this.#sizes[id]) groups.sort((a, b) => a.length - b.length).pop();
      for (const group of groups) {
        this.#sizes[id] = (this.#sizes[id] ?? 0) - group.length;
        moving.push(group);
      }
    }
    for (const group of moving) {
      const id = this.#sizes.push(group.length) - 1;
      for (const object of group) object.deepId = id;
    }
    return collectParents(moving.flat());
  }

  /** Text that is the same for two objects exactly when their types and the ids of their parts are. */
  #sign({ kind, type, items, fields }: Snapshot, idOf: (part: Part) => number): string {
    const ids = ArrayBuffer.isView(items)
      ? [this.deepId(new TextDecoder('latin1').decode(items.buffer as ArrayBuffer))]
      : (items as Part[]).map(idOf);
    if (kind === 'set' || kind === 'map') ids.sort((a, b) => a - b);
    for (const key of this.#sortKeys(fields)) ids.push(this.deepId(key), idOf(fields.get(key)));
    ids.push(fields.size, this.deepId(type));
    return ids.join();
  }

  /** The keys in the order of their ids. Most are in that order already, and a test is far quicker than a sort. */
  #sortKeys(fields: Snapshot['fields']): PropertyKey[] {
    const keys = [...fields.keys()];
    const compare = (a: PropertyKey, b: PropertyKey): number => this.deepId(a) - this.deepId(b);
    return keys.every((key, index) => compare(keys[index - 1] ?? key, key) <= 0) ? keys : keys.sort(compare);
  }
}

function collectParents(objects: readonly Snapshot[]): Set<Snapshot> {
  const found = new Set<Snapshot>();
  for (const { parents } of objects) for (const parent of parents) found.add(parent);
  return found;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
