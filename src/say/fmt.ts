import { host } from '../host/index.ts';
import { check, FUNCTION } from '../utils/validate.ts';
import { type PrinterBackend, toEncoded, toReturned } from './backend.ts';
import { SettingsStack, SAY } from './settings-stack.ts';
import { SAY_SCHEMA } from './options.ts';
import { Sayer } from './sayer.ts';

const RETURN_BACKEND: PrinterBackend = {
  schema: SAY_SCHEMA,
  findColumns: () => host.stream('stdout').columns || 80,
  emit: (body, ending, settings) =>
    settings.options.encoded ? (toEncoded(body + ending, settings) as string) : toReturned(body, ending),
};

const FMT = /* @__PURE__ */ new SettingsStack(() => SAY.settings.templatePart);

/**
 * A sayer that only returns its text. It follows the template options and named styles of {@link say}.
 *
 * @example
 * const line = fmt('$<name:<10> $<total:>10,.2f>', { name: 'Tea', total: 1234.5 });
 */
export const fmt: Sayer = /* @__PURE__ */ new Sayer(FMT, RETURN_BACKEND);

/**
 * Makes a function of your own that is called as {@link fmt} is, and returns what `finish` makes of the text.
 *
 * @example
 * const shout = interpolator((text) => text.toUpperCase());
 * shout('hello, $<name>', { name: 'Joe' }); // 'HELLO, JOE'
 */
export function interpolator<Result>(finish: (text: string) => Result): Sayer<Result> {
  check('The function', finish, FUNCTION);
  const emit: PrinterBackend<unknown, Result>['emit'] = (body, ending) => finish(toReturned(body, ending));
  return new Sayer(new SettingsStack(() => FMT.settings), { ...RETURN_BACKEND, emit });
}
