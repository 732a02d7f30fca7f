import type { AnyNode } from 'acorn';
import type { Bindings } from './bindings.ts';
import type { Edits } from './edits.ts';

/** A file that is being transformed. */
export interface SourceFile {
  readonly code: string;
  /** The file's name as `show` is to print it. */
  readonly place: string | undefined;
  /** Further variable names to treat as clones of `show`. */
  readonly shows: readonly string[];
  readonly isTypeScript: boolean;
  /** Each node comes after its parent. */
  readonly nodes: readonly AnyNode[];
  readonly bindings: Bindings;
  readonly edits: Edits;
  /** The name of the added function. Every other added name starts with it. */
  readonly runtime: string;
}

/** The fields of a call's metadata, each as source code. */
export type MetadataFields = Record<string, string | undefined>;

export function writeObject(fields: MetadataFields): string {
  const present = Object.entries(fields).filter(([, code]) => code !== undefined);
  return `{${present.map((field) => field.join(':')).join()}}`;
}

export function writeGetters(names: readonly string[]): string | undefined {
  return names.length > 0 ? `[${names.map((name) => `[${writeData(name)},()=>${name}]`).join()}]` : undefined;
}

/** JSON does not escape U+2028 and U+2029, which would change the line numbers. */
export function writeData(data: unknown): string {
  return JSON.stringify(data).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}
