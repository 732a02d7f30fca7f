import { NO_VALUES, type Scope } from '../expression/scope.ts';
import { isTag, type Written } from './source.ts';

/** A call in either form: as a tag, or as `(template, scope?, options?)`. */
export interface Call {
  readonly written: Written;
  readonly values: readonly unknown[];
  readonly scope: Scope | undefined;
  readonly options: unknown;
}

/** Gives nothing if the first argument is no template. */
export function readCall(args: readonly unknown[]): Call | undefined {
  const written = args[0];
  if (typeof written === 'string')
    return { written, values: NO_VALUES, scope: args[1] ?? undefined, options: args[2] };
  return isTag(written)
    ? { written, values: args.slice(1), scope: undefined, options: undefined }
    : undefined;
}
