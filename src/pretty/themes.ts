/** The kinds of text that a theme colours. */
export type Token = 'string' | 'number' | 'keyword' | 'key' | 'type' | 'label' | 'note';

/** A style, such as `'bold+red'`, for each kind of text. A kind that is left out stays plain. */
export type Theme = Readonly<Partial<Record<Token, string>>>;

export type ThemeName = 'default' | 'light' | 'mono';

export const THEMES: Readonly<Record<ThemeName, Theme>> = {
  default: {
    string: 'green',
    number: 'yellow',
    keyword: 'magenta',
    type: 'cyan',
    label: 'bold',
    note: 'dim',
  },
  light: {
    string: '#00691f',
    number: '#0040b0',
    keyword: '#a0106a',
    type: '#6a35b8',
    label: 'bold',
    note: '#666666',
  },
  mono: { keyword: 'italic', type: 'underline', label: 'bold', note: 'dim' },
};
