/** A call of `show` or of a probe, as plain data. It is read from the stack, or supplied by the source transform. */
export interface CallSite {
  /** As it is to be printed: relative to the project where that is possible. */
  readonly file: string;
  readonly line: number;
  readonly functionName?: string | undefined;
  /** Tells the calling function from the others in its file, such as by the offset at which it starts. */
  readonly functionId?: string | number | undefined;
  /** Absent where the source is not known for certain, and for a tagged template. */
  readonly args?: readonly Argument[] | undefined;
  /**
   * The caller's variables, for `locals` and `changed`, which leave out one whose getter throws. They are also
   * the last scope of a literal message.
   */
  readonly locals?: (() => object) | undefined;
}

export interface Argument {
  /** The source, on one line and without comments. */
  readonly text: string;
  /**
   * `string` is a literal whose placeholders are to be filled. `interpolated` is a template literal with values
   * in it, which for that reason must not be read as a template. `object` is an object literal.
   */
  readonly kind: 'string' | 'interpolated' | 'object' | 'spread' | 'expression';
}

let supplied: { readonly site: CallSite; readonly values: readonly unknown[] } | undefined;

/**
 * Gives the next call its site, in place of the stack: `show(a, b)` becomes `show(...supplySite(site, [a, b]))`.
 * The arguments come through here so that calls nested in them are over, and so that the site lapses if the
 * callee turns out to be something else. A tagged template, or any site with no `args`, may leave them out.
 */
export function supplySite<Values extends readonly unknown[]>(site: CallSite, values: Values): Values;
export function supplySite(site: CallSite): [];
export function supplySite(site: CallSite, values: readonly unknown[] = []): readonly unknown[] {
  supplied = { site, values };
  return values;
}

/** The site that was supplied for a call with these arguments. No later call can have it. */
export function takeSite(values: readonly unknown[]): CallSite | undefined {
  if (!supplied) return undefined;
  const { site, values: expected } = supplied;
  supplied = undefined;
  const isSame = expected.length === values.length && values.every((v, i) => Object.is(v, expected[i]));
  return isSame || !site.args ? site : undefined;
}

/** The source of each value, as far as it is certain. A spread hides which values are its own. */
export function matchArguments(site: CallSite | undefined, count: number): readonly (Argument | undefined)[] {
  const args = count > 0 ? (site?.args ?? []) : [];
  const first = args.findIndex(isSpread);
  if (first === -1) return args.length === count ? args : [];
  const after = args.slice(args.findLastIndex(isSpread) + 1);
  const hidden = count - first - after.length;
  return hidden < 0 ? [] : [...args.slice(0, first), ...Array<undefined>(hidden), ...after];
}

function isSpread({ kind }: Argument): boolean {
  return kind === 'spread';
}
