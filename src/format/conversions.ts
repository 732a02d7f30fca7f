import * as builtIn from './conversions/built-in.ts';
import type { FormatSettings } from './value.ts';

export interface ConversionSettings extends FormatSettings {
  /** The template option, which applies to the items of a list too. */
  readonly nulls?: unknown;
}

export type Conversion = (value: unknown, settings: ConversionSettings, ...args: unknown[]) => unknown;

/** The conversions that are not escapes. */
export const CONVERSIONS: ReadonlyMap<string, Conversion> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(builtIn),
);
