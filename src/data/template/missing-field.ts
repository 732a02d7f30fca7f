import { MissingName } from '../../expression/scope.ts';
import { Coercible, type Coercion } from '../../expression/coercible.ts';

const ASKS_IF_THERE = /^(?:\?\?|\?\.|typeof)$/;
const TESTS = /^(?:\?|[=!]==?)$/;

/** A field that a row lacks. As `undefined`, a misspelt one would print as a word, or count as "no". */
export class MissingField extends Coercible {
  readonly #name: string;
  readonly #mayBeTested: boolean;

  /** A key of JSON may be left out of some rows, and so may be tested. A table's column cannot. */
  constructor(name: string, mayBeTested: boolean) {
    super();
    this.#name = name;
    this.#mayBeTested = mayBeTested;
  }

  coerce(context: Coercion, other?: unknown): undefined {
    const isTest = TESTS.test(context) && (this.#mayBeTested || (context !== '?' && other == null));
    return isTest || ASKS_IF_THERE.test(context) ? undefined : this.throwMissing();
  }

  throwMissing(): never {
    throw new MissingName(this.#name);
  }

  override toString(): never {
    return this.throwMissing();
  }

  toJSON(): never {
    return this.throwMissing();
  }
}
