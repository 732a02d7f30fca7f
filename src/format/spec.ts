import { BoundedCache } from '../utils/bounded-cache.ts';
import { Fault } from '../utils/fault.ts';

const MAX_WIDTH = 100_000;
const MAX_PRECISION = 10_000;
const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16, X: 16 };

/** A spec as written, taken apart. */
export interface Spec {
  /** The spec without its style. */
  readonly text: string;
  readonly style: string | undefined;
  /** Absent for a date pattern, and for text that only a value's own format method could understand. */
  readonly standard: StandardSpec | undefined;
}

/** `[[fill]align][sign][z][#][0][width][grouping][.precision][L][type]`. A part that is absent is empty. */
export interface StandardSpec {
  readonly fill: string;
  readonly align: string;
  readonly sign: string;
  readonly dropsNegativeZero: boolean;
  readonly isAlternate: boolean;
  readonly padsWithZeros: boolean;
  readonly width: number;
  readonly grouping: string;
  readonly precision: number | undefined;
  /** Whether the locale gives the separators, as `L` and the type `n` ask. */
  readonly isLocalized: boolean;
  readonly type: string;
  /** The base that the type writes in. */
  readonly radix: number;
}

export const GRAMMAR = '[[fill]align][sign][z][#][0][width][,][.precision][L][type]';

const STANDARD =
  /^(?:([^])?([<>=^]))?([-+ ])?(z)?(#)?(0)?(\d+)?([,_])?(?:\.(\d+))?(L)?([sdboxXceEfFgG%n])?$/u;
const specs = /* @__PURE__ */ new BoundedCache<Spec>();

/** Throws only for a spec over the limits. Whether a spec is right depends on the value. */
export function parseSpec(written: string): Spec {
  return specs.get(written) ?? specs.keep(written, readSpec(written));
}

function readSpec(written: string): Spec {
  const styled = /(?:^|,) *style=([^]*)$/.exec(written);
  const text = written.slice(0, styled?.index);
  const style = styled?.[1]?.replace(/^ *(['"])(.*)\1 *$/, '$2');
  return { text, style, standard: readStandard(text) };
}

function readStandard(text: string): StandardSpec | undefined {
  const match = STANDARD.exec(text);
  if (!match) return undefined;
  const [
    ,
    fill = '',
    align = '',
    sign = '',
    z,
    hash,
    zero,
    width = '0',
    grouping = '',
    precision,
    localized,
    type = '',
  ] = match;
  if (Number(width) > MAX_WIDTH)
    throw new Fault('limit', 'The width is over the limit of 100,000. Use a smaller one.');
  if (Number(precision) > MAX_PRECISION) {
    throw new Fault('limit', 'The precision is over the limit of 10,000. Use a smaller one.');
  }
  return {
    fill: fill || (zero ?? ' '),
    align,
    sign,
    dropsNegativeZero: z !== undefined,
    isAlternate: hash !== undefined,
    padsWithZeros: zero !== undefined,
    width: Number(width),
    grouping,
    precision: precision === undefined ? undefined : Number(precision),
    isLocalized: localized !== undefined || type === 'n',
    type,
    radix: RADIXES[type] ?? 10,
  };
}
