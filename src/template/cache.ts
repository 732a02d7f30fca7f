import { BoundedCache } from '../utils/bounded-cache.ts';
import type { Placeholders } from './syntax/delimiters.ts';
import { compile, type Compiled, type TemplateKind } from './compile.ts';
import { type Backslashes, Source, type Written } from './source.ts';

const MAX_ENTRIES = 2000;
const MAX_BYTES = 8_000_000;
const BYTES_PER_EXPRESSION = 750;
// An expression's closures outweigh its text by about this much.
const BYTES_PER_CHARACTER = 40;

/** Compiles each template once, for one kind of template. */
export class TemplateCache {
  readonly #kind: TemplateKind;
  readonly #dedents: boolean;
  readonly #backslashes: Backslashes;
  readonly #stores: Partial<Record<Placeholders, Store>> = {};

  constructor(kind: TemplateKind, dedents = false, backslashes: Backslashes = 'read') {
    this.#kind = kind;
    this.#dedents = dedents;
    this.#backslashes = backslashes;
  }

  get(written: Written, placeholders: Placeholders): Compiled {
    const { strings, tags } = (this.#stores[placeholders] ??= createStore());
    const known = typeof written === 'string' ? strings.get(written) : tags.get(written);
    if (known) return known;
    const source = new Source(written, this.#dedents, undefined, this.#backslashes);
    const compiled = compile(source, placeholders, this.#kind);
    if (typeof written !== 'string') tags.set(written, compiled);
    // Text with no placeholder is quick to read again, and would only crowd out the templates.
    else if (compiled.body.statements.length > 0 || compiled.hasDirectives)
      strings.keep(written, compiled, estimateBytes(compiled));
    return compiled;
  }
}

/** The templates of `say`, `fmt` and `show`. */
export const LINE_TEMPLATES = /* @__PURE__ */ new TemplateCache('line');

/** The same for `say.positional` and `show.positional`. */
export const POSITIONAL_TEMPLATES = /* @__PURE__ */ new TemplateCache('positional');

interface Store {
  readonly strings: BoundedCache<Compiled>;
  readonly tags: WeakMap<TemplateStringsArray, Compiled>;
}

function createStore(): Store {
  return { strings: new BoundedCache(MAX_ENTRIES, MAX_BYTES), tags: new WeakMap() };
}

function estimateBytes({ expressions }: Compiled): number {
  return expressions.reduce(
    (bytes, { start, end }) => bytes + BYTES_PER_EXPRESSION + (end - start) * BYTES_PER_CHARACTER,
    0,
  );
}
