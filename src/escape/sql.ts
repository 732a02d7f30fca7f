import { stripStyles } from '../layout/ansi.ts';
import { Fault } from '../utils/fault.ts';
import { isPlainObject } from '../utils/validate.ts';
import { escapeWithSequences } from './sequences.ts';
import type { Escaper } from './types.ts';

/** A part of a script that is not code: a string, a quoted name or a comment. */
interface Region {
  /** Matches code that ends with the region's opening. */
  readonly start: RegExp;
  /** By default, the same text as the opening. */
  readonly end?: string;
  /** Matches content after which databases disagree about where the region ends. */
  readonly ambiguity?: RegExp;
  /** Why no value may stand here. It completes "A value cannot be quoted for SQL …". */
  readonly refusal?: string;
}

const IN_COMMENT = 'in a comment, which the value could end. Move it out of the comment.';
const IN_NAME = 'in a quoted name. Check the name against a list of your own, and write it with !raw.';
const IN_SPECIAL_STRING = "in a string with rules of its own, such as E'…' or $$…$$. Use a plain '…'.";

const PLAIN_STRING: Region = { start: /'$/ };
const PREFIXED_STRING: Region = {
  start: /(?:\b(?:[bex]|n?q)|\bu&)'$/i,
  end: "'",
  ambiguity: /(?<!\\)(?:\\\\)*\\'$|^[[({<!][^]*'$/,
  refusal: IN_SPECIAL_STRING,
};

/** Those of the standard, SQLite, PostgreSQL, MySQL, SQL Server and Oracle. The first that matches is taken. */
const REGIONS: readonly Region[] = [
  PREFIXED_STRING,
  PLAIN_STRING,
  { start: /["`]$/, refusal: IN_NAME },
  { start: /\[(?<!\barray\s*\[)$/i, end: ']', refusal: IN_NAME },
  { start: /(?:--|#[ \t]|\n[ \t]*#)$/, end: '\n', refusal: IN_COMMENT },
  { start: /\/\*$/, end: '*/', ambiguity: /\/\*$/, refusal: IN_COMMENT },
  { start: /(?<![\w$])\$(?:[a-z_]\w*)?\$$/i, refusal: IN_SPECIAL_STRING },
];

/** Text up to the next character that could open or close a region. */
const CHUNK = /[^'"`[\]$*/\n#-]*(?:#[ \t]|[^]|$)/g;
/** Enough for the longest opening: PostgreSQL's `$tag$` has a name of up to 63 characters. */
const LOOKBEHIND = 80;
const NUMBER = /^ *[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)? *$/i;

/** `value` as a literal. A number keeps the `text` that its spec gave it, as a string if SQL has no such number. */
export function escapeSqlLiteral(text: string, value: unknown): string {
  if (value === null) return 'NULL';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number' && !Number.isFinite(value))
    throwUnquotable(`when it is ${value}, for which SQL has no number. Give null or a finite number.`);
  if (
    isPlainObject(value) ||
    Array.isArray(value) ||
    value instanceof Set ||
    value instanceof Map ||
    ArrayBuffer.isView(value)
  )
    throwUnquotable(
      'when it is a list, an object or bytes. Write its items with a #for loop, or store it as text with !json.',
    );
  const isNumber = (typeof value === 'number' || typeof value === 'bigint') && NUMBER.test(stripStyles(text));
  return isNumber ? text : `'${escapeContents(text)}'`;
}

/** Follows an SQL script. */
export class SqlEscaper implements Escaper {
  #region: Region | undefined;
  #end = '';
  /** The region that ended last. */
  #previous: Region | undefined;
  /** The end of what was read since a region last began or ended. */
  #recent = '\n';
  #isAmbiguous = false;

  read(text: string): void {
    for (const chunk of text.match(CHUNK) ?? []) {
      this.#recent = this.#recent.slice(-LOOKBEHIND) + chunk;
      if (this.#region) this.#readContents(this.#region);
      else this.#readCode();
    }
  }

  escape(text: string, value: unknown): string {
    if (this.#isAmbiguous)
      throwUnquotable("after a nested comment, q'…' or \\' in E'…', which databases read differently.");
    if (this.#region?.refusal) throwUnquotable(this.#region.refusal);
    if (this.#region) return escapeContents(text);

    const literal = escapeSqlLiteral(text, value);
    // Two minus signs would start a comment.
    if (!literal.startsWith("'")) return this.#recent.endsWith('-') ? ` ${literal}` : literal;
    const refusal = this.#findRegion(`${this.#recent}'`)?.refusal;
    if (refusal) throwUnquotable(refusal);
    if (this.#recent === '' && this.#previous === PLAIN_STRING)
      throwUnquotable("right after another string. Put both inside one '…'.");
    return literal;
  }

  findFreeBreaks(text: string): boolean[] {
    const ahead = this.copy();
    return text.split('\n').map((line) => {
      ahead.read(`${line}\n`);
      return !ahead.#isAmbiguous && (!ahead.#region || ahead.#region.refusal === IN_COMMENT);
    });
  }

  copy(): SqlEscaper {
    const copy = new SqlEscaper();
    copy.#region = this.#region;
    copy.#end = this.#end;
    copy.#previous = this.#previous;
    copy.#recent = this.#recent;
    copy.#isAmbiguous = this.#isAmbiguous;
    return copy;
  }

  #readCode(): void {
    const region = (this.#region = this.#findRegion(this.#recent));
    if (!region) return;
    this.#end = region.end ?? region.start.exec(this.#recent)?.[0] ?? '';
    this.#recent = '';
  }

  #readContents(region: Region): void {
    if (region.ambiguity?.test(this.#recent)) this.#isAmbiguous = true;
    if (!this.#recent.endsWith(this.#end)) return;
    this.#region = undefined;
    this.#previous = region;
    this.#recent = this.#end === '\n' ? '\n' : '';
  }

  #findRegion(code: string): Region | undefined {
    // A doubled quote continues a string, and in PostgreSQL so does a quote on the next line.
    if (this.#previous === PREFIXED_STRING && /^\s*'$/.test(code)) return PREFIXED_STRING;
    return REGIONS.find(({ start }) => start.test(code));
  }
}

function escapeContents(text: string): string {
  if (text.includes('\0'))
    throwUnquotable('when it holds a NUL, which ends the statement. Remove or encode it.');
  return escapeWithSequences(
    text,
    (part) => part.replaceAll("'", "''"),
    () => throwUnquotable('when it holds a broken terminal escape sequence. Remove the character U+001B.'),
  );
}

function throwUnquotable(reason: string): never {
  throw new Fault('format', `A value cannot be quoted for SQL ${reason}`);
}
