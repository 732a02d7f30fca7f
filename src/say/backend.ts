import { checkOptions, type Schema } from '../utils/validate.ts';
import { encode } from '../output/encodings.ts';
import { protectScript } from '../output/script-encoding.ts';
import type { Sink } from '../output/sink.ts';
import type { Target } from '../output/targets.ts';
import type { MethodSchema } from './method-arguments.ts';
import type { SayOptions } from './options.ts';
import { Settings, type Stored } from './settings.ts';

/** What a printer does with its finished text. It is all that sets `say`, `fmt` and an interpolator apart. */
export interface PrinterBackend<Options = SayOptions, Result = string> {
  readonly schema: Schema<Options>;
  readonly open?: (targets: readonly Target[], when: 'now' | 'onWrite') => Sink[];
  readonly findColumns: (settings: Settings) => number;
  readonly emit: (body: string, ending: string, settings: Settings) => Result;
}

/**
 * Checks options, copies them, and makes their targets ready. Naming a file empties it, so that comes last.
 * `schema` is for the options that one method has beyond the backend's, which are stored under `extras`.
 */
export function storeOptions(
  given: unknown,
  backend: Pick<PrinterBackend, 'open'> & { readonly schema: object },
  when: 'now' | 'onWrite',
  base: Settings,
  schema?: MethodSchema,
): Stored {
  checkOptions<SayOptions>(
    given,
    (schema ? { ...backend.schema, ...schema } : backend.schema) as Schema<SayOptions>,
  );
  const options: Stored & Record<string, unknown> = { ...given };
  for (const [name, { aliasOf = name }] of Object.entries(schema ?? {})) {
    if (!(name in given)) continue;
    options.extras = { ...options.extras, [aliasOf]: options[name] };
    Reflect.deleteProperty(options, name);
  }
  if (typeof options.vsep === 'object') options.vsep = [...options.vsep];
  // Resolving the settings throws for an unknown style, before any file is emptied.
  if (options.style) new Settings(options, base);
  if ('files' in options)
    options.sinks = options.files === undefined ? undefined : backend.open?.([options.files].flat(), when);
  return options;
}

/** What a call with the option `encoded` returns. */
export function toEncoded(text: string, { options }: Settings): string | Uint8Array {
  const encoding = typeof options.encoded === 'string' ? options.encoded : options.encoding;
  return encode(options.escape === 'sh' ? protectScript(text, encoding) : text, encoding);
}

/** The text without its final newline. */
export function toReturned(body: string, ending: string): string {
  return ending === '\n' ? body : (body + ending).replace(/\r?\n$/, '');
}
