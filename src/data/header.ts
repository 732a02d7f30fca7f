import { BoundedCache } from '../utils/bounded-cache.ts';

/** What a name is compared by, from the strictest to the loosest. */
const FOLDS: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => foldCase(name).replace(/[\s_-]/g, ''),
  (name) => foldCase(name).replace(/[^\p{L}\p{M}\p{N}]/gu, ''),
];

/** The names of a table's columns, or the keys of an object. */
export class Header {
  readonly names: readonly string[];
  readonly #found = new BoundedCache<readonly number[]>();

  constructor(names: readonly string[]) {
    this.names = names;
  }

  /** The position of the column that `name` means, or -1. Throws if two fit equally well. */
  find(name: string): number {
    const positions = this.findAll(name);
    if (positions.length < 2) return positions[0] ?? -1;
    const tied = positions.map((position) => `"${this.names[position] ?? ''}"`);
    const numbers = positions.map((position) => position + 1).join(' and ');
    const fix =
      new Set(tied).size > 1
        ? `Write row[${tied[0] ?? ''}], or rename one.`
        : `Rename one. They are columns ${numbers}.`;
    throw new Error(`"${name}" could be the column ${tied.join(' or ')}. ${fix}`);
  }

  /** The positions of the columns that fit `name` best. */
  findAll(name: string): readonly number[] {
    return this.#found.get(name) ?? this.#found.keep(name, this.#search(name));
  }

  #search(name: string): number[] {
    for (const fold of FOLDS) {
      const wanted = fold(name);
      const positions = this.names.flatMap((each, position) => (fold(each) === wanted ? position : []));
      if (wanted !== '' && positions.length > 0) return positions;
    }
    return [];
  }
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
