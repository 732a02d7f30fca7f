import { DataValue } from '../../expression/data-interface.ts';
import { MissingName } from '../../expression/scope.ts';
import { suggest } from '../../utils/suggest.ts';

const SHOWN_KEYS = 12;

/** An object within a row. */
interface Owner {
  readonly name: string;
  readonly keys: readonly string[];
}

/**
 * A field that a row lacks. As `undefined`, a misspelt one would print as a word, or count as "no". So a template may
 * ask whether it is there, and any other use is an error.
 */
export class MissingField extends DataValue {
  readonly #name: string;
  readonly #mayBeTested: boolean;
  readonly #owner: Owner | undefined;

  /** A key of JSON may be left out of some rows, and so may be tested. A table's column cannot. */
  constructor(name: string, mayBeTested: boolean, owner?: Owner) {
    super();
    this.#name = name;
    this.#mayBeTested = mayBeTested;
    this.#owner = owner;
  }

  isTrue(): false {
    return this.#mayBeTested ? false : this.throwMissing();
  }

  isNullish(): true {
    return true;
  }

  typeOf(): string {
    return 'undefined';
  }

  unwrap(): undefined {
    return undefined;
  }

  toEquatable(other: unknown): undefined {
    return this.#mayBeTested || other == null ? undefined : this.throwMissing();
  }

  toReceiver(): never {
    return this.throwMissing();
  }

  toArgument(): never {
    return this.throwMissing();
  }

  toOrdered(): never {
    return this.throwMissing();
  }

  toAddend(): never {
    return this.throwMissing();
  }

  toNumeric(): never {
    return this.throwMissing();
  }

  toNumber(): never {
    return this.throwMissing();
  }

  toString(): never {
    return this.throwMissing();
  }

  toJSON(): never {
    return this.throwMissing();
  }

  throwMissing(): never {
    const missing = new MissingName(this.#name);
    if (!this.#owner) throw missing;
    const { name, keys } = this.#owner;
    const shown = keys.slice(0, SHOWN_KEYS).join(', ') + (keys.length > SHOWN_KEYS ? ', …' : '');
    const hint = suggest(this.#name, keys) || (shown && ` It has: ${shown}.`);
    missing.explanation = `${name ? `"${name}"` : 'The item'} has no field "${this.#name}".${hint}`;
    throw missing;
  }
}
