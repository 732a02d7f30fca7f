// Reads a literal template in the type system, to require the names that it plainly uses.
// It follows the scanner only as far as it can be sure, and requires nothing from there on.
import type { Anything } from '../item/empty.ts';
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

/** What opens a quote or a bracket, inside which a `>` or a `$<` is not the template's. */
type Opener = "'" | '"' | '`' | '/' | '(' | '[' | '{';

/** The compiler follows a chain of 1,000 types at most. */
type Budget = 900;

/**
 * The first names of the plain placeholders, conditions and loops that are outside every block of `Source`.
 * `Blocks` has an item for each open block, and `Locals` are the names of `#let`.
 */
type NamesIn<
  Source extends string,
  Found = never,
  Steps extends 0[] = [],
  Blocks extends 0[] = [],
  Locals = never,
> = Steps['length'] extends Budget
  ? Found
  : Source extends `${string}$<${infer Rest}`
    ? ReadToken<Rest> extends Token<infer After, infer Used, infer Effect, infer Declared>
      ? NamesIn<
          After,
          Blocks extends [] ? Found | Exclude<Used, Locals> : Found,
          [...Steps, 0],
          Effect extends 'open' ? [...Blocks, 0] : Effect extends 'close' ? DropLast<Blocks> : Blocks,
          Blocks extends [] ? Locals | Declared : Locals
        >
      : Found
    : Found;

/** What a placeholder or a directive does, and the text after it. */
interface Token<After extends string, Used = never, Effect = 'none', Declared = never> {
  after: After;
  used: Used;
  effect: Effect;
  declared: Declared;
}

type DropLast<List> = List extends [...infer Rest extends 0[], 0] ? Rest : [];

/** Reads the text after a `$<`. Gives `false` if the end of the token is not certain. */
type ReadToken<Text> = Text extends `${'<' | ' ' | '\n' | '\t' | '\r'}${infer After}`
  ? Token<After>
  : Text extends `#${infer Directive}`
    ? ReadDirective<Directive>
    : Text extends `${infer Inside}>${infer After}`
      ? [PlainName<Inside>] extends [never]
        ? IsWhole<Inside> extends true
          ? Token<After>
          : false
        : Token<HasOpenArguments<Inside> extends true ? '' : After, PlainName<Inside>>
      : false;

/** Whether the `>` after `Inside` may be in the arguments of a conversion. */
type HasOpenArguments<Inside extends string> = Inside extends `${string}!${string}(${string}`
  ? IsWhole<Inside> extends true
    ? false
    : true
  : false;

/** A layout may never print the content of one of these, so the names in it are not required. */
type ContentDirective = 'embed' | 'slot' | 'override' | 'define';

type ReadDirective<Text> = Text extends
  | `--${string}-->${infer After}`
  | `raw>${string}$<#end raw>${infer After}`
  | `${'else' | 'body' | 'super'}>${infer After}`
  ? Token<After>
  : Text extends `end${'' | ` ${'if' | 'for' | ContentDirective}`}>${infer After}`
    ? Token<After, never, 'close'>
    : SplitDirective<Text> extends [infer Inside, infer After extends string]
      ? Inside extends `if ${infer Operand}` | `for ${string} of ${infer Operand}`
        ? Token<After, PlainName<Operand>, 'open'>
        : Inside extends `else if ${string}` | `include ${string}`
          ? Token<After>
          : Inside extends `${ContentDirective} ${string}`
            ? Token<After, never, 'open'>
            : Inside extends `params {${string}`
              ? Token<After>
              : Inside extends `let ${infer Name} = ${string}`
                ? [PlainName<Name>] extends [never]
                  ? false
                  : Token<After, never, 'none', Name>
                : false
      : false;

/** The text before and after the closing bracket. A `>` that follows a space is an operator. */
type SplitDirective<Text, Before extends string = ''> = Text extends `${infer Inside}>${infer After}`
  ? Inside extends '' | `${string}=`
    ? false
    : Inside extends `${string} `
      ? SplitDirective<After, `${Before}${Inside}>`>
      : IsWhole<`${Before}${Inside}`> extends true
        ? [`${Before}${Inside}`, After]
        : false
  : false;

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
type IsWhole<Inside extends string> = Inside extends `${string}${Opener}${string}`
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

/**
 * `Type` to a reader, and anything to a subclass, so that the subclass may have a property of the same name with any
 * type. While `Owner` is a subclass's `this`, the index is not resolved, and TypeScript checks against the setter.
 */
export type Replaceable<Owner, Type> = {
  get value(): Type;
  set value(own: Anything);
}[Owner extends unknown ? 'value' : never];
