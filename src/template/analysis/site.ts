// Where an expression stands: the names in sight, the conditions around it, and the list of what has been read.
import {
  listAlternatives,
  listLineage,
  listPaths,
  type Origins,
  type Position,
  type ScopePath,
} from './origins.ts';

/** A `'value'` must be there. A `'condition'` may be undefined, and a `'default'` may even be a name that no scope has. */
export type Role = 'value' | 'condition' | 'default';

export interface Read {
  readonly path: ScopePath;
  readonly role: Role;
  /** The longest part of the path, from its start, that a condition around it has found to be there. */
  readonly tested: ScopePath | undefined;
  readonly offset: number;
  readonly source: Position['source'];
}

/** A list that shares its tail, since each block adds to the one around it. */
interface Chain<Item> {
  readonly item: Item;
  readonly rest: Chain<Item> | undefined;
}

/** The work of following one template and all that it includes. One node of an expression counts as 1. */
export interface Work {
  done: number;
  /** Past this, no expression is followed. It grows with the length of the source. */
  limit: number;
}

/** Where an expression stands. The offsets in its tree count from `offset`. */
export interface Site extends Position {
  readonly reads: Read[];
  readonly work: Work;
  readonly locals: Locals;
  /** The names that the template takes from the scope. */
  readonly names: ReadonlySet<string>;
  /** What one of those means. */
  readonly findName: (name: string, position: Position) => Origins;
  /** The paths that the conditions around it have found to be there. */
  readonly tested: Chain<ReadonlySet<string>> | undefined;
}

/** The local names in sight: those of one block, and those around it. */
export class Locals {
  readonly #outer: Locals | undefined;
  readonly #own = new Map<string, Origins>();

  constructor(outer?: Locals) {
    this.#outer = outer;
  }

  get(name: string): Origins | undefined {
    return this.#own.get(name) ?? this.#outer?.get(name);
  }

  set(name: string, value: Origins): void {
    this.#own.set(name, value);
  }
}

/** The site inside a branch that is taken only if `paths` are there. */
export function assume(site: Site, paths: readonly ScopePath[] | undefined): Site {
  if (!paths?.length) return site;
  return { ...site, tested: { item: new Set(paths.map(({ text }) => text)), rest: site.tested } };
}

/** Notes that the site reads each path of `value`. */
export function note(value: Origins, site: Site, role: Role): void {
  const { reads, tested, offset, source, work } = site;
  for (const path of listPaths(value)) {
    // Whatever uses a read goes through each of these, and hashes its text.
    for (const { text } of listAlternatives(path).flatMap(listLineage)) work.done += 1 + text.length / 64;
    reads.push({ path, role, offset, source, tested: tested && findTested(path, site) });
  }
}

function findTested(path: ScopePath, { tested, work }: Site): ScopePath | undefined {
  return listLineage(path).findLast(({ text }) => {
    for (let chain = tested; chain; chain = chain.rest) {
      work.done += 1 / 64;
      if (chain.item.has(text)) return true;
    }
    return false;
  });
}
