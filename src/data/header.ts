import { BoundedCache } from '../utils/bounded-cache.ts';

/** What a name is compared by, from the strictest to the loosest. */
const FOLDS: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => foldCase(name).replace(/[\s_-]/g, ''),
  (name) => foldCase(name).replace(/[^\p{L}\p{M}\p{N}]/gu, ''),
];

const FEW_SEARCHES = 20;

/** Where the names of a table come from. */
export interface HeaderSource {
  /** The position in the file of each name's column. */
  readonly positions: readonly number[];
  /** The options that give the columns other names. */
  readonly renaming: string;
}

/** The names of a table's columns, or the keys of an object. */
export class Header {
  readonly names: readonly string[];
  readonly source: HeaderSource | undefined;
  readonly #found = new BoundedCache<readonly number[]>();
  /** For each of `FOLDS` that was needed so far, the positions by folded name. */
  readonly #indexes: ReadonlyMap<string, readonly number[]>[] = [];
  #searches = 0;

  constructor(names: readonly string[], source?: HeaderSource) {
    this.names = names;
    this.source = source;
  }

  /** The position of the column that `name` means, or -1. Throws if two fit equally well. */
  find(name: string): number {
    if (name === '') return this.names.indexOf('');
    const positions = this.findAll(name);
    if (positions.length < 2) return positions[0] ?? -1;
    const tied = positions.map((position) => `"${this.names[position] ?? ''}"`);
    const numbers = positions.map((position) => (this.source?.positions[position] ?? position) + 1);
    const way = this.source ? `, in the file or with ${this.source.renaming}` : '';
    const fix =
      new Set(tied).size > 1
        ? `Write row[${tied[0] ?? ''}], or rename one.`
        : `Rename one${way}. They are columns ${numbers.join(' and ')}.`;
    throw new Error(`"${name}" could be the column ${tied.join(' or ')}. ${fix}`);
  }

  /** The positions of the columns that fit `name` best. An empty name fits none. */
  findAll(name: string): readonly number[] {
    return this.#found.get(name) ?? this.#found.keep(name, this.#search(name));
  }

  #search(name: string): readonly number[] {
    // Most headers are asked only for a few exact names, which a scan finds sooner than an index is built.
    const first = name !== '' && ++this.#searches <= FEW_SEARCHES ? this.names.indexOf(name) : -1;
    if (first >= 0 && !this.names.includes(name, first + 1)) return [first];
    for (const [level, fold] of FOLDS.entries()) {
      const positions = (this.#indexes[level] ??= indexNames(this.names, fold)).get(fold(name));
      if (positions) return positions;
    }
    return [];
  }
}

function indexNames(names: readonly string[], fold: (name: string) => string): Map<string, number[]> {
  const index = new Map<string, number[]>();
  names.forEach((name, position) => {
    const key = name && fold(name);
    if (key !== '' && !index.get(key)?.push(position)) index.set(key, [position]);
  });
  return index;
}

const sharedHeaders = new BoundedCache<Header>();

/** One header for all objects that have these keys, so that each name is looked up only once. */
export function getSharedHeader(names: readonly string[]): Header {
  const key = JSON.stringify(names);
  // The names are copied, since a slice of the file's text would keep all of that text in memory.
  return sharedHeaders.get(key) ?? sharedHeaders.keep(key, new Header(JSON.parse(key) as string[]));
}

/** `Unit Cost` gives `unitCost`, as a template would write it. */
export function toName(title: string): string {
  if (/^[\p{Ll}_][\p{L}\p{N}_]*$/u.test(title)) return title;
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words
    .map((word, position) => (position > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word))
    .join('');
}

/** Upper case first, so that "ß" and "SS" fold to the same letters. */
function foldCase(name: string): string {
  return name.normalize('NFKC').toUpperCase().toLowerCase();
}
