import { type AsyncContext, host } from '../host/index.ts';
import { matchNames, type Names, splitNames } from './name-patterns.ts';

interface Switches {
  readonly isOff: boolean;
  names: readonly string[];
  tags: RegExp;
}

let switches: Switches | undefined;
let blocks: AsyncContext<readonly RegExp[]> | undefined;

/** Whether `SAYFMT_SHOW` and `show.enable` let a `show` with this tag print. */
export function isEnabled(tag: string | undefined): boolean {
  const { isOff, tags } = (switches ??= readSwitches());
  if (isOff || tag === undefined) return !isOff;
  return tags.test(tag) || (blocks?.getStore()?.some((enabled) => enabled.test(tag)) ?? false);
}

export function enableTags(names: Names): void {
  switches ??= readSwitches();
  switches.names = [...new Set([...switches.names, ...splitNames(names)])];
  switches.tags = matchNames(switches.names);
}

export function enableTagsIn<Result>(names: Names, fn: () => Result): Result {
  blocks ??= host.createContext();
  return blocks.run([...(blocks.getStore() ?? []), matchNames(names)], fn);
}

/** Read once, because reading the environment costs more than all the rest of a `show` that is off. */
function readSwitches(): Switches {
  const names = splitNames(host.env('SAYFMT_SHOW') ?? '');
  return { isOff: /^(0|false|off)$/i.test(names.join()), names, tags: matchNames(names) };
}
