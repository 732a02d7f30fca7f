// Prints tables, trees and boxes through a sayer that writes.
import { isCode } from '../escape/escapers.ts';
import { findColumns, wantsColor } from '../output/write-to-sinks.ts';
import { prepareBox } from '../table/box.ts';
import { findLayoutEscape } from '../table/escaped-cells.ts';
import type { BoxOptions, Drawing } from '../table/options.ts';
import { prepareTable } from '../table/table.ts';
import { prepareTree } from '../table/tree.ts';
import { LINE_TEMPLATES } from '../template/cache.ts';
import type { Call } from '../template/call-arguments.ts';
import { applyEscape } from '../template/context.ts';
import { findEnding, layOut } from './format-lines.ts';
import { findSinks } from './sayer-sink.ts';
import { Settings } from './settings.ts';
import { WRITE_BACKEND } from './write-backend.ts';

export function printTable(rows: unknown, settings: Settings): string {
  const { extras = {}, color = 'auto' } = settings.options;
  return printDrawing(
    prepareTable(rows, extras, settings.context, wantsColor(findSinks(settings), color)),
    settings,
  );
}

export function printTree(root: unknown, settings: Settings): string {
  return printDrawing(prepareTree(root, settings.options.extras ?? {}, settings.context), settings);
}

export function printBox(text: string, settings: Settings, { written }: Call): string {
  const { context, styles } = settings;
  const options = (settings.options.extras ?? {}) as BoxOptions;
  // The title is no template, and so is escaped as a value is.
  const title = options.title && applyEscape(context.escape, options.title, options.title, context.library);
  const found = findLayoutEscape(context, LINE_TEMPLATES.get(written, context.placeholders));
  // Behind a border, `Run $<command!sh>` is a message, and no line of it can start with a value.
  const isMessage = isCode(found) && !isCode(context.escape) && options.border !== 'none';
  const escape = isMessage ? context.escape : found;
  return printDrawing(prepareBox(text, { ...options, title }, styles, escape), settings);
}

/** Draws within the room that the prefix, indent and suffix leave, and writes. With no drawing, it writes nothing. */
function printDrawing(drawing: Drawing | undefined, settings: Settings): string {
  if (!drawing) return WRITE_BACKEND.emit('', '', settings);
  const { wrap, extras } = settings.options;
  const { width } = (extras ?? {}) as { width?: number };
  const sinks = findSinks(settings);
  const fitsTerminal = width === undefined && sinks.some((sink) => sink.findColumns?.() !== undefined);
  const limit = wrap === true || (!wrap && fitsTerminal) ? findColumns(sinks) : wrap || Infinity;
  // Code is not wrapped to fit, as it is not by `say`.
  const fit = (room: number): string =>
    drawing.draw(Math.min(drawing.hasCode ? Infinity : room, width ?? Infinity));
  // The drawing wraps its own text. Wrapping its lines again would cut a number or a line of Markdown.
  const body = settings.isBare
    ? fit(limit)
    : layOut(fit, new Settings({ wrap: false }, settings), () => limit);
  return WRITE_BACKEND.emit(body, findEnding(settings), settings);
}
