import type { Compiler } from './compile.ts';
import { admit } from './guard.ts';
import type { Node, NodeOf } from './nodes.ts';
import { compileListPattern, listDeclared } from './pattern.ts';
import { countSteps } from './sandbox-interface.ts';
import { createCallFrame, type Evaluate, type Frame } from './scope.ts';

type CreateFunction = (frame: Frame) => (...args: unknown[]) => unknown;

export function compileArrow({ parameters, body, text }: NodeOf<'Arrow'>, outer: Compiler): Evaluate {
  const compiler = outer.withParameters(listDeclared(parameters));
  const create = compileFunction(parameters, body, compiler, countSteps(text.length));
  const toString = { value: Object.freeze(() => text) };
  return (frame) => {
    const fn = Object.defineProperty(create(frame), 'toString', toString);
    frame.sandbox?.addArrow(fn);
    return fn;
  };
}

function compileFunction(
  parameters: readonly Node[],
  body: Node,
  compiler: Compiler,
  steps: number,
): CreateFunction {
  const bind = compileListPattern(parameters, compiler);
  const evaluate = compiler.compile(body);
  // Most arrows have one or two plain names. They need no pattern, and no change of `length`, which is slow.
  if (parameters.every(({ type }) => type === 'Identifier')) {
    if (parameters.length === 1) return (frame) => (a) => evaluate(createCallFrame(frame, [admit(a)], steps));
    if (parameters.length === 2)
      return (frame) => (a, b) => evaluate(createCallFrame(frame, [admit(a), admit(b)], steps));
  }
  const firstOptional = parameters.findIndex(({ type }) => type === 'Default' || type === 'SpreadElement');
  const length = { value: firstOptional === -1 ? parameters.length : firstOptional };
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
