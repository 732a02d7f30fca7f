import { isPlainObject, type Validator } from '../utils/validate.ts';

/** How much one filling of a sandboxed template may do. */
export interface SandboxLimits {
  /** The most steps: loop turns, calls, includes, and the work of operators, built-ins and printing. Default: 1,000,000. */
  steps?: number | undefined;
  /** The most characters or items in any value, and in the filled text. Default: 1,000,000. */
  size?: number | undefined;
}

export interface Limits {
  readonly steps: number;
  readonly size: number;
}

export const DEFAULT_LIMITS: Limits = { steps: 1_000_000, size: 1_000_000 };

export const SANDBOX: Validator = {
  expected: 'true, false, or { steps, size } with whole numbers above 0',
  types: 'boolean object',
  test: (option: unknown) =>
    typeof option === 'boolean' ||
    (isPlainObject(option) &&
      Object.entries(option).every(
        ([name, limit]) =>
          Object.hasOwn(DEFAULT_LIMITS, name) &&
          (limit === undefined || (Number.isSafeInteger(limit) && (limit as number) > 0)),
      )),
};

/** The limits that the option asks for. They can be lower than those already `inForce`, and never higher. */
export function resolveLimits(option: true | SandboxLimits, inForce?: Limits): Limits {
  const resolve = (name: keyof Limits): number =>
    Math.min(
      (option === true ? undefined : option[name]) ?? (inForce ?? DEFAULT_LIMITS)[name],
      inForce?.[name] ?? Infinity,
    );
  return { steps: resolve('steps'), size: resolve('size') };
}
