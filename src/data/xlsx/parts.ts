// The parts of a workbook that are read whole. ECMA-376 describes them.
import { posix } from 'node:path';
import { BoundedCache } from '../../utils/bounded-cache.ts';
import { assertKeptSize, type Tally } from './limits.ts';
import { parseRange, type Range } from './references.ts';
import { streamXml, unescapeText, type XmlHandlers } from './xml.ts';
import type { Zip } from './zip.ts';

// A sheet has a relationship for each of its links, and those can be many.
const UNUSED_TYPES = new Set(['hyperlink', 'image']);
const LONG_STRING_BYTES = 500;

export interface Relationship {
  readonly id: string | undefined;
  /** The last word of its type, which the strict and the transitional form of the standard share. */
  readonly type: string;
  readonly path: string;
}

/** A range that was made a table, as by Excel's "Format as Table". */
export interface DeclaredTable extends Range {
  /** How many of its last rows are totals. */
  readonly totalsRows: number;
}

export class PartReader {
  readonly zip: Zip;
  readonly tally: Tally;

  constructor(zip: Zip, tally: Tally) {
    this.zip = zip;
    this.tally = tally;
  }

  parse(path: string, handlers: XmlHandlers): void {
    assertKeptSize(this.zip, path);
    const steps = streamXml(this.zip, path, handlers, this.tally);
    while (!steps.next().done);
  }

  /** The parts that the part at `path` refers to. The path of the package itself is empty. */
  readRelationships(path: string): Relationship[] {
    const { dir, base } = posix.parse(path);
    const listPath = posix.join(dir, '_rels', `${base}.rels`);
    const relationships: Relationship[] = [];
    if (!this.zip.find(listPath)) return relationships;
    this.parse(listPath, {
      open: (name, { Id: id, Type: uri = '', Target: target = '' }) => {
        const type = posix.basename(uri);
        if (name !== 'Relationship' || UNUSED_TYPES.has(type)) return;
        this.tally.add('parts');
        relationships.push({
          id,
          type,
          path: posix.resolve('/', dir, target.replaceAll('\\', '/')).slice(1),
        });
      },
    });
    return relationships;
  }

  /** The number format of each style: its code, or the id of a built-in one. */
  readStyles(path: string | undefined): (string | number)[] {
    if (path === undefined) return [];
    const codes = new Map<number, string>();
    const ids: number[] = [];
    // Named styles and conditional formats have elements of the same names.
    let list: string | undefined;
    this.parse(path, {
      open: (name, { numFmtId = '0', formatCode = '' }) => {
        if (name === 'numFmts' || name === 'cellXfs') list = name;
        if (list === 'numFmts' && name === 'numFmt') codes.set(Number(numFmtId), unescapeText(formatCode));
        else if (list === 'cellXfs' && name === 'xf') ids.push(Number(numFmtId));
        else return;
        this.tally.add('styles');
      },
      close(name) {
        if (name === list) list = undefined;
      },
    });
    return ids.map((id) => codes.get(id) ?? id);
  }

  /** The strings are kept as bytes. As JavaScript strings they would keep all of the XML that they were cut from. */
  readSharedStrings(path: string | undefined): (index: number) => string | undefined {
    // A writer of inline strings may list this part and leave it out.
    const entry = path === undefined ? undefined : this.zip.find(path);
    if (!entry) return () => undefined;
    assertKeptSize(this.zip, entry.name);
    // UTF-8 takes at most half as much again as UTF-16. The pages that stay unused take no memory.
    const bytes = Buffer.allocUnsafe(Math.ceil(entry.size * 1.5));
    const ends: number[] = [];
    let size = 0;
    this.parse(entry.name, {
      close: (name, text) => {
        if (name === 't') size += bytes.write(unescapeText(text), size);
        if (name !== 'si') return;
        this.tally.add('strings');
        ends.push(size);
      },
    });

    // All the cells that have one long text share one copy of it.
    const longStrings = new BoundedCache<string>(10_000, 20e6);
    return (index) => {
      const [start = 0, end] = [ends[index - 1], ends[index]];
      if (end === undefined) return undefined;
      if (end - start < LONG_STRING_BYTES) return bytes.toString('utf8', start, end);
      const key = String(index);
      return longStrings.get(key) ?? longStrings.keep(key, bytes.toString('utf8', start, end), end - start);
    };
  }

  /** The tables of the sheet at `path`. One whose part is missing takes nothing from the cells, so it is passed over. */
  readTables(path: string): DeclaredTable[] {
    const parts = this.readRelationships(path).filter(({ type }) => type === 'table');
    const entries = new Set(parts.flatMap((part) => this.zip.find(part.path) ?? []));
    const tables: DeclaredTable[] = [];
    for (const entry of entries) {
      let table: DeclaredTable | undefined;
      this.parse(entry.name, {
        open(name, { ref = '', totalsRowCount }) {
          const range = name === 'table' ? parseRange(ref) : undefined;
          if (range) table ??= { ...range, totalsRows: Number(totalsRowCount ?? 0) };
        },
      });
      if (table) tables.push(table);
    }
    return tables;
  }
}
