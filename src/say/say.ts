import type { Scope } from '../expression/scope.ts';
import { createLineStream } from '../output/line-stream.ts';
import { BOX_SCHEMA, TABLE_SCHEMA, TREE_SCHEMA } from '../table/options.ts';
import { readCall } from '../template/call-arguments.ts';
import { takeVariables } from '../template/transform-protocol.ts';
import { storeOptions } from './backend.ts';
import { printBox, printTable, printTree } from './drawings.ts';
import { DEFAULTS, SettingsStack, SAY } from './settings-stack.ts';
import type { SayOptions } from './options.ts';
import { checkScope, join, Sayer } from './sayer.ts';
import { listStreams, TARGET_SETTINGS } from './sayer-sink.ts';
import type { Settings } from './settings.ts';
import { clearStatus, showStatus } from './status.ts';
import type { BoxMethod, NodeWritable, Overridable, TableMethod, TreeMethod } from './types.ts';
import { WRITE_BACKEND } from './write-backend.ts';

export interface Say {
  /** Shows a tagged template on the status line. */
  status<_ = never>(...call: Overridable<_, [strings: TemplateStringsArray, ...values: unknown[]]>): void;
  /**
   * Shows one line on the terminal, below all other output, until the next status replaces it. With no arguments,
   * it clears the line. A pipe or a file gets nothing.
   *
   * @example
   * say.status('$<done / total!bar(20)> $<name>', { done, total, name });
   */
  status<_ = never>(...call: Overridable<_, [template?: string, scope?: Scope, options?: SayOptions]>): void;
}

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

  // `status` is declared above as a method, since a subclass's method may not override an accessor. It is an
  // accessor so that it needs no `this`, and its key is widened so that TypeScript sees no second declaration.
  /** @internal */
  get ['status' as string](): unknown {
    return this.markedMethod('status', (base, args) => {
      const names = takeVariables(args);
      const call = readCall(args);
      if (call) {
        if (typeof call.written === 'string' && args.length > 1) checkScope(args);
        this.withOptions(base, call.options, (settings) =>
          showStatus(this.fill(call, settings, names), settings, call.written),
        );
      } else if (args[0] === undefined) clearStatus(base);
      else showStatus(join(args, base), base, undefined);
    });
  }

  /** @internal */
  set ['status' as string](own: unknown) {
    replaceMethod(this, 'status', own);
  }

  /**
   * A Node `Writable` that says each line that is written to it, and reads no placeholder in it.
   *
   * @example
   * child.stdout.pipe(say.but({ prefix: 'web| ' }).stream());
   */
  override stream<_ = never>(...call: Overridable<_, []>): Overridable<_, NodeWritable>;
  /** The same as `but(options).stream()`. */
  override stream<_ = never>(...call: Overridable<_, [options?: SayOptions]>): Overridable<_, NodeWritable>;
  override stream(options?: SayOptions): NodeWritable {
    const sayer = options === undefined ? this : this.but(options);
    return createLineStream(
      (line) => sayer.verbatim(line),
      () => listStreams(sayer.current.forMethod('verbatim')),
    );
  }

  /** Its key is widened to keep it out of the type, so that `fmt` can still be passed as a `Say`. @internal */
  get [TARGET_SETTINGS as symbol](): Settings {
    return this.current.forMethod('verbatim');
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
