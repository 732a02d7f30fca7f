import type * as Yaml from 'yaml';
import type { DataError, DataErrorCode } from '../errors.ts';
import { getSharedHeader } from '../header.ts';
import { DataObject, type Datum, StoredCell } from '../types.ts';
import { isUnknownTag, readScalar, UNKNOWN_TAG_FIX } from './scalars.ts';

export const MAX_DEPTH = 100;
export const TOO_DEEP = `The YAML is over ${MAX_DEPTH} levels deep.`;

const MAX_REPEATED_VALUES = 1_000_000;
const CHARACTERS_PER_VALUE = 100;

export type CreateError = (code: DataErrorCode, offset: number, reason: string) => DataError;

/** A node that has an anchor, with what each alias of it adds to the data. */
interface Anchored {
  readonly datum: Datum;
  readonly size: number;
  readonly depth: number;
}

/** Turns nodes into data, in the order of the file. An alias shares the data of its anchor, and counts as a copy. */
export class Converter {
  readonly #yaml: typeof Yaml;
  readonly #createError: CreateError;
  /** An anchor is null while its node is being converted. */
  readonly #anchors = new Map<string, Anchored | null>();
  /** The number of values so far, as if every alias were written out, and the part of it that aliases added. */
  #size = 0;
  #repeatedSize = 0;
  /** The deepest level that was reached within the current node. */
  #deepest = 0;

  constructor(yaml: typeof Yaml, createError: CreateError) {
    this.#yaml = yaml;
    this.#createError = createError;
  }

  convert(node: Yaml.ParsedNode | null, level = 0): Datum {
    if (node === null) return null;
    if (this.#yaml.isAlias(node)) return this.#resolve(node, level);
    const { anchor } = node;
    const [sizeBefore, deepestBefore] = [this.#size++, this.#deepest];
    this.#deepest = level;
    if (anchor) this.#anchors.set(anchor, null);

    let datum: Datum;
    if (this.#yaml.isScalar(node)) datum = this.#convertScalar(node);
    else if (this.#yaml.isMap(node)) datum = this.#convertMap(node, level + 1);
    else datum = node.items.map((item) => this.convert(item, level + 1));

    if (anchor)
      this.#anchors.set(anchor, { datum, size: this.#size - sizeBefore, depth: this.#deepest - level });
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    return datum;
  }

  #convertScalar({ source, tag, type }: Yaml.Scalar.Parsed): Datum {
    this.#size += Math.floor(source.length / CHARACTERS_PER_VALUE);
    return readScalar(source, tag, type === 'PLAIN');
  }

  /** `<<` merges maps into this one. Its own keys win, and then those of the earlier map. */
  #convertMap({ items }: Yaml.YAMLMap.Parsed, level: number): DataObject {
    const fields = new Map<string, Datum>();
    const ownNames = new Set<string>();
    for (const { key, value } of items) {
      const name = this.#convertKey(key, level);
      const datum = this.convert(value, level);
      if (name === '<<' && this.#yaml.isScalar(key) && key.type === 'PLAIN') {
        this.#merge(datum, fields, key.range[0]);
      } else if (ownNames.has(name)) {
        const fix = 'Remove one or, if a new row starts here, put "- " before it.';
        throw this.#createError('syntax', key.range[0], `The key "${name}" is there twice. ${fix}`);
      } else {
        ownNames.add(name);
        fields.set(name, datum);
      }
    }
    return new DataObject(getSharedHeader([...fields.keys()]), [...fields.values()]);
  }

  #convertKey(key: Yaml.ParsedNode, level: number): string {
    if (this.#yaml.isScalar(key) && key.tag !== undefined && isUnknownTag(key.tag))
      throw this.#createError('syntax', key.range[0], `A key has the tag ${key.tag}, ${UNKNOWN_TAG_FIX}`);
    const datum = this.convert(key, level);
    if (this.#yaml.isScalar(key)) return key.source;
    if (typeof datum === 'string') return datum;
    if (datum instanceof StoredCell) return datum.text;
    const fix = 'Put a text that starts with { or [ in quotes.';
    throw this.#createError('syntax', key.range[0], `A key here is a map or a list, and not a name. ${fix}`);
  }

  #merge(merged: Datum, fields: Map<string, Datum>, offset: number): void {
    for (const map of Array.isArray(merged) ? (merged as readonly Datum[]) : [merged]) {
      if (!(map instanceof DataObject)) {
        throw this.#createError('syntax', offset, '<< takes a map or a list of maps, as in <<: *defaults.');
      }
      map.header.names.forEach((name, position) => {
        if (!fields.has(name)) fields.set(name, map.values[position] ?? null);
      });
    }
  }

  #resolve({ source, range: [offset] }: Yaml.Alias.Parsed, level: number): Datum {
    const anchored = this.#anchors.get(source);
    if (anchored === undefined) {
      const fix = 'If it is text, put it in quotes.';
      throw this.#createError(
        'syntax',
        offset,
        `The alias *${source} has no anchor &${source} above it. ${fix}`,
      );
    }
    if (anchored === null) {
      throw this.#createError(
        'limit',
        offset,
        `The alias *${source} is inside its own anchor, so it has no end.`,
      );
    }
    this.#size += anchored.size;
    this.#repeatedSize += anchored.size;
    if (this.#repeatedSize > MAX_REPEATED_VALUES) {
      const limit = MAX_REPEATED_VALUES.toLocaleString('en');
      throw this.#createError(
        'limit',
        offset,
        `The aliases up to here repeat more than ${limit} values, which is the limit.`,
      );
    }
    this.#deepest = Math.max(this.#deepest, level + anchored.depth);
    if (this.#deepest > MAX_DEPTH) throw this.#createError('limit', offset, TOO_DEEP);
    return anchored.datum;
  }
}
