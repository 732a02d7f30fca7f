import { PLACEHOLDERS, type Placeholders } from '../template/syntax/delimiters.ts';
import { ALL_BRACKETS } from '../transform/literals.ts';
import type { ProgramSettings } from './script-file.ts';
import { createNamesShape, type Shape, UNKNOWN } from './shapes/shape.ts';

/** The options that add to what is inherited, and the setting that lists what other files add. */
const SETTING = { scope: 'names', styles: 'styles', conversions: 'conversions' } as const;

/** What is known of the options that one call fills its template with. */
export class CallOptions {
  readonly #layers: readonly Shape[];
  readonly #changes: readonly Shape[];
  readonly #settings: ProgramSettings;

  /** `layers` hold for sure, and the last wins. `changes`, as by `set`, may or may not have been made by then. */
  constructor(layers: readonly Shape[], changes: readonly Shape[], settings: ProgramSettings) {
    this.#layers = layers.toReversed();
    this.#changes = changes;
    this.#settings = settings;
  }

  /** The brackets that it may have. */
  get brackets(): readonly Placeholders[] {
    const { placeholders } = this.#settings;
    const values = this.#listValues('placeholders', placeholders ?? '$<>').map(
      (value) => value ?? placeholders,
    );
    return values.every((value) => PLACEHOLDERS.test?.(value as never))
      ? [...new Set(values as Placeholders[])]
      : ALL_BRACKETS;
  }

  /** Whether an option is sure to have `value`, which is its default. */
  hasDefault(name: string, value: unknown): boolean {
    return this.#listValues(name, value).every((found) => found === value);
  }

  /** Whether the code is seen to give an option, or to change it. */
  isGiven(name: string): boolean {
    return [...this.#layers, ...this.#changes].some((layer) => layer.keys().includes(name));
  }

  /** The scopes that are there for sure, from the inside out. */
  get scopes(): Shape[] {
    return this.#listTables('scope', this.#layers);
  }

  /** Whether a change may have put the name in scope. */
  mayAdd(name: string): boolean {
    return this.#listTables('scope', this.#changes).some((scope) => scope.member(name) !== undefined);
  }

  /** Whether an option is sure to be `false`. */
  isOff(name: string): boolean {
    return this.#listValues(name, undefined).every((found) => found === false);
  }

  /** Gives nothing if no scope, or no table of styles or conversions, can have the name. */
  find(option: keyof typeof SETTING, name: string): Shape | undefined {
    const has = (table: Shape): boolean => table.member(name) !== undefined;
    if (this.#listTables(option, this.#changes).some(has)) return UNKNOWN;
    const tables = [
      ...this.#listTables(option, this.#layers),
      createNamesShape(this.#settings[SETTING[option]]),
    ];
    return tables.find(has)?.member(name);
  }

  /** Whether a scope that is there for sure is known to have the name. */
  isSureToHave(name: string): boolean {
    return this.scopes.some((scope) => scope.keys().includes(name));
  }

  /** The names that are known to be there. */
  list(option: keyof typeof SETTING): string[] {
    const tables = this.#listTables(option, [...this.#layers, ...this.#changes]);
    return [...tables.flatMap((table) => table.keys()), ...(this.#settings[SETTING[option]] ?? [])];
  }

  /** The values that an option may have. One that cannot be seen is `undefined`. */
  #listValues(name: string, byDefault: unknown): unknown[] {
    const own = this.#layers.map((layer) => layer.member(name)).find(Boolean);
    const changed = this.#changes.flatMap((change) => change.member(name) ?? []);
    return [own ? own.value : byDefault, ...changed.map(({ value }) => value)];
  }

  #listTables(option: string, layers: readonly Shape[]): Shape[] {
    const tables = layers.flatMap((layer) => layer.member(option) ?? []);
    // The names of a Map are not its members.
    return tables.map((table) =>
      ['get', 'has'].every((key) => table.keys().includes(key)) ? UNKNOWN : table,
    );
  }
}
