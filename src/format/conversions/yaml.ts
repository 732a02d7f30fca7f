import type * as Yaml from 'yaml';
import { host } from '../../host/index.ts';
import { Fault } from '../../utils/fault.ts';
import { describe, messageOf } from '../../utils/validate.ts';
import { toUnicodeEscape } from '../json.ts';
import { findNumberLiteral } from '../number-literal.ts';

// Under `compat`, words such as `no` are quoted, which a reader of YAML 1.1 would take for booleans.
const OPTIONS = { compat: 'yaml-1.1', aliasDuplicateObjects: false };
const LAYOUT = { lineWidth: 0, doubleQuotedAsJSON: true, flowCollectionPadding: false };

/** What only an escape in double quotes can hold. YAML 1.1 takes U+0085, U+2028 and U+2029 for line breaks. */
export const UNPRINTABLE = /[\0-\x08\v-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]/u;
/** Scalars that the `yaml` package writes and other readers refuse, or take for something else. */
const MISREAD = /^(?:<<|\d{4}-\d\d?-\d\d?[Tt ][\d :.Z+-]+|(?=.*\t)[^'"|].*|\ufeff.*)$/;
/** Text in which a reader would find the wrong indent, if it were a block scalar. */
const HIDES_INDENT = /^\n*(?:\t| \s*$)/;
/** The same in a flow collection, where a plain scalar ends sooner. */
const MISREAD_IN_FLOW = /^:|^(?!['"]).*[,?[\]{}]|\n/;

/** A number from a YAML file is written as it was typed, so each reader takes it as it took the original. */
const LITERAL_TAG: Yaml.ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => findNumberLiteral(value) !== undefined,
  resolve: (source) => source,
  stringify: ({ value }) => findNumberLiteral(value)?.text ?? '',
};

/** `'quoted'` is the block style with no block scalars, and `'flow'` is one line. */
type Style = 'block' | 'quoted' | 'flow';

export function toYaml(value: unknown): string {
  return new YamlValue(value).text;
}

/** A value that was read once, and can be written in the style that its place needs. */
export class YamlValue {
  /** The value as a document of its own, with no line break at the end. */
  readonly text: string;
  /** The value, if it is a string. */
  readonly string: string | undefined;
  /** The number of its items or keys, if it is a collection. */
  readonly size: number | undefined;
  /** The header of the block scalar that ends `text`, if one does. */
  readonly lastHeader: string | undefined;
  readonly #document: Yaml.Document;
  #style: Style = 'block';
  #lastScalar = '';

  constructor(value: unknown) {
    const { Document, isCollection, isScalar } = host.load('yaml') as typeof Yaml;
    if (value === undefined) throw new Fault('format', '!yaml cannot write undefined. Try !r.');
    try {
      const customTags = (tags: Yaml.Tags): Yaml.Tags =>
        [LITERAL_TAG, ...tags].map((tag) => this.#correct(tag as Yaml.ScalarTag));
      this.#document = new Document(value, { ...OPTIONS, customTags });
      this.text = this.write('block');
    } catch (error) {
      // A cell of data says itself what is wrong with it.
      if (error instanceof Fault) throw error;
      const reason =
        error instanceof RangeError ? 'it holds itself, or is nested too deeply' : messageOf(error);
      throw new Fault('format', `!yaml cannot write ${describe(value)}: ${reason}. Try !r.`);
    }
    const { contents } = this.#document;
    this.string = isScalar(contents) && typeof contents.value === 'string' ? contents.value : undefined;
    this.size = isCollection(contents) ? contents.items.length : undefined;
    this.lastHeader = this.text.endsWith(this.#lastScalar) ? /^\|.*/.exec(this.#lastScalar)?.[0] : undefined;
  }

  write(style: Style): string {
    this.#style = style;
    const collectionStyle = style === 'flow' ? style : 'any';
    return this.#document
      .toString({ ...LAYOUT, collectionStyle, blockQuote: style === 'block' })
      .slice(0, -1);
  }

  toString(): string {
    return this.text;
  }

  /** Makes a tag of the `yaml` package write scalars that every reader takes the same way. */
  #correct(tag: Yaml.ScalarTag): Yaml.ScalarTag {
    const { stringify } = tag;
    if (!stringify) return tag;
    const write: typeof stringify = (node, ...rest) => {
      const { value } = node;
      const text = stringify(node, ...rest);
      // A float of YAML 1.1 needs a point.
      if (typeof value === 'number') return text.replace(/^(-?\d)e(?=[-+])/, '$1.0e');
      if (typeof value !== 'string') return text;
      const isMisread =
        UNPRINTABLE.test(value) ||
        MISREAD.test(text) ||
        (text === '=' && !rest[0].implicitKey) ||
        (text.startsWith('|') && HIDES_INDENT.test(value)) ||
        (this.#style === 'flow' && MISREAD_IN_FLOW.test(text)) ||
        (node === this.#document.contents && text.includes('\n'));
      return isMisread ? quoteYaml(value) : text;
    };
    return { ...tag, stringify: (...args) => (this.#lastScalar = write(...args)) };
  }
}

/** A double-quoted scalar on one line. */
export function quoteYaml(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufffe\uffff]/g, toUnicodeEscape);
}
