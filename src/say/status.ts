// Shows a sayer's text on the status line of each terminal among its targets.
import { findStatusLine } from '../output/status-line.ts';
import { isStandardStream } from '../output/terminal.ts';
import { fitToSink } from '../output/write-to-sinks.ts';
import { layOut } from './format-lines.ts';
import { findSinks, listStreams, SayerSink } from './sayer-sink.ts';
import { Settings } from './settings.ts';
import { isSilent, WRITE_BACKEND } from './write-backend.ts';

/** A text, or what makes it. Another sayer's text is laid out only if it is drawn. */
type Content = string | (() => string);

/** `template` is what `content` was made from. */
export function showStatus(content: Content, settings: Settings, template: unknown): void {
  if (isSilent(settings)) return;
  const { color = 'auto' } = settings.options;
  for (const sink of findSinks(settings)) {
    const makeText = (own = color): string => fitToSink(sink, layOutLine(content, settings), own);
    const stream = sink.findStream?.();
    if (stream?.isTTY) findStatusLine(stream).update(stream, template, makeText);
    // The last sayer fits the colours to its terminal.
    else if (sink instanceof SayerSink)
      showStatus(() => makeText(color !== false), sink.findSettings(), template);
  }
}

export function clearStatus(settings: Settings): void {
  for (const stream of listStreams(settings)) {
    // A redirected stdout counts, so that `say.status()` always clears a status that was sent to stderr.
    if (stream.isTTY || isStandardStream(stream)) findStatusLine(stream).clear();
  }
}

/** Adds the prefix, the indent, the style and the suffix, once, however many lines the text has. */
function layOutLine(content: Content, settings: Settings): string {
  const text = typeof content === 'function' ? content() : content;
  const line = text.replace(/[\r\n]+/g, ' ');
  return layOut(line, new Settings({ wrap: false, vsep: 0 }, settings), WRITE_BACKEND.findColumns);
}
