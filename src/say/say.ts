import { storeOptions } from './backend.ts';
import { DEFAULTS, SettingsStack, SAY } from './settings-stack.ts';
import type { SayOptions } from './options.ts';
import { Sayer } from './sayer.ts';
import { WRITE_BACKEND } from './write-backend.ts';

/**
 * A sayer: a function that fills a template, lays it out, writes it to its targets, and returns it.
 *
 * @example
 * const log = new Say({ files: [stderr, 'run.log'], prefix: '> ' });
 * log('$<count> files', { count: 3 });
 */
export class Say extends Sayer {
  constructor(options: SayOptions = {}) {
    super(new SettingsStack(() => DEFAULTS.settings), WRITE_BACKEND);
    this.set(options);
  }

  /** Changes the defaults of all sayers. A new `Text` or `Template` starts from the template options among them. */
  static set(options: SayOptions): typeof Say {
    DEFAULTS.change(() => storeOptions(options, WRITE_BACKEND, 'now', DEFAULTS.settings));
    return Say;
  }
}

/**
 * The sayer for the standard output.
 *
 * @example
 * say('$<name> has $<items.length> items', { name, items });
 * say`Total: $<${total}:>10,.2f>`;
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- `Say` adds no state
export const say = /* @__PURE__ */ Reflect.construct(Sayer, [SAY, WRITE_BACKEND], Say) as Say;
