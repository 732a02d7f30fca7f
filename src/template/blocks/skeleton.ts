// A skeleton is filled text that still has a mark in the place of some values. They wait for a second pass if their
// escape depends on the text around them, if an indent must leave their lines alone, or if the caller asks where they are.
import type { EscapeName } from '../../escape/types.ts';
import type { Frame } from '../../expression/scope.ts';
import type { Field } from '../compiled.ts';
import type { Trail } from '../error.ts';
import type { Unescaped } from '../escape-field.ts';
import type { Escape } from '../options.ts';
import type { Sandbox } from '../sandbox-interface.ts';
import type { Source } from '../source.ts';

/** Each `offset` counts from the start of the skeleton, or of the range, that has it. */
export type Deferred = DeferredValue | DeferredRange;

/** A placeholder, as one rendering met it. */
interface PrintedValue {
  readonly field: Field;
  readonly source: Source;
  readonly trail: Trail | undefined;
  /** What its expression gave. */
  readonly value: unknown;
  /** The member that was read, if that gave `undefined`. */
  readonly undefinedMember: Frame['lastUndefinedMember'];
  /** Whether an escape made its text. No indent may change such a text. */
  readonly isEscaped: boolean;
}

export interface DeferredValue extends PrintedValue {
  readonly offset: number;
  /** The final text, or what that is made from once the place is known. */
  readonly text: string | Unescaped;
  readonly sandbox: Sandbox | undefined;
}

/** The part of a skeleton that an include gave. It is indented in the second pass. */
export interface DeferredRange {
  readonly offset: number;
  readonly length: number;
  readonly deferred: readonly Deferred[];
  readonly indent: string;
  readonly escape: Escape;
}

/** Where a value stands in the final text. */
export interface ValueSpan extends PrintedValue {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The escape that it got, if that is one that depends on the place. */
  readonly escape: EscapeName | undefined;
}
