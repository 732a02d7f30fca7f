import { writeKey } from '../../pretty/quote.ts';
import { isIndex } from '../../pretty/reflect.ts';
import { Equality, groupBy } from './equality.ts';
import { type Budget, createBudget, findHunks, type Hunk } from './hunks.ts';
import { type Part, Snapshot, toOpaque, type ValueSnapshot } from './snapshot.ts';

/** What stands on one side of a change that adds or removes a part. */
export const ABSENT = /* @__PURE__ */ Symbol('absent');

export interface Change {
  readonly path: string;
  readonly before: Part;
  readonly after: Part;
}

export interface ChangeOptions {
  /** What each path starts with. */
  readonly root: string;
  /** The search ends when it has found this many. */
  readonly limit: number;
  readonly writeMapKey: (key: Part) => string;
}

/** Two parts that differ. `next` links them in the order of printing. */
interface Step extends Change {
  next: Step | undefined;
}

type KeyOf = (part: Part) => unknown;

/** An index in the old items and one in the new. It is -1 on the side that has no such item. */
type Pair = readonly [from: number, to: number];

const ID_FIELDS = ['id', '_id', 'key', 'name'];

/** The search is breadth first, so a part that several paths lead to is reported once, by the shortest. */
export function findChanges(before: ValueSnapshot, after: ValueSnapshot, options: ChangeOptions): Change[] {
  const { objects } = before;
  const equality = new Equality(objects === after.objects ? objects : objects.concat(after.objects));
  const differs = (change: Change): boolean =>
    equality.deepId(change.before) !== equality.deepId(change.after);
  const first: Step = { path: options.root, before: before.root, after: after.root, next: undefined };
  const queue = [first].filter(differs);
  const compared = new Map<Part, Set<Part>>();
  const budget = createBudget();
  let found = 0;
  for (const step of queue) {
    if (!isComparable(step) || compared.get(step.before)?.has(step.after)) continue;
    compared.set(step.before, (compared.get(step.before) ?? new Set()).add(step.after));
    let last: Step = step;
    for (const change of listParts(step.before, step.after, step.path, equality, budget, options)) {
      if (found >= options.limit) break;
      if (!differs(change)) continue;
      if (!isComparable(change)) found++;
      last = last.next = { ...change, next: last.next };
      queue.push(last);
    }
  }
  const changes: Change[] = [];
  for (let step = queue[0]; step; step = step.next) if (!isComparable(step)) changes.push(step);
  return changes;
}

/** Whether both sides are objects of one kind, whose parts can be paired. */
function isComparable(change: Change): change is Change & { before: Snapshot; after: Snapshot } {
  const { before, after } = change;
  return (
    before instanceof Snapshot &&
    after instanceof Snapshot &&
    before.kind === after.kind &&
    before.kind !== 'opaque'
  );
}

/** The parts of two objects in pairs, each with its path. */
function* listParts(
  before: Snapshot,
  after: Snapshot,
  path: string,
  equality: Equality,
  budget: Budget,
  { writeMapKey }: ChangeOptions,
): Generator<Change> {
  const dot = path ? '.' : '';
  if (before.type !== after.type) yield compareClasses(before, after, path);
  for (const [from, to] of pairItems(before, after, equality, budget)) {
    const [was, is] = [from < 0 ? ABSENT : before.items[from], to < 0 ? ABSENT : after.items[to]];
    if (equality.deepId(was) === equality.deepId(is)) continue;
    if (before.kind === 'map') {
      const [oldKey, oldValue] = was === ABSENT ? [ABSENT, ABSENT] : (was as Snapshot).items;
      const [newKey, newValue] = is === ABSENT ? [ABSENT, ABSENT] : (is as Snapshot).items;
      if (from >= 0 && to >= 0) yield { path: `${path}${dot}keys()[${to}]`, before: oldKey, after: newKey };
      yield {
        path: `${path}${dot}get(${writeMapKey(to < 0 ? oldKey : newKey)})`,
        before: oldValue,
        after: newValue,
      };
    } else {
      const hasPlace = before.kind === 'list' || (from >= 0 && to >= 0);
      yield { path: hasPlace ? `${path}[${to < 0 ? from : to}]` : path, before: was, after: is };
    }
  }
  for (const key of new Set([...before.fields.keys(), ...after.fields.keys()])) {
    const read = ({ fields }: Snapshot): Part => (fields.has(key) ? fields.get(key) : ABSENT);
    const written = writeKey(key);
    const isBare = written === key && !isIndex(key);
    const member = isBare ? dot + key : written.startsWith('[') ? written : `[${written}]`;
    yield { path: path + member, before: read(before), after: read(after) };
  }
}

/** `Point → Object`. The two names get ids that no part has, so that they count as different. */
function compareClasses(before: Snapshot, after: Snapshot, path: string): Change {
  const plain = before.kind === 'list' ? 'Array' : 'Object';
  const [oldName, newName] = [before.name || plain, after.name || plain];
  const toPart = (name: string, deepId: number): Part =>
    Object.assign(new Snapshot(), toOpaque(name), { deepId });
  const note = oldName === newName ? ' (another prototype)' : '';
  return { path, before: toPart(oldName, -1), after: toPart(newName + note, -2) };
}

/** Pairs equal items first, and then those that are likely to be one item before and after a change. */
function* pairItems(
  before: Snapshot,
  after: Snapshot,
  { deepId, shallowId }: Equality,
  budget: Budget,
): Generator<Pair> {
  const ownId: KeyOf = (part) => {
    const field = part instanceof Snapshot && ID_FIELDS.find((name) => part.fields.has(name));
    return field ? `${field} ${deepId(part.fields.get(field))}` : shallowId(part);
  };
  if (before.kind === 'list') {
    for (const hunk of findHunks({ before: before.items, after: after.items, keyOf: deepId, budget })) {
      yield* pairInOrder(before, after, hunk, [shallowId, ownId], budget);
    }
  } else if (before.kind === 'map') {
    const ofKey =
      (keyOf: KeyOf): KeyOf =>
      (entry) =>
        keyOf((entry as Snapshot).items[0]);
    yield* pairInAnyOrder(before, after, [deepId, ofKey(deepId), ofKey(shallowId), ofKey(ownId)]);
  } else if (before.kind === 'set') {
    const typeOf: KeyOf = (part) =>
      part instanceof Snapshot && part.kind !== 'opaque' ? part.type : deepId(part);
    yield* pairInAnyOrder(before, after, [deepId, shallowId, ownId, typeOf]);
  }
}

/** What the first of `keys` leaves without a partner goes on to the next, and at the end is paired by position. */
function* pairInOrder(
  before: Snapshot,
  after: Snapshot,
  range: Hunk,
  keys: readonly KeyOf[],
  budget: Budget,
): Generator<Pair> {
  const [keyOf, ...weaker] = keys;
  let { oldStart: from, newStart: to } = range;
  for (const hunk of keyOf
    ? findHunks({ before: before.items, after: after.items, keyOf, budget }, range)
    : []) {
    while (from < hunk.oldStart) yield [from++, to++];
    yield* pairInOrder(before, after, hunk, weaker, budget);
    [from, to] = [hunk.oldEnd, hunk.newEnd];
  }
  while (from < range.oldEnd || to < range.newEnd) {
    yield [from < range.oldEnd ? from++ : -1, to < range.newEnd ? to++ : -1];
  }
}

function* pairInAnyOrder(before: Snapshot, after: Snapshot, keys: readonly KeyOf[]): Generator<Pair> {
  const unpaired = new Set(Array.from(before.items, (_, from) => from));
  const partners = Array.from(after.items, () => -1);
  for (const keyOf of keys) {
    const groups = groupBy([...unpaired].reverse(), (from) => keyOf(before.items[from]));
    for (const [to, partner] of partners.entries()) {
      const from = partner < 0 ? groups.get(keyOf(after.items[to]))?.pop() : undefined;
      if (from !== undefined) unpaired.delete((partners[to] = from));
    }
  }
  for (const from of unpaired) yield [from, -1];
  for (const [to, from] of partners.entries()) yield [from, to];
}
