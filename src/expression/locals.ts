/** Where the value of a local name is kept. */
export interface Local {
  /** How many arrow functions are around its declaration. Each has a frame of its own. */
  readonly level: number;
  readonly slot: number;
}

/** What all the {@link Locals} of one template share. */
interface Index {
  /** The last `Locals` that was asked for a name, after those around it. */
  readonly path: Locals[];
  /** The declarations along that path. The last of a name hides the others. */
  readonly byName: Map<string, Local[]>;
}

/**
 * The local names in sight at one place: those that one pattern declares, and those around it. A template may have
 * thousands, so they are neither copied nor searched. One index moves along with the compiler.
 */
export class Locals {
  readonly level: number;
  /** The first slot that is free. */
  readonly endSlot: number;
  readonly #outer: Locals | undefined;
  readonly #names: readonly string[];
  readonly #depth: number;
  /** The outermost has none until a name is declared, which most templates never do. */
  #index: Index | undefined;

  constructor(outer?: Locals, names: readonly string[] = [], isArrow = false) {
    this.level = (outer?.level ?? 0) + (isArrow ? 1 : 0);
    this.endSlot = (isArrow ? 0 : (outer?.endSlot ?? 0)) + names.length;
    this.#outer = outer;
    this.#names = names;
    this.#depth = outer ? outer.#depth + 1 : 0;
    this.#index = outer && (outer.#index ??= { path: [], byName: new Map() });
  }

  find(name: string): Local | undefined {
    const index = this.#index;
    if (!index || this.#depth === 0) return undefined;
    if (index.path.at(-1) !== this) Locals.#moveIndex(index, this);
    return index.byName.get(name)?.at(-1);
  }

  /** The names from the outside in. Outside every arrow, a name's position is its slot. */
  static list(innermost: Locals): string[] {
    const groups: (readonly string[])[] = [];
    for (let locals: Locals | undefined = innermost; locals; locals = locals.#outer)
      groups.push(locals.#names);
    return groups.reverse().flat();
  }

  static #moveIndex({ path, byName }: Index, target: Locals): void {
    const entered: Locals[] = [];
    let common: Locals | undefined = target;
    for (; common && path[common.#depth] !== common; common = common.#outer) entered.push(common);
    for (const left of path.splice(common ? common.#depth + 1 : 0))
      for (const name of left.#names) byName.get(name)?.pop();
    for (const locals of entered.reverse()) {
      path.push(locals);
      const firstSlot = locals.endSlot - locals.#names.length;
      locals.#names.forEach((name, position) => {
        if (!byName.has(name)) byName.set(name, []);
        byName.get(name)?.push({ level: locals.level, slot: firstSlot + position });
      });
    }
  }
}
