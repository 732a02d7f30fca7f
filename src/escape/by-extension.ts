import type { EscapeName } from './types.ts';

/** The escape that a file of this name needs, if any. */
export function findEscape(path: string): EscapeName | undefined {
  if (/\.html?$/i.test(path)) return 'html';
  if (/\.(?:xml|svg)$/i.test(path)) return 'xml';
  return /\.sh$/i.test(path) ? 'sh' : /\.csv$/i.test(path) ? 'csv' : undefined;
}
