import { HARMLESS_PROXY, hasBrand } from '../utils/brand.ts';
import { isRecord } from '../utils/validate.ts';

const BRAND = /* @__PURE__ */ Symbol.for('sayfmt.text');
const INDEX = /^(?:0|-?[1-9]\d*)$/;

/** Gives a list of lines `list[0]` and `list[0] = line`. */
export abstract class Indexed {
  /** The line at an index from 0. */
  [index: number]: string;

  /** @internal */
  constructor() {
    if (Object.getPrototypeOf(Indexed.prototype) === Object.prototype)
      Object.setPrototypeOf(Indexed.prototype, createFallback());
  }

  /** @internal */
  get [BRAND](): boolean {
    return true;
  }

  abstract at(index: number): string | undefined;

  /** @internal */
  abstract setLine(index: number, line: unknown): void;
}

/** Whether a value is a `Text`, of any copy of the package. One of version 0.1.0 may be known only by its methods. */
export function isText(value: unknown): value is Indexed & { readonly lines: string[] } {
  if (!isRecord(value)) return false;
  if (hasBrand(value, BRAND)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  return ['setLine', 'writeTo'].every((name) => name in Object(prototype));
}

/** The Proxy is at the end of the prototype chain, so only unknown keys reach it and method calls stay fast. */
function createFallback(): object {
  return new Proxy(Object.defineProperty({}, HARMLESS_PROXY, { value: true }), {
    get: (target, key, list: Indexed): unknown => {
      const index = toIndex(key);
      return index >= 0 ? list.at(index) : Reflect.get(target, key, list);
    },
    set(target, key, value, list: Indexed) {
      const index = toIndex(key);
      if (Number.isNaN(index)) return Reflect.set(target, key, value, list);
      list.setLine(index, value);
      return true;
    },
  });
}

function toIndex(key: string | symbol): number {
  return typeof key === 'string' && INDEX.test(key) ? Number(key) : NaN;
}
