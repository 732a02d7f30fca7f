import { BOX_SCHEMA, TABLE_SCHEMA, TREE_SCHEMA } from '../table/options.ts';
import { storeOptions } from './backend.ts';
import { printBox, printTable, printTree } from './drawings.ts';
import { DEFAULTS, SettingsStack, SAY } from './settings-stack.ts';
import type { SayOptions } from './options.ts';
import { Sayer } from './sayer.ts';
import type { BoxMethod, TableMethod, TreeMethod } from './types.ts';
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

  /**
   * Prints rows as a {@link table} that fits the terminal.
   *
   * @example
   * say.table(packages, { columns: { Package: '$<name>', Size: '$<size!bytes>' } });
   */
  override get table(): TableMethod {
    return this.valueMethod('table', TABLE_SCHEMA, printTable);
  }

  override set table(own: TableMethod) {
    replaceMethod(this, 'table', own);
  }

  /** Prints a node and all that is below it as a {@link tree} that fits the terminal. */
  override get tree(): TreeMethod {
    return this.valueMethod('tree', TREE_SCHEMA, printTree);
  }

  override set tree(own: TreeMethod) {
    replaceMethod(this, 'tree', own);
  }

  /** Fills a template, and prints it in a {@link box} that fits the terminal. */
  override get box(): BoxMethod {
    return this.templateMethod('box', { subject: 'box', schema: BOX_SCHEMA, text: 'first' }, printBox);
  }

  override set box(own: BoxMethod) {
    replaceMethod(this, 'box', own);
  }
}

/** A program may assign a `table` of its own to a sayer, which a getter alone would refuse. */
function replaceMethod(sayer: Say, name: string, value: unknown): void {
  Object.defineProperty(sayer, name, { value, writable: true, enumerable: true, configurable: true });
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
