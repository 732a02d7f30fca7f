import type { Compiler } from './compile.ts';
import { throwForbiddenKey } from './guard.ts';
import { computeKey } from './member-call.ts';
import type { Property } from './nodes.ts';
import type { Evaluate } from './scope.ts';

type Fields = Record<PropertyKey, unknown>;

export function compileObject(properties: readonly Property[], compiler: Compiler): Evaluate {
  const parts = properties.map(({ key, value }) => {
    if (key?.type === 'Literal' && key.value === '__proto__') throwForbiddenKey(key.value);
    return { readKey: key && compiler.compile(key), readValue: compiler.compile(value) };
  });
  return (frame) => {
    let object: Fields | undefined;
    for (const { readKey, readValue } of parts) {
      if (readKey) {
        const key = computeKey(readKey, frame);
        const value = readValue(frame);
        frame.sandbox?.checkField(key, value);
        define((object ??= {}), key, value);
        continue;
      }
      const source = readValue(frame);
      frame.sandbox?.checkCopy(source);
      const copy = { ...(source as Fields) };
      if (!object) object = copy;
      else for (const key of Reflect.ownKeys(copy)) define(object, key, copy[key]);
    }
    return object ?? {};
  };
}

/** An assignment to a key that every object inherits, such as `__proto__`, could run a setter. */
function define(object: Fields, key: PropertyKey, value: unknown): void {
  if (key in Object.prototype)
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else object[key] = value;
}
