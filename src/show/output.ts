import { wantsColor } from '../output/write-to-sinks.ts';
import { describeFailure } from '../pretty/build.ts';
import { type Content, layOut } from '../say/format-lines.ts';
import { Settings } from '../say/settings.ts';
import { findSinks, WRITE_BACKEND } from '../say/write-backend.ts';
import { readOptions } from './options.ts';
import { type Item, Page } from './entry-formatter.ts';
import { findRunning, type Running, runUntraced } from './trace/context.ts';
import type { CallSite } from '../callsite/types.ts';
import { describePlace } from './probes/stack.ts';
import { isEnabled } from './tags.ts';

/** What a call has to say, once it is known how wide the page is. */
export type Listing = (page: Page) => readonly Item[];

export type Write = (content: Content, settings: Settings) => string;

// However deep the indent, a value keeps this much room.
const MIN_COLUMNS = 20;

export function isOn(settings: Settings): boolean {
  const { show = true, tag } = readOptions(settings);
  return show !== false && isEnabled(tag) && (show === true || Boolean(show()));
}

/** The one way from values to output, for a `show` with the settings that it has now. */
export class Channel {
  readonly settings: Settings;
  readonly #write: Write;

  constructor(settings: Settings, write: Write) {
    this.settings = settings;
    this.#write = write;
  }

  /** Prints inside the traced call that is `running`. A `site` is put first. */
  print(list: Listing, site?: CallSite, running = findRunning()): void {
    const color = !running?.recording && this.#wantsColor();
    const draw = (columns: number): string => this.draw(list, site, columns, color);
    runUntraced(() => this.write(draw, running));
  }

  write(content: Content, running: Running | undefined): string {
    const { settings } = this;
    if (running?.recording) {
      const text = layOut(content, settings, WRITE_BACKEND.findColumns);
      running.recording.push(text);
      return text;
    }
    if (running?.depth) return this.#write(content, new Settings({ indent: `+${running.depth}` }, settings));
    // A bare sayer has no use for its layout stage, which takes longer than the rest of a call.
    const isDirect = settings.isBare && typeof content !== 'string';
    return this.#write(isDirect ? content(WRITE_BACKEND.findColumns(settings)) : content, settings);
  }

  draw(list: Listing, site: CallSite | undefined, columns: number, color: boolean): string {
    const page = this.createPage(columns, color);
    const place = site && describePlace(site);
    try {
      return page.layOut(list(page), place);
    } catch (error) {
      return page.layOut([{ value: page.note(`<unreadable: ${describeFailure(error)}>`) }], place);
    }
  }

  createPage(columns = WRITE_BACKEND.findColumns(this.settings), color = this.#wantsColor()): Page {
    const options = readOptions(this.settings);
    return new Page(options, options.width ?? Math.max(MIN_COLUMNS, columns), color);
  }

  #wantsColor(): boolean {
    return wantsColor(findSinks(this.settings), this.settings.options.color ?? 'auto');
  }
}
