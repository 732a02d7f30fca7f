import { wantsColor } from '../output/write-to-sinks.ts';
import { describeFailure } from '../pretty/build.ts';
import { type Content, layOut } from '../say/format-lines.ts';
import { findSinks } from '../say/sayer-sink.ts';
import { Settings } from '../say/settings.ts';
import { WRITE_BACKEND } from '../say/write-backend.ts';
import { readOptions } from './options.ts';
import { type ShowEntry, EntryFormatter } from './entry-formatter.ts';
import { findTraceContext, type TraceContext, runUntraced } from './trace/context.ts';
import type { CallSite } from '../callsite/types.ts';
import { describePlace } from './stack.ts';
import { isEnabled } from './tags.ts';

/** Makes the entries of a call. It runs once the width and the colours of the output are known. */
export type ListEntries = (formatter: EntryFormatter) => readonly ShowEntry[];

export type Write = (content: Content, settings: Settings) => string;

// However deep the indent, a value keeps this much room.
const MIN_COLUMNS = 20;

export function isOn(settings: Settings): boolean {
  const { show = true, tag } = readOptions(settings);
  return show !== false && isEnabled(tag) && (show === true || Boolean(show()));
}

/** Formats and writes entries, with the settings that a `show` had when it was called. */
export class ShowOutput {
  readonly settings: Settings;
  readonly #write: Write;

  constructor(settings: Settings, write: Write) {
    this.settings = settings;
    this.#write = write;
  }

  /** Prints at the indent of the traced call `context`. The place of `site`, if given, comes first. */
  print(list: ListEntries, site?: CallSite, context = findTraceContext()): void {
    const color = !context?.recording && this.#wantsColor();
    const draw = (columns: number): string => this.draw(list, site, columns, color);
    runUntraced(() => this.write(draw, context));
  }

  write(content: Content, context: TraceContext | undefined): string {
    const { settings } = this;
    if (context?.recording) {
      const text = layOut(content, settings, WRITE_BACKEND.findColumns);
      context.recording.push(text);
      return text;
    }
    if (context?.depth) return this.#write(content, new Settings({ indent: `+${context.depth}` }, settings));
    // With no prefix, indent or wrapping, skip `layOut`, which takes longer than the rest of a call.
    const isDirect = settings.isBare && typeof content !== 'string';
    return this.#write(isDirect ? content(this.columns) : content, settings);
  }

  draw(list: ListEntries, site: CallSite | undefined, columns: number, color: boolean): string {
    const formatter = this.createFormatter(columns, color);
    const place = site && describePlace(site);
    try {
      return formatter.layOut(list(formatter), place);
    } catch (error) {
      return formatter.layOut([{ value: formatter.note(`<unreadable: ${describeFailure(error)}>`) }], place);
    }
  }

  get columns(): number {
    return WRITE_BACKEND.findColumns(this.settings);
  }

  createFormatter(columns: number, color = this.#wantsColor()): EntryFormatter {
    const options = readOptions(this.settings);
    return new EntryFormatter(options, options.width ?? Math.max(MIN_COLUMNS, columns), color);
  }

  #wantsColor(): boolean {
    return wantsColor(findSinks(this.settings), this.settings.options.color ?? 'auto');
  }
}
