import { type AsyncContext, host } from '../host/index.ts';
import { Layer, Settings, type Stored } from './settings.ts';

/** A place for a layer that `set` can replace. */
interface Tier {
  layer: Layer;
}

/** A call of `settings(options, fn)`. Only the task that runs `fn` sees it. */
interface Block {
  readonly stack: SettingsStack;
  readonly tiers: Tier[];
  readonly outer: Block | undefined;
  isOpen: boolean;
}

// Counts the changes to all sayers, so that one comparison tells a call that its cached settings are valid.
let version = 0;
let openBlocks = 0;
// Made on first use, since AsyncLocalStorage slows every promise in the process.
let blocks: AsyncContext<Block> | undefined;

/** One sayer's own options, over those that it inherits. */
export class SettingsStack {
  readonly #inherit: () => Settings;
  /** Its own, and then one for each `using` in force. */
  readonly #tiers: Tier[];
  #settings: Settings | undefined;
  #version = -1;

  constructor(inherit: () => Settings, layer = new Layer()) {
    this.#inherit = inherit;
    this.#tiers = [{ layer }];
  }

  get settings(): Settings {
    if (openBlocks > 0) return this.#resolve(this.#listTiers().flat());
    if (this.#version !== version) {
      this.#settings = this.#resolve(this.#tiers);
      this.#version = version;
    }
    return this.#settings as Settings;
  }

  /** Changes the innermost tier, so that the end of a block undoes it. */
  change(changes: (own: Stored) => Stored): void {
    const tiers = this.#listTiers().flat();
    const tier = tiers.pop() as Tier;
    const base = this.#resolve(tiers);
    const layer = tier.layer.change(changes(tier.layer.options), base.level);
    if (layer.options.sinks !== tier.layer.options.sinks) tier.layer.closeFiles();
    tier.layer = layer;
    version++;
  }

  /** Lays `layer` over the settings until the returned function is called. */
  push(layer: Layer): () => void {
    const tier = { layer };
    const tiers = this.#listTiers().at(-1) as Tier[];
    tiers.push(tier);
    version++;
    return () => {
      if (!tiers.includes(tier)) return;
      tiers.splice(tiers.indexOf(tier), 1);
      version++;
      tier.layer.closeFiles();
    };
  }

  /** Lays `layer` over the settings for `fn` alone, until it returns or its promise settles. */
  run<Result>(layer: Layer, fn: () => Result): Result {
    blocks ??= host.createContext();
    const block: Block = {
      stack: this,
      tiers: [{ layer }],
      outer: findOpen(blocks.getStore()),
      isOpen: true,
    };
    const close = (): void => {
      block.isOpen = false;
      openBlocks--;
      for (const tier of block.tiers) tier.layer.closeFiles();
    };
    let result: Result | undefined;
    openBlocks++;
    try {
      result = blocks.run(block, fn);
      return result instanceof Promise ? (result.finally(close) as Result) : result;
    } finally {
      if (!(result instanceof Promise)) close();
    }
  }

  #resolve(tiers: readonly Tier[]): Settings {
    return tiers.reduce((base, { layer }) => layer.over(base), this.#inherit());
  }

  /** The tiers that the running task sees: the sayer's own, then those of each open block, from the outside in. */
  #listTiers(): Tier[][] {
    const inBlocks: Tier[][] = [];
    for (let block = findOpen(blocks?.getStore()); block; block = findOpen(block.outer)) {
      if (block.stack === this) inBlocks.push(block.tiers);
    }
    return [this.#tiers, ...inBlocks.reverse()];
  }
}

function findOpen(innermost: Block | undefined): Block | undefined {
  let block = innermost;
  while (block && !block.isOpen) block = block.outer;
  return block;
}

let initial: Settings | undefined;

/** What `Say.set` changes. */
export const DEFAULTS = /* @__PURE__ */ new SettingsStack(() => (initial ??= new Settings({})));

/** The options of `say`, which `fmt` follows too. */
export const SAY = /* @__PURE__ */ new SettingsStack(() => DEFAULTS.settings);
