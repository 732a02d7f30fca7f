/** A style, such as `'bold+red'`, for each kind of text. A kind that is left out stays plain. */
export interface Theme {
  /** Strings, symbols and regular expressions. */
  readonly string?: string;
  /** Numbers and dates. */
  readonly number?: string;
  /** `true`, `false`, `null` and `undefined`. */
  readonly keyword?: string;
  /** The names of properties. */
  readonly key?: string;
  /** The names of classes and functions. */
  readonly type?: string;
  /** The source text that `show` puts before a value. */
  readonly label?: string;
  /** Places, and remarks such as `… 3 more`. */
  readonly note?: string;
  /** The name of an error that `show` prints, and the mark under its source line. */
  readonly error?: string;
  /** The old values and lines of a diff. */
  readonly removed?: string;
  /** The new values and lines of a diff. */
  readonly added?: string;
}

/** A ready theme: for dark terminals, for light ones, or without colours. */
export type ThemeName = 'default' | 'light' | 'mono';

export type TokenType = keyof Theme;

export const THEMES: Readonly<Record<ThemeName, Theme>> = {
  default: {
    string: 'green',
    number: 'yellow',
    keyword: 'magenta',
    type: 'cyan',
    label: 'bold',
    note: 'dim',
    error: 'bold+red',
    removed: 'red',
    added: 'green',
  },
  light: {
    string: '#00691f',
    number: '#0040b0',
    keyword: '#a0106a',
    type: '#6a35b8',
    label: 'bold',
    note: '#666666',
    error: 'bold+#b3141c',
    removed: '#b3141c',
    added: '#00691f',
  },
  mono: { keyword: 'italic', type: 'underline', label: 'bold', note: 'dim', error: 'bold', added: 'bold' },
};
