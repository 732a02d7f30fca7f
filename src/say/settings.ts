import type { Scope } from '../expression/scope.ts';
import { createPainter, type NamedStyles, type Painter } from '../layout/styles.ts';
import { messageOf } from '../utils/validate.ts';
import { closeSinks, type Sink } from '../output/sink.ts';
import { type Context, createContext, TEMPLATE_SCHEMA } from '../template/options.ts';
import type { SayOptions } from './options.ts';

/** Checked options, with what a sayer keeps beside them. */
export interface Stored extends SayOptions {
  /** The targets in `files`, made ready. */
  sinks?: readonly Sink[] | undefined;
  styles?: NamedStyles;
  /** The options that only the method being called has. */
  extras?: object;
  /** The defaults of single methods, by name. */
  methods?: Readonly<Record<string, Layer>>;
}

// These add to what is inherited, where other options replace it.
const MERGED = ['conversions', 'styles', 'extras'] as const;

/** Options that lie over other settings. It never changes, and remembers its last result. */
export class Layer {
  readonly options: Stored;
  #base: Settings | undefined;
  #result: Settings | undefined;

  constructor(options: Stored = {}) {
    this.options = options;
  }

  over(base: Settings): Settings {
    if (this.#result && this.#base === base) return this.#result;
    this.#result = new Settings(this.options, base);
    this.#base = base;
    return this.#result;
  }

  /** This layer with `changes` made. `level` is the indent of what lies under it. */
  change(changes: Stored, level: number): Layer {
    const own = this.options;
    const options = { ...own, ...changes };
    for (const name of [...MERGED, 'methods'] as const) {
      if (changes[name]) Object.assign(options, { [name]: { ...own[name], ...changes[name] } });
    }
    if (typeof changes.indent === 'string') {
      const next = addIndent(addIndent(level, own.indent), changes.indent);
      options.indent =
        typeof own.indent === 'number' ? next : next < level ? `-${level - next}` : `+${next - level}`;
    }
    return new Layer(options);
  }

  closeFiles(): void {
    closeSinks(this.options.sinks ?? []);
  }
}

/** All of a sayer's options at one moment, resolved once for the calls that follow. */
export class Settings {
  /** Every option that has a value, but `scope`. Those that combine with inherited ones are resolved below. */
  readonly options: Stored;
  readonly level: number;
  readonly scopes: readonly Scope[];
  readonly styles: NamedStyles;
  readonly methods: Readonly<Record<string, readonly Layer[]>>;
  readonly paint: Painter | undefined;
  /** Whether the lines of a text stay as they are. */
  readonly isBare: boolean;
  #context: Context | undefined;
  #templatePart: Settings | undefined;

  constructor(own: Stored, base?: Settings) {
    const names = Object.keys(own).filter(
      (name) => name !== 'scope' && own[name as keyof Stored] !== undefined,
    );
    this.options = base && names.length === 0 ? base.options : overlay(base?.options ?? {}, own, names);
    this.level = addIndent(base?.level ?? 0, own.indent);
    this.scopes = own.scope ? [own.scope, ...(base?.scopes ?? [])] : (base?.scopes ?? []);
    this.styles = this.options.styles ?? {};
    this.methods = addMethods(base?.methods ?? {}, own.methods);
    const { style, prefix, suffix, wrap, vsep } = this.options;
    this.paint = style ? findPainter(style, this.styles) : undefined;
    this.isBare = !(this.level || style || prefix || suffix || wrap || vsep);
    if (base && !names.some((name) => name === 'styles' || name in TEMPLATE_SCHEMA)) {
      const { context } = base;
      this.#context = own.scope ? { ...context, scopes: [own.scope, ...context.scopes] } : context;
    }
  }

  get context(): Context {
    return (this.#context ??= createContext(this.options, this.scopes, this.styles));
  }

  /** These settings without layout and output. */
  get templatePart(): Settings {
    if (this.#templatePart) return this.#templatePart;
    const options = Object.entries(this.options).filter(([name]) => name in TEMPLATE_SCHEMA);
    const unscoped = new Settings({ ...Object.fromEntries(options), styles: this.styles });
    return (this.#templatePart = this.scopes.reduceRight(
      (base: Settings, scope) => new Settings({ scope }, base),
      unscoped,
    ));
  }

  /** These settings with the defaults of one method. */
  forMethod(name: string): Settings {
    return this.methods[name]?.reduce((base: Settings, layer) => layer.over(base), this) ?? this;
  }
}

function overlay(inherited: Stored, own: Stored, names: readonly string[]): Stored {
  // Adding a key after a spread gives each copy its own hidden class in V8, which slows every read of it.
  const options = Object.assign({}, inherited) as Record<string, unknown>;
  for (const name of names) options[name] = own[name as keyof Stored];
  for (const name of MERGED) if (own[name]) options[name] = { ...inherited[name], ...own[name] };
  return options;
}

function addIndent(level: number, indent: SayOptions['indent']): number {
  return typeof indent === 'string' ? Math.max(0, level + Number(indent)) : (indent ?? level);
}

function addMethods(inherited: Settings['methods'], own: Stored['methods']): Settings['methods'] {
  if (!own) return inherited;
  const methods = { ...inherited };
  for (const [name, layer] of Object.entries(own)) methods[name] = [...(inherited[name] ?? []), layer];
  return methods;
}

function findPainter(style: NonNullable<SayOptions['style']>, styles: NamedStyles): Painter {
  try {
    return createPainter(style, styles);
  } catch (cause) {
    throw new RangeError(`The option "style" is wrong. ${messageOf(cause)}`, { cause });
  }
}
