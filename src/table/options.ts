import type { Anything } from '../item/empty.ts';
import type { Style } from '../layout/styles.ts';
import { type Align, ALIGN } from '../layout/width.ts';
import { type Context, createContext, TEMPLATE_SCHEMA, type TemplateOptions } from '../template/options.ts';
import {
  BOOLEAN,
  checkOptions,
  COLUMNS,
  isCount,
  oneOf,
  type Schema,
  type Validator,
} from '../utils/validate.ts';
import { type Border, BORDER } from './borders.ts';
import type { Overflow } from './cell-text.ts';

/** Any string. An editor suggests the row's keys. */
type KeyOf<Row> = (Row extends object ? keyof Row & string : never) | (string & {});

/** One column of a {@link table}. */
export interface ColumnOptions<Row = Anything> {
  /** A template whose scope is the row, or a function of the row. Default: the field that the heading names. */
  value?: string | ((row: Row, index: number) => unknown) | undefined;
  /** Default: `'right'` for a column of numbers, and `'left'` for any other. */
  align?: Align | undefined;
  /** The terminal columns of its text. Default: those of its widest cell. */
  width?: number | undefined;
  /** Default: the table's. */
  overflow?: Overflow | undefined;
  /** The style of its cells, such as `'dim'`. */
  style?: Style | undefined;
  /** The cell below the last row: a template in which `rows` is the rows, a function of the rows, or a number. */
  footer?: string | number | ((rows: readonly Row[]) => unknown) | undefined;
}

/** The options of {@link table}, beside those of any template. */
export interface TableOptions<Row = Anything> {
  /** The keys to show, or an object from each heading to its column. Default: all keys. */
  columns?:
    | readonly (KeyOf<Row> | number)[]
    | Readonly<Record<string, string | ((row: Row, index: number) => unknown) | ColumnOptions<Row>>>
    | undefined;
  /** Default: `'none'`. */
  border?: Border | 'markdown' | undefined;
  /** Whether to print the headings. Default: `true`. */
  header?: boolean | undefined;
  /** The most terminal columns that a line may take. */
  width?: number | undefined;
  /** What is done with text that is wider than its column. Default: `'wrap'`. */
  overflow?: Overflow | undefined;
}

/** The options of {@link tree}, beside those of any template. */
export interface TreeOptions<Node = Anything> {
  /** A template whose scope is the node, or a function of the node. Default: its `label`, or else its `name`. */
  label?: string | ((node: Node) => unknown) | undefined;
  /** The key of a node's children, or a function that gives them. Default: `'children'`. */
  children?: KeyOf<Node> | ((node: Node) => Iterable<unknown> | null | undefined) | undefined;
  /** Default: `'single'`. */
  border?: Border | undefined;
  /** The most terminal columns that a line may take. */
  width?: number | undefined;
}

/** The options of {@link box}. */
export interface BoxOptions {
  /** Text in the top border. */
  title?: string | undefined;
  /** Default: `'rounded'`. */
  border?: Border | undefined;
  /** The spaces on each side of the text, or `[lines, spaces]` for empty lines above and below too. Default: 1. */
  padding?: number | readonly [lines: number, spaces: number] | undefined;
  /** The terminal columns of the whole box. Default: as many as the text needs. */
  width?: number | undefined;
  /** Where each line stands in the box. Default: `'left'`. */
  align?: Align | undefined;
  /** The style of the border and the title, such as `'yellow'`. */
  style?: Style | undefined;
}

/** A table, a tree or a box whose text is ready. */
export interface Drawing {
  /** Draws it in at most `columns`. */
  readonly draw: (columns: number) => string;
  /** Whether its text is escaped as code, and so cannot be made to fit a terminal. */
  readonly hasCode: boolean;
}

const MAX_SIZE = 100_000;

const OVERFLOW = /* @__PURE__ */ oneOf('wrap', 'truncate');
const TEMPLATE: Validator = { expected: 'a template or a function', types: 'string function' };
const STYLE: Validator = { expected: "a style such as 'bold+red', or a function", types: 'string function' };
const EXACT_WIDTH: Validator = {
  expected: 'a whole number from 1 to 100,000',
  types: 'number',
  test: (columns: number) => columns > 0 && isSize(columns),
};

export const COLUMN: Validator = {
  expected: 'a template, a function or an object of options',
  types: 'string function object',
  test: (column: unknown) => !Array.isArray(column),
};

export const COLUMN_KEY: Validator = {
  expected: 'a key (to give a column options, write columns: { Heading: options })',
  types: 'string number',
};

export const COLUMN_SCHEMA: Schema<ColumnOptions> = {
  value: TEMPLATE,
  align: ALIGN,
  width: EXACT_WIDTH,
  overflow: OVERFLOW,
  style: STYLE,
  footer: { expected: 'a template, a function or a number', types: 'string function number' },
};

export const TABLE_SCHEMA: Schema<TableOptions> = {
  columns: {
    expected: 'an array of keys, or an object from headings to columns',
    types: 'object',
    test: (columns: object) => Array.isArray(columns) || !(Symbol.iterator in columns),
  },
  border: /* @__PURE__ */ oneOf('none', 'ascii', 'single', 'rounded', 'markdown'),
  header: BOOLEAN,
  width: COLUMNS,
  overflow: OVERFLOW,
};

export const TREE_SCHEMA: Schema<TreeOptions> = {
  label: TEMPLATE,
  children: { expected: 'a key or a function', types: 'string function' },
  border: BORDER,
  width: COLUMNS,
};

export const BOX_SCHEMA: Schema<BoxOptions> = {
  title: { expected: 'text of one line', types: 'string', test: (title: string) => !title.includes('\n') },
  border: BORDER,
  padding: {
    expected: 'a number of spaces from 0, or [lines, spaces]',
    types: 'number object',
    test: (padding: unknown) =>
      Array.isArray(padding) ? padding.length === 2 && padding.every(isSize) : isSize(padding),
  },
  width: EXACT_WIDTH,
  align: ALIGN,
  style: STYLE,
};

/** Checks `options` against `schema` and the template options, and resolves the template options. */
export function readContext(options: unknown, schema: object): Context {
  checkOptions<TemplateOptions>(options, { ...schema, ...TEMPLATE_SCHEMA });
  return createContext(options, options.scope ? [options.scope] : []);
}

function isSize(value: unknown): boolean {
  return isCount(value) && value <= MAX_SIZE;
}
