/** A map from text to what was made of it, which starts afresh when it holds too much. */
export class BoundedCache<Value> {
  readonly #entries = new Map<string, Value>();
  readonly #maxEntries: number;
  readonly #maxBytes: number;
  #bytes = 0;

  constructor(maxEntries = 500, maxBytes = 200_000) {
    this.#maxEntries = maxEntries;
    this.#maxBytes = maxBytes;
  }

  get(key: string): Value | undefined {
    return this.#entries.get(key);
  }

  /** Returns `value`, and keeps it unless it alone is too large. */
  keep(key: string, value: Value, valueBytes = 0): Value {
    const bytes = key.length * 2 + valueBytes;
    if (bytes > this.#maxBytes) return value;
    if (this.#entries.size >= this.#maxEntries || this.#bytes + bytes > this.#maxBytes) {
      this.#entries.clear();
      this.#bytes = 0;
    }
    this.#entries.set(key, value);
    this.#bytes += bytes;
    return value;
  }
}
