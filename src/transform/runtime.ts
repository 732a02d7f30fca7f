// The code that is added to a transformed file. It imports nothing, and its declarations are hoisted.
import { ACCEPTS_CALL_INFO } from '../template/transform-protocol.ts';

/** A name that no name in the file starts with. */
export function nameRuntime(code: string): string {
  let name = '_sayfmt';
  while (code.includes(name)) name += '_';
  return name;
}

/** A file may pass through two loaders, and must be transformed once. */
export function isTransformed(code: string): boolean {
  return /\bfunction _sayfmt_*\(describe,/.test(code);
}

/**
 * The first function returns what to call in place of `value`, or of the method that `read` takes from `value`.
 * For a function of sayfmt's, that is the function with the call's metadata bound as its first argument. A bound
 * function adds no frame to a stack trace. One with a prototype may be called with `new`, so it is bound directly;
 * none of those uses `this`. The marker is tested with `in` first, so that a Proxy's `get` trap does not run.
 * The second function reports assignments to a trace.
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

/** The first function, with a fallback for code that is sent to a worker or a page as text, without its file. */
export function writePortable(name: string): string {
  return `(typeof ${name}=="function"?${name}:(_,v,r)=>r?r(v)?.bind(v):v)`;
}
