// The code that is added to the end of a file. It imports nothing, and its declarations are hoisted.
import { ACCEPTS_CALL_INFO } from '../template/transform-protocol.ts';

/** A name that starts none of the file's own. */
export function nameRuntime(code: string): string {
  let name = '_sayfmt';
  while (code.includes(name)) name += '_';
  return name;
}

/** Two loaders may see one file. */
export function isTransformed(code: string): boolean {
  return /\bfunction _sayfmt_*\(describe,/.test(code);
}

/**
 * The first function gives what is to be called in place of `value`, or of the method that `read` takes from it.
 * That is a bound function, which adds no frame to a stack. Of our functions, only those that have no use for
 * `this` have a prototype, as a constructor must. `in` comes first so that a Proxy's `get` sees nothing.
 */
export function writeRuntime(name: string): string {
  return `
function ${name}(describe, value, read) {
  const { Error, Symbol, TypeError } = globalThis, { bind, call } = ${name};
  const callee = read ? read(value) : value;
  if (typeof callee !== 'function') {
    const { fault } = describe();
    return !fault ? callee : function fail() {
      const error = new TypeError(fault);
      Error.captureStackTrace?.(error, fail);
      throw error;
    };
  }
  let marker;
  try {
    const key = Symbol.for('${ACCEPTS_CALL_INFO.description as string}');
    marker = key in callee && callee[key];
    marker = marker?.callee === callee && marker;
  } catch {
    marker = false;
  }
  if (!marker) return read ? call.bind(callee, value) : callee;
  const info = new marker.Envelope(describe());
  return callee.prototype ? bind.call(callee, null, info) : call.bind(callee, value, info);
}
var ${name}Report;
function ${name}Note(result, list) {
  if (${name}Report) for (const [target, value] of list(result)) ${name}Report(target, value);
  return result;
}
`;
}

/** The same function for code that may be sent elsewhere as text, to a worker or a page, without its file. */
export function writePortable(name: string): string {
  return `(typeof ${name}=="function"?${name}:(_,v,r)=>r?r(v)?.bind(v):v)`;
}
