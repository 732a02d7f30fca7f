import { type VariableGetters, takeCallInfo } from '../template/transform-protocol.ts';
import { readSite } from '../callsite/from-stack.ts';
import { type ShowOutput, isOn, type ListEntries } from './output.ts';
import type { Callee } from '../callsite/stack-frames.ts';
import { leaf } from '../pretty/tree.ts';
import type { EntryFormatter, ShowEntry } from './entry-formatter.ts';
import { describePlace } from './stack.ts';
import { readOptions } from './options.ts';
import { type Argument, type CallSite, matchArguments, type ShowCallInfo } from '../callsite/types.ts';

/** One call of `show` or of a probe. The stack is read on first use of `site`, so never while `show` is off. */
export class ShowCall {
  readonly output: ShowOutput;
  readonly callee: Callee;
  readonly values: readonly unknown[];
  /** The caller's variables that its literal messages name. */
  readonly names: VariableGetters | undefined;
  #site: CallSite | undefined;

  constructor(output: ShowOutput, callee: Callee, values: readonly unknown[]) {
    const caller: ShowCallInfo | undefined = takeCallInfo(values);
    this.output = output;
    this.callee = callee;
    this.values = values;
    this.names = caller?.names;
    this.#site = caller?.site;
  }

  get site(): CallSite | undefined {
    return (this.#site ??= readSite(this.callee));
  }

  /** The site, if the option `where` asks for it. */
  get place(): CallSite | undefined {
    return readOptions(this.output.settings).where ? this.site : undefined;
  }

  get args(): readonly (Argument | undefined)[] {
    return matchArguments(this.site, this.values.length);
  }

  /** The source of a value. A literal has none, since it would print twice. */
  findLabel(index = 0): string | undefined {
    const arg = readOptions(this.output.settings).labels === false ? undefined : this.args[index];
    return arg?.kind === 'expression' && !/^(-?[\d.]+|\[[\d\s,]*\])$/.test(arg.text) ? arg.text : undefined;
  }

  /** Returns whether `show` is on. `namesPlace` says that the entries already name the place. */
  print(list: ListEntries, namesPlace = false): boolean {
    if (!isOn(this.output.settings)) return false;
    this.output.print(list, namesPlace ? undefined : this.place);
    return true;
  }

  /** `here src/app.ts:21 load: detail` */
  toPlaceEntry(formatter: EntryFormatter, word: string, detail = ''): ShowEntry {
    const place = this.site ? ` ${formatter.paint('note', describePlace(this.site))}` : '';
    return { value: leaf(formatter.paint('label', word) + place + (detail && `: ${detail}`)) };
  }
}
