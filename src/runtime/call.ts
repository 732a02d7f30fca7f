// The function that a module exports, and the options of a call of it.
import type { Scope } from '../expression/scope.ts';
import { LOCALE, TIME_ZONE } from '../format/locale.ts';
import { trimStack } from '../template/error.ts';
import type { Context, TemplateOptions } from '../template/options.ts';
import { checkOptions, isRecord } from '../utils/validate.ts';
import { VERSION } from './format.ts';

export type Render = (scope?: Scope, options?: unknown) => string;

type CallOptions = Pick<TemplateOptions, 'locale' | 'timeZone'>;

export function assertVersion(version: number): void {
  if (version > VERSION)
    throw new Error('A newer sayfmt compiled this template. Update sayfmt, or run sayfmt compile again.');
}

/** `create` makes the context for the options of a call, and `fill` fills the template. */
export function createRender(
  create: (options: CallOptions) => Context,
  fill: (context: Context, scope: Scope | undefined) => string,
): Render {
  const findContext = createContextFinder(create);
  return function render(scope, options) {
    try {
      return fill(findContext(options), scope);
    } catch (error) {
      throw trimStack(error, render);
    }
  };
}

/** Other keys are ignored, and so is an argument that is no object, since `map` and view engines pass their own. */
function createContextFinder(create: (options: CallOptions) => Context): (given: unknown) => Context {
  let fixed: Context | undefined;
  let last: (CallOptions & { context: Context }) | undefined;
  return (given) => {
    if (given === undefined || !isRecord(given)) return (fixed ??= create({}));
    const { locale, timeZone } = given as CallOptions;
    if (!last || last.locale !== locale || last.timeZone !== timeZone) {
      const options = {
        ...(locale !== undefined && { locale }),
        ...(timeZone !== undefined && { timeZone }),
      };
      checkOptions(options, { locale: LOCALE, timeZone: TIME_ZONE });
      last = { locale, timeZone, context: create(options) };
    }
    return last.context;
  };
}
