import type { AnyNode } from 'acorn';

/** What is known of a value before the program runs. It must allow all that the value may turn out to be. */
export interface Shape {
  /** Gives nothing if the value cannot have that member. */
  member(key: string): Shape | undefined;
  /** The members that it is known to have. */
  keys(): string[];
  /** What a loop over it gives. */
  item(): Shape;
  /** What a call of it gives. */
  result(): Shape;
  /** Whether a spec for numbers may accept it. */
  mayBeNumber(): boolean;
  /** Whether it may have the method `Symbol.for('sayfmt.format')`, and so take any spec. */
  formatsItself(): 'yes' | 'maybe' | 'no';
  /** The value itself, if it is a literal. */
  readonly value?: unknown;
  /** Where the file computes it, so that the compiler can be asked for its type. */
  readonly code?: ShapeCode | undefined;
}

export interface ShapeCode {
  readonly node: AnyNode;
  /** The value is the node's own, an item of that, or an array of its items. */
  readonly part: 'value' | 'item' | 'items';
}

export const UNKNOWN: Shape = {
  member: () => UNKNOWN,
  keys: () => [],
  item: () => UNKNOWN,
  result: () => UNKNOWN,
  mayBeNumber: () => true,
  formatsItself: () => 'maybe',
};

/** An object with exactly these members. */
export function createObjectShape(members: Iterable<readonly [string, () => Shape]>): Shape {
  const byKey = new Map(members);
  return {
    ...UNKNOWN,
    member: (key) => byKey.get(key)?.(),
    keys: () => [...byKey.keys()],
    mayBeNumber: () => byKey.has('toString'),
    formatsItself: () => 'no',
  };
}

/** A value that may have any of the shapes. */
export function createUnionShape(shapes: readonly Shape[]): Shape {
  if (shapes.length < 2) return shapes[0] ?? UNKNOWN;
  return {
    member(key) {
      const members = shapes.flatMap((shape) => shape.member(key) ?? []);
      return members.length > 0 ? createUnionShape(members) : undefined;
    },
    keys: () => shapes.flatMap((shape) => shape.keys()),
    item: () => createUnionShape(shapes.map((shape) => shape.item())),
    result: () => createUnionShape(shapes.map((shape) => shape.result())),
    mayBeNumber: () => shapes.some((shape) => shape.mayBeNumber()),
    formatsItself: () =>
      (['yes', 'maybe'] as const).find((answer) =>
        shapes.some((shape) => shape.formatsItself() === answer),
      ) ?? 'no',
  };
}

export const EMPTY = createObjectShape([]);

/** An object with these members, of which no more is known. */
export function createNamesShape(names: readonly string[] = []): Shape {
  return createObjectShape(names.map((name) => [name, () => UNKNOWN]));
}

/** Options that have only the one. */
export function createOptionShape(name: string, value: Shape): Shape {
  return createObjectShape([[name, () => value]]);
}
