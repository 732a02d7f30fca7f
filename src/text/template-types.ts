// Reads a literal template in the type system, to require the names that it plainly uses.
// It follows the scanner only as far as it can be sure, and requires nothing from there on.
import type { BuiltinName } from '../expression/builtins.ts';
import type { Scope } from '../expression/scope.ts';

declare global {
  /** `sayfmt/register` adds a field, after which any name may be a variable of the caller's. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is there to be merged
  interface SayfmtTypes {}
}

type Letter = CharsOf<'abcdefghijklmnopqrstuvwxyz'>;
type NameStart = Letter | Uppercase<Letter> | '_' | '$';
type NamePart = NameStart | CharsOf<'0123456789'>;
type CharsOf<Text, Found = never> = Text extends `${infer Char}${infer Rest}`
  ? CharsOf<Rest, Found | Char>
  : Found;

type NotFromScope = BuiltinName | 'true' | 'false' | 'null' | 'undefined' | 'NaN' | 'Infinity';

/** What can hide a `>` or a `$<` within an expression. */
type Hider = "'" | '"' | '`' | '/' | '(' | '[' | '{';

/** The compiler follows a chain of 1,000 types at most. */
type Budget = 900;

/** The first names of the plain placeholders in `Source`. */
export type NamesIn<
  Source extends string,
  Found = never,
  Steps extends 0[] = [],
> = Steps['length'] extends Budget
  ? Found
  : Source extends `${string}$<${infer Rest}`
    ? Rest extends `${'<' | ' ' | '\n' | '\t' | '\r'}${infer After}`
      ? NamesIn<After, Found, [...Steps, 0]>
      : Rest extends `${infer Inside}>${infer After}`
        ? [PlainName<Inside>] extends [never]
          ? IsWhole<Inside> extends true
            ? NamesIn<After, Found, [...Steps, 0]>
            : Found
          : NamesIn<After, Found | PlainName<Inside>, [...Steps, 0]>
        : Found
    : Found;

/** `a` for `a`, `a.b`, `a!r` and `a:spec`. */
type PlainName<
  Text,
  Name extends string = '',
  First extends string = '',
> = Text extends `${infer Char}${infer Rest}`
  ? Char extends (Name extends '' ? NameStart : NamePart)
    ? PlainName<Rest, `${Name}${Char}`, First>
    : Name extends ''
      ? never
      : Char extends '.'
        ? PlainName<Rest, '', First extends '' ? Name : First>
        : Text extends `:${string}` | `!${NameStart}${string}`
          ? First extends ''
            ? Name
            : First
          : never
  : Name extends ''
    ? never
    : First extends ''
      ? Name
      : First;

/** Whether the `>` after `Inside` surely ends the expression, or belongs to the spec. */
type IsWhole<Inside extends string> = Inside extends `${string}${Hider}${string}`
  ? Balanced<Inside>
  : Inside extends `${string}${' ' | '\n' | '\t' | '\r'}`
    ? false
    : true;

/** Steps over simple quotes and brackets. */
type Balanced<Text, Open extends string = '', Steps extends 0[] = []> = Steps['length'] extends 200
  ? false
  : Text extends `${infer Char}${infer Rest}`
    ? Char extends '`' | '/' | '\\'
      ? false
      : Char extends "'" | '"'
        ? Rest extends `${infer Quoted}${Char}${infer After}`
          ? Quoted extends `${string}\\${string}`
            ? false
            : Balanced<After, Open, [...Steps, 0]>
          : false
        : Char extends '(' | '[' | '{'
          ? Balanced<Rest, `(${Open}`, [...Steps, 0]>
          : Char extends ')' | ']' | '}'
            ? Open extends `(${infer Outer}`
              ? Balanced<Rest, Outer, [...Steps, 0]>
              : false
            : Text extends ' ' | '\n' | '\t' | '\r'
              ? false
              : Balanced<Rest, Open, [...Steps, 0]>
    : Open extends ''
      ? true
      : false;

/** Whether options of this type may supply a name, forgive its absence, or change the brackets. */
type MaySupply<Options> = Options extends unknown
  ? keyof Options & ('scope' | 'missing' | 'placeholders') extends never
    ? false
    : Options extends { scope?: undefined; missing?: 'throw' | undefined; placeholders?: '$<>' | undefined }
      ? false
      : true
  : never;

/** The names that a call must supply. A union of sources requires none, since any of them may be the one. */
export type RequiredNames<Source extends string, Options, All = Source> = true extends
  MaySupply<Options> | SayfmtTypes[keyof SayfmtTypes]
  ? never
  : Source extends unknown
    ? [All] extends [Source]
      ? object extends Record<Source, 0>
        ? never
        : Exclude<NamesIn<Source>, NotFromScope>
      : never
    : never;

/** A scope that has every one of `Names`, or whose type cannot tell. The first form serves a generic `Given`. */
export type Supplying<Names, Given> = Having<Names> | (Given & Checked<Names, Given>);

type Having<Names> = Scope & { [Name in Names & string]: unknown };

type Checked<Names, Given> =
  Given extends ReadonlyMap<unknown, unknown>
    ? Given
    : [Names] extends [keyof Given]
      ? Given
      : IsOpaque<Given> extends true
        ? Given
        : Having<Names>;

/** True for `object`, and false for `{}`, the type of an empty literal. */
type IsOpaque<Given> = string extends Given ? false : [keyof Given] extends [never] ? true : false;
