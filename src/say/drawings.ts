// Prints tables, trees and boxes through a sayer that writes.
import { findColumns, wantsColor } from '../output/write-to-sinks.ts';
import type { Drawing } from '../table/options.ts';
import { findEnding, layOut } from './format-lines.ts';
import { Settings } from './settings.ts';
import { findSinks, WRITE_BACKEND } from './write-backend.ts';

/** Draws within the room that the prefix, indent and suffix leave, and writes. With no drawing, it writes nothing. */
export function printDrawing(draw: Drawing | undefined, settings: Settings): string {
  if (!draw) return WRITE_BACKEND.emit('', '', settings);
  const { wrap, extras } = settings.options;
  const { width } = (extras ?? {}) as { width?: number };
  const sinks = findSinks(settings);
  const fitsTerminal = width === undefined && sinks.some((sink) => sink.findColumns?.() !== undefined);
  const limit = wrap === true || (!wrap && fitsTerminal) ? findColumns(sinks) : wrap || Infinity;
  const fit = (room: number): string => draw(Math.min(room, width ?? Infinity));
  // The drawing wraps its own text. Wrapping its lines again would cut a number or a line of Markdown.
  const body = settings.isBare
    ? fit(limit)
    : layOut(fit, new Settings({ wrap: false }, settings), () => limit);
  return WRITE_BACKEND.emit(body, findEnding(settings), settings);
}

export function isColored(settings: Settings): boolean {
  return wantsColor(findSinks(settings), settings.options.color ?? 'auto');
}
