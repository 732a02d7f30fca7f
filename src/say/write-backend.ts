import { stripStyles } from '../layout/ansi.ts';
import type { Sink } from '../output/sink.ts';
import { findColumns, openSinks, wantsColor, writeToSinks } from '../output/write-to-sinks.ts';
import { stdout, TARGETS } from '../output/targets.ts';
import { type PrinterBackend, toEncoded, toReturned } from './backend.ts';
import { SAY_SCHEMA } from './options.ts';
import type { Settings } from './settings.ts';

let standardSinks: Sink[] | undefined;

/** The backend of a sayer that writes. */
export const WRITE_BACKEND: PrinterBackend = {
  schema: /* @__PURE__ */ Object.assign({}, SAY_SCHEMA, { files: TARGETS }),
  open: openSinks,
  findColumns: (settings) => findColumns(findSinks(settings)),
  emit(body, ending, settings) {
    const { silent, color = 'auto', encoding, encoded, escape } = settings.options;
    const sinks = findSinks(settings);
    const text = body + ending;
    // Encoded first, so that a character which the encoding lacks stops the call before it writes.
    const result = encoded
      ? toEncoded(wantsColor(sinks, color) ? text : stripStyles(text), settings)
      : toReturned(body, ending);
    if (text && !(typeof silent === 'function' ? silent() : silent))
      writeToSinks(sinks, text, { color, encoding, isScript: escape === 'sh' });
    return result as string;
  },
};

export function findSinks(settings: Settings): readonly Sink[] {
  return settings.options.sinks ?? (standardSinks ??= openSinks([stdout], 'onWrite'));
}
