import type { CallInfo, VariableGetters } from '../template/transform-protocol.ts';

/** What the source transform knows of a call that may be one of `show` or of `trace`. */
export interface ShowCallInfo extends CallInfo {
  readonly site?: CallSite;
  /** The function that is to be traced, as it was before any minifier. */
  readonly signature?: { readonly name: string | undefined; readonly parameters: string };
  /** Present if the code that is to be traced can report its assignments. It sets the listener. */
  readonly watch?: (report: (name: string, value: unknown) => void) => void;
}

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
  /** The caller's variables, for `locals` and `changed`. */
  readonly locals?: VariableGetters | undefined;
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

/** The methods of `show` that label their arguments. The type checker holds `PROBES` to this list. */
export const LABELLED_METHODS = [
  'items',
  'props',
  'dir',
  'chars',
  'hex',
  'bin',
  'json',
  'table',
  'format',
  'exit',
] as const;
export type LabelledMethod = (typeof LABELLED_METHODS)[number];
