import { createPainter } from '../layout/styles.ts';
import {
  BOOLEAN,
  check,
  checkOptions,
  COLUMNS,
  FUNCTION,
  LIMIT,
  type Validator,
  type Schema,
  STRING,
} from '../utils/validate.ts';
import { NO_COLORS, type Palette } from './build.ts';
import { registerStandIn } from './custom-printers.ts';
import { type Theme, type ThemeName, THEMES } from './themes.ts';
import { PrettyBuilder, type PrettySettings } from './pretty-builder.ts';
import { printTree } from './print-tree.ts';

/** How {@link pretty} prints a value. */
export interface PrettyOptions {
  /** The columns to stay within. Default: 80, or the terminal's for what prints. */
  width?: number | undefined;
  /** One level of indent. Default: four spaces. */
  indentStr?: string | undefined;
  /** How many levels of nesting to show inside the value. Default: 20, and 2 inside one of Node's streams. */
  depth?: number | undefined;
  /** How many entries of a collection to show, and how many hundred characters of a string. Default: 100. */
  maxItems?: number | undefined;
  /** Whether to colour the text. Default: `false`. */
  color?: boolean | undefined;
  /** The colours: `'default'`, `'light'`, `'mono'`, or styles of your own. */
  theme?: ThemeName | Theme | undefined;
  /** Whether to read iterators and generators, which uses them up. Default: `false`. */
  expandIterators?: boolean | undefined;
}

const TOKENS = ['string', 'number', 'keyword', 'key', 'type', 'label', 'note', 'error', 'removed', 'added'];

export const PRETTY_SCHEMA: Schema<PrettyOptions> = {
  width: COLUMNS,
  indentStr: STRING,
  depth: LIMIT,
  maxItems: LIMIT,
  color: BOOLEAN,
  theme: {
    expected: `'default', 'light', 'mono' or an object with styles for string, number, keyword, key, type, label, note, error, removed or added`,
    types: 'string object',
    test: (theme: string | Theme) =>
      typeof theme === 'string'
        ? Object.hasOwn(THEMES, theme)
        : Object.entries(theme).every(
            ([token, style]) => TOKENS.includes(token) && typeof style === 'string',
          ) && Boolean(findPalette(theme)),
  },
  expandIterators: BOOLEAN,
};

const CLASS: Validator = {
  expected: 'a class',
  types: 'function',
  test: (type: object) => 'prototype' in type,
};

// Deeper than this, printing could run out of stack.
const MAX_DEPTH = 500;

/** The type of {@link pretty}. */
export interface Pretty {
  (value: unknown, options?: PrettyOptions): string;
  /** Prints what `standIn` returns in place of each instance of a class. A string is printed as it is. */
  register<Instance>(
    type: abstract new (...args: never[]) => Instance,
    standIn: (value: Instance) => unknown,
  ): void;
}

/**
 * Any value as readable text: on one line where it fits, and otherwise one entry a line. It runs no getter
 * (nor, on Node, a Proxy's trap), never throws over a value, and says how much it left out.
 *
 * @example
 * pretty({ id: 7, tags: ['a', 'b'] }, { width: 24 });
 * // {
 * //     id: 7,
 * //     tags: ['a', 'b'],
 * // }
 */
export const pretty: Pretty = /* @__PURE__ */ Object.assign(
  (value: unknown, options: PrettyOptions = {}): string => {
    checkOptions(options, PRETTY_SCHEMA);
    const tree = new PrettyBuilder(toBuildSettings(options)).build(value);
    return printTree(tree, { columns: options.width ?? 80, indent: options.indentStr ?? '    ' });
  },
  {
    register(type: { prototype: object }, standIn: (value: never) => unknown): void {
      check('The class', type, CLASS);
      check('The stand-in', standIn, FUNCTION);
      registerStandIn(type.prototype, standIn);
    },
  },
);

export function toBuildSettings(options: PrettyOptions): PrettySettings {
  const { depth = 20, maxItems = 100, expandIterators = false, color = false, theme = 'default' } = options;
  const palette = color ? findPalette(theme) : NO_COLORS;
  return {
    depth: Math.min(depth, MAX_DEPTH),
    streamDepth: options.depth ?? 2,
    maxItems,
    expandIterators,
    palette,
  };
}

const palettes: Partial<Record<ThemeName, Palette>> = {};

/** A theme of the user's own can change between calls, so only the named ones are kept. */
function findPalette(theme: ThemeName | Theme): Palette {
  if (typeof theme === 'string') return (palettes[theme] ??= findPalette(THEMES[theme]));
  const styles = Object.entries(theme) as [string, string][];
  return Object.fromEntries(styles.map(([token, style]) => [token, createPainter(style, {})]));
}
