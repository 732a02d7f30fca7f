import { openSinks } from '../output/write-to-sinks.ts';
import { stderr } from '../output/targets.ts';
import type { PrinterBackend } from '../say/backend.ts';
import { DEFAULTS, SettingsStack } from '../say/settings-stack.ts';
import { Layer, type Stored } from '../say/settings.ts';
import { WRITE_BACKEND } from '../say/write-backend.ts';
import type { Show, Trace } from './types.ts';
import { SHOW_SCHEMA, type ShowOptions } from './options.ts';
import { ShowPrinter } from './show-printer.ts';

let toStderr: Layer | undefined;

const SHOW = /* @__PURE__ */ new SettingsStack(() =>
  (toStderr ??= new Layer({ sinks: openSinks([stderr], 'onWrite') })).over(DEFAULTS.settings),
);

function createShow(stack: SettingsStack): Show {
  const backend: PrinterBackend<ShowOptions> = { ...WRITE_BACKEND, schema: SHOW_SCHEMA };
  return new ShowPrinter(stack, backend) as unknown as Show;
}

/**
 * Prints values to stderr, each under the source text that it came from, and returns them. It never throws over
 * a value, and where it cannot be sure of the source it prints the value alone.
 *
 * @example
 * show(x, nums); // x: 12  nums: [0, 1, 2, 3]
 * const total = show(price * count) + fee;
 */
export const show: Show = /* @__PURE__ */ createShow(SHOW);

/**
 * A {@link show} that prints its place, and then a line for each value with its type. It follows `show`'s
 * other options and its switches.
 *
 * @example
 * debug(v, sum(xs));
 * // src/app.ts:21 load
 * //     v: [1, 2] (Array) len=2
 * //     sum(xs): 10 (number)
 */
export const debug: Show = /* @__PURE__ */ createShow(
  /* @__PURE__ */ new SettingsStack(
    () => SHOW.settings,
    /* @__PURE__ */ new Layer({ where: true, types: true, stacked: true } as Stored),
  ),
);

/**
 * Prints each call of a function and its result, indented by depth. It is a decorator of methods and classes too.
 *
 * @example
 * const add = trace(function add(a, b) { return a + b; });
 * add(2, 3);
 * // add(a=2, b=3)
 * // add(a=2, b=3) -> 5
 */
export const trace: Trace = /* @__PURE__ */ (() => show.inout)();
