import type { Compiler } from './compile.ts';
import type { NodeOf } from './nodes.ts';
import { compileListPattern, listDeclared } from './pattern.ts';
import type { Evaluate } from './scope.ts';

export function compileArrow({ parameters, body, text }: NodeOf<'Arrow'>, outer: Compiler): Evaluate {
  const compiler = outer.withLocals(listDeclared(parameters));
  const bind = compileListPattern(parameters, compiler);
  const evaluate = compiler.compile(body);
  const firstOptional = parameters.findIndex(({ type }) => type === 'Default' || type === 'SpreadElement');
  const asWritten = {
    length: { value: firstOptional === -1 ? parameters.length : firstOptional },
    toString: { value: Object.freeze(() => text) },
  };

  return (frame) =>
    Object.defineProperties((...args: unknown[]): unknown => {
      const inner = { ...frame, locals: frame.locals.slice(0, outer.locals.length) };
      bind(args, inner);
      return evaluate(inner);
    }, asWritten);
}
