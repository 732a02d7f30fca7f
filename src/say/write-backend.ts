import { stripStyles } from '../layout/ansi.ts';
import { findColumns, wantsColor, writeToSinks } from '../output/write-to-sinks.ts';
import { TARGETS } from '../output/targets.ts';
import { type PrinterBackend, toEncoded, toReturned } from './backend.ts';
import { SAY_SCHEMA } from './options.ts';
import { findSinks, openTargets } from './sayer-sink.ts';
import type { Settings } from './settings.ts';

/** The backend of a sayer that writes. */
export const WRITE_BACKEND: PrinterBackend = {
  schema: /* @__PURE__ */ Object.assign({}, SAY_SCHEMA, { files: TARGETS }),
  open: openTargets,
  findColumns: (settings) => findColumns(findSinks(settings)),
  emit(body, ending, settings) {
    const { color = 'auto', encoding, encoded, escape } = settings.options;
    const sinks = findSinks(settings);
    const text = body + ending;
    // Encoded first, so that a character which the encoding lacks stops the call before it writes.
    const result = encoded
      ? toEncoded(wantsColor(sinks, color) ? text : stripStyles(text), settings)
      : toReturned(body, ending);
    if (text && !isSilent(settings))
      writeToSinks(sinks, text, { color, encoding, isScript: escape === 'sh' });
    return result as string;
  },
};

export function isSilent({ options: { silent } }: Settings): boolean {
  return Boolean(typeof silent === 'function' ? silent() : silent);
}
