import { type VariableGetters, takeCallInfo } from '../template/transform-protocol.ts';
import { readSite } from '../callsite/from-stack.ts';
import { type Channel, isOn, type Listing } from './output.ts';
import type { Entry } from '../callsite/stack-frames.ts';
import { readOptions } from './options.ts';
import { type Argument, type CallSite, matchArguments, type ShowCallInfo } from '../callsite/types.ts';

/** One call of `show` or of a probe. The stack is read when its site is first asked for, so never when it is off. */
export class Request {
  readonly channel: Channel;
  readonly entry: Entry;
  readonly values: readonly unknown[];
  /** The caller's variables that its literal messages name. */
  readonly names: VariableGetters | undefined;
  #site: CallSite | undefined;

  constructor(channel: Channel, entry: Entry, values: readonly unknown[]) {
    const caller: ShowCallInfo | undefined = takeCallInfo(values);
    this.channel = channel;
    this.entry = entry;
    this.values = values;
    this.names = caller?.names;
    this.#site = caller?.site;
  }

  get site(): CallSite | undefined {
    return (this.#site ??= readSite(this.entry));
  }

  /** The site, if the option `where` asks for it. */
  get place(): CallSite | undefined {
    return readOptions(this.channel.settings).where ? this.site : undefined;
  }

  get args(): readonly (Argument | undefined)[] {
    return matchArguments(this.site, this.values.length);
  }

  /** The source of the first value. A literal is its own label. */
  get label(): string | undefined {
    const [first] = readOptions(this.channel.settings).labels === false ? [] : this.args;
    return first?.kind === 'expression' && !/^(-?[\d.]+|\[[\d\s,]*\])$/.test(first.text)
      ? first.text
      : undefined;
  }

  /** Returns whether it is on. `namesPlace` is for a listing that has the place in it already. */
  print(list: Listing, namesPlace = false): boolean {
    if (!isOn(this.channel.settings)) return false;
    this.channel.print(list, namesPlace ? undefined : this.place);
    return true;
  }
}
