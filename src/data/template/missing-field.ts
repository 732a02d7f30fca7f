import { DataValue } from '../../expression/data-interface.ts';
import { MissingName } from '../../expression/scope.ts';

/**
 * A field that a row lacks. As `undefined`, a misspelt one would print as a word, or count as "no". So a template may
 * ask whether it is there, and any other use is an error.
 */
export class MissingField extends DataValue {
  readonly #name: string;
  readonly #mayBeTested: boolean;

  /** A key of JSON may be left out of some rows, and so may be tested. A table's column cannot. */
  constructor(name: string, mayBeTested: boolean) {
    super();
    this.#name = name;
    this.#mayBeTested = mayBeTested;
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
    throw new MissingName(this.#name);
  }
}
