import { trimStack } from '../template/error.ts';

/** A class whose instances are functions. Calling one runs its `invoke`. */
export abstract class Callable {
  /** @internal */
  constructor() {
    const self = ((...args: unknown[]) => {
      try {
        return self.invoke(args);
      } catch (error) {
        throw trimStack(error, self);
      }
    }) as unknown as Callable;
    return Object.setPrototypeOf(self, inheritFunction(new.target.prototype)) as Callable;
  }

  /** @internal */
  protected abstract invoke(args: readonly unknown[]): unknown;
}

/** Gives instances `call`, `apply` and `bind`. Extending `Function` would do, but its constructor compiles code. */
function inheritFunction(prototype: object): object {
  if (!(prototype instanceof Function)) Object.setPrototypeOf(Callable.prototype, Function.prototype);
  return prototype;
}
