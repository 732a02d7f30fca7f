import { width } from '../layout/width.ts';
import { type Builder, describeFailure } from '../pretty/build.ts';
import { PrettyBuilder, type PrettySettings } from '../pretty/pretty-builder.ts';
import { printTree } from '../pretty/print-tree.ts';
import { type PrettyOptions, toBuildSettings } from '../pretty/pretty.ts';
import { escapeControls } from '../pretty/quote.ts';
import type { TokenType } from '../pretty/themes.ts';
import { type Leaf, leaf, printFlat, type Tree } from '../pretty/tree.ts';
import { ErrorReportBuilder } from './errors.ts';
import { indent, shorten } from './text.ts';

/** One thing that a call prints: `label: value note`, and perhaps lines under it. */
export interface ShowEntry {
  readonly label?: string | undefined;
  readonly value?: Tree | undefined;
  readonly note?: string | undefined;
  readonly lines?: readonly string[] | undefined;
  /** JSON allows no comma after the last entry. */
  readonly isJson?: boolean;
}

export interface EntryOptions extends Omit<PrettyOptions, 'color'> {
  readonly sep?: string | undefined;
  readonly stacked?: boolean | undefined;
  readonly labels?: boolean | undefined;
  readonly stack?: boolean | undefined;
  readonly types?: boolean | undefined;
  readonly formatter?: ((value: unknown) => string | undefined) | undefined;
}

const MIN_LABEL_WIDTH = 60;

/** Turns the values of one call into text, for a given width and with or without colour. */
export class EntryFormatter {
  readonly options: EntryOptions;
  readonly columns: number;
  readonly indentStr: string;
  readonly settings: PrettySettings;

  constructor(options: EntryOptions, columns: number, color: boolean) {
    const { depth, maxItems, expandIterators, theme } = options;
    this.options = options;
    this.columns = columns;
    this.indentStr = options.indentStr ?? '    ';
    this.settings = toBuildSettings({ depth, maxItems, expandIterators, theme, color });
  }

  get maxItems(): number {
    return this.settings.maxItems;
  }

  /** Each value has a builder of its own, so that a large one does not use up the next one's limits. */
  createBuilder(): Builder {
    return new (this.options.stack === false ? PrettyBuilder : ErrorReportBuilder)(this.settings);
  }

  build(value: unknown): Tree {
    try {
      const text = this.options.formatter?.(value);
      return typeof text === 'string' ? leaf(text) : this.createBuilder().build(value);
    } catch (error) {
      return this.note(`<the formatter threw: ${describeFailure(error)}>`);
    }
  }

  paint(token: TokenType, text: string): string {
    return this.settings.palette[token]?.(text) ?? text;
  }

  note(text: string): Leaf {
    return leaf(this.paint('note', escapeControls(text)));
  }

  /** The note for what was left out. */
  more(amount: number): Leaf {
    return this.note(`… ${amount} more`);
  }

  /** On one line if they fit, and otherwise one under the other. */
  layOut(entries: readonly ShowEntry[], place?: string): string {
    const line = this.options.stacked && entries.length > 0 ? undefined : this.#joinFlat(entries, place);
    if (line !== undefined) return line;
    const margin = place === undefined ? '' : this.indentStr;
    const text = entries.map((entry) => this.#print(entry, this.columns - width(margin))).join('\n');
    return place === undefined ? text : `${this.paint('note', place)}\n${indent(text, margin)}`;
  }

  #joinFlat(entries: readonly ShowEntry[], place: string | undefined): string | undefined {
    const { sep = '  ' } = this.options;
    let line = place === undefined ? undefined : this.paint('note', place);
    for (const { label, value, note, lines } of entries) {
      if (lines?.length || (value?.width ?? 0) > this.columns) return undefined;
      const text = this.#head(label) + (value ? printFlat(value) : '') + this.#tail(note);
      line = line === undefined ? text : line + sep + text;
    }
    const fits = entries.length === 0 || width(line ?? '') <= this.columns;
    return fits && (entries.length < 2 || sep.includes('\n') || !line?.includes('\n'))
      ? (line ?? '')
      : undefined;
  }

  #print({ label, value, note, lines = [], isJson }: ShowEntry, columns: number): string {
    const [head, tail] = [this.#head(label), this.#tail(note)];
    const layout = { columns, indent: this.indentStr, head, tail, isJson };
    const text = value ? printTree(value, layout) : head.trimEnd() + tail;
    if (text === '') return lines.join('\n');
    return [text, ...lines.map((line) => indent(line, this.indentStr))].join('\n');
  }

  #head(label: string | undefined): string {
    if (label === undefined) return '';
    const room = Math.max(MIN_LABEL_WIDTH, this.columns - 10);
    return `${this.paint('label', shorten(escapeControls(label), room))}: `;
  }

  #tail(note: string | undefined): string {
    return note ? ` ${this.paint('note', escapeControls(note))}` : '';
  }
}
