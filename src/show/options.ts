import { BOOLEAN, FUNCTION, oneOf, type Schema, SWITCH } from '../utils/validate.ts';
import { PRETTY_SCHEMA, type PrettyOptions } from '../pretty/pretty.ts';
import type { SayOptions } from '../say/options.ts';
import type { Settings } from '../say/settings.ts';
import { WRITE_BACKEND } from '../say/write-backend.ts';

/** The options of {@link show}: a sayer's, those of {@link pretty}, and these. */
export interface ShowOptions extends SayOptions, Omit<PrettyOptions, 'color' | 'indentStr'> {
  /** Whether to print. A function is asked on each call. Default: `true`. */
  show?: boolean | (() => unknown) | undefined;
  /** Whether to put the file, the line and the function first. Default: `false`. */
  where?: boolean | undefined;
  /** Whether to add each value's type and length. Default: `false`. */
  types?: boolean | undefined;
  /** Whether to put each value's source before it. Default: `true`. */
  labels?: boolean | undefined;
  /** Whether each value has a line of its own, even if all would fit on one. Default: `false`. */
  stacked?: boolean | undefined;
  /** Whether an error prints with its stack. Default: `true`. */
  stack?: boolean | undefined;
  /** Makes the text of each value. Where it returns `undefined`, the value is printed as usual. */
  formatter?: ((value: unknown) => string | undefined) | undefined;
  /** Prints only while `SAYFMT_SHOW` or `show.enable` names this. `show.tag` sets it. */
  tag?: string | undefined;
}

/** The options of {@link trace}, beside those of {@link show}. */
export interface TraceOptions extends ShowOptions {
  /** Prints only the calls, or only their results. */
  only?: 'in' | 'out' | undefined;
  /** Whether to add how long each call took. Default: `false`. */
  time?: boolean | undefined;
  /** Whether to print each assignment in the function, which needs the source transform. Default: `false`. */
  assignments?: boolean | undefined;
}

export const SHOW_SCHEMA = /* @__PURE__ */ ((): Schema<ShowOptions> => ({
  ...PRETTY_SCHEMA,
  ...WRITE_BACKEND.schema,
  show: SWITCH,
  where: BOOLEAN,
  types: BOOLEAN,
  labels: BOOLEAN,
  stacked: BOOLEAN,
  stack: BOOLEAN,
  formatter: FUNCTION,
  tag: {
    expected: 'a name without spaces, commas or stars',
    types: 'string',
    test: (tag: string) => /^[^\s,*]+$/.test(tag),
  },
}))();

export const TRACE_SCHEMA = /* @__PURE__ */ ((): Schema<TraceOptions> => ({
  ...SHOW_SCHEMA,
  only: oneOf('in', 'out'),
  time: BOOLEAN,
  assignments: BOOLEAN,
}))();

export function readOptions({ options }: Settings): ShowOptions {
  return options;
}
