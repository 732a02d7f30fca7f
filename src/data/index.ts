/**
 * Reads the rows of CSV, TSV, JSON, JSON Lines, YAML and .xlsx files, as the `sayfmt` command does.
 *
 * @module data
 */
import { host } from '../host/index.ts';
import { loaders } from '../host/packages/data.cjs';

export { DataError, type DataErrorCode } from './errors.ts';
export type { ReadRowsOptions } from './options.ts';
export { type Cell, readRows, type Row } from './read-rows.ts';

host.provide(loaders);
