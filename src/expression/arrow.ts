import type { Compiler } from './compile.ts';
import { admit } from './guard.ts';
import type { NodeOf } from './nodes.ts';
import { createBind, describeList, type ListShape, listDeclared } from './pattern.ts';
import { countSteps } from './sandbox-interface.ts';
import { createCallFrame, type Evaluate, type Frame } from './scope.ts';

type CreateFunction = (frame: Frame) => (...args: unknown[]) => unknown;

export function compileArrow({ parameters, body, text }: NodeOf<'Arrow'>, outer: Compiler): Evaluate {
  const compiler = outer.withParameters(listDeclared(parameters));
  return createArrow(text, describeList(parameters, compiler), compiler.compile(body));
}

/** `text` is the function as it is written. */
export function createArrow(text: string, parameters: ListShape<Evaluate>, body: Evaluate): Evaluate {
  const create = compileFunction(parameters, body, countSteps(text.length));
  const toString = { value: Object.freeze(() => text) };
  return (frame) => {
    const fn = Object.defineProperty(create(frame), 'toString', toString);
    frame.sandbox?.addArrow(fn);
    return fn;
  };
}

function compileFunction(parameters: ListShape<Evaluate>, evaluate: Evaluate, steps: number): CreateFunction {
  const { items, rest } = parameters;
  // Most arrows have one or two plain names. They need no pattern, and no change of `length`, which is slow.
  if (rest === undefined && items.every((item) => typeof item === 'number')) {
    if (items.length === 1) return (frame) => (a) => evaluate(createCallFrame(frame, [admit(a)], steps));
    if (items.length === 2)
      return (frame) => (a, b) => evaluate(createCallFrame(frame, [admit(a), admit(b)], steps));
  }
  const bind = createBind(parameters);
  const firstOptional = items.findIndex(
    (item) => typeof item === 'object' && item !== null && 'fallback' in item,
  );
  const length = { value: firstOptional === -1 ? items.length : firstOptional };
  return (frame) =>
    Object.defineProperty(
      (...args: unknown[]): unknown => {
        const inner = createCallFrame(frame, [], steps);
        bind(args, inner);
        return evaluate(inner);
      },
      'length',
      length,
    );
}
