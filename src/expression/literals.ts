// The literals whose value is made anew for each evaluation.
import type { Compiler } from './compile.ts';
import { toReceiver } from './data-interface.ts';
import { admit } from './guard.ts';
import type { Node, NodeOf } from './nodes.ts';
import { requireIterable } from './operators.ts';
import type { Evaluate, Frame } from './scope.ts';

/** What an array takes before it has any item. */
const LIST_STEPS = 3;

export function compileList(
  elements: readonly Node[],
  startsWithCallback: boolean,
  compiler: Compiler,
): (frame: Frame) => unknown[] {
  const parts = elements.map((element, index) => {
    const isSpread = element.type === 'SpreadElement';
    if (startsWithCallback && index === 0 && !isSpread)
      return { isSpread, evaluate: compiler.compileCallee(element) };
    return { isSpread, evaluate: compiler.compile(isSpread ? element.argument : element) };
  });
  return (frame) => {
    const { sandbox } = frame;
    const items: unknown[] = [];
    sandbox?.charge(LIST_STEPS);
    for (const { isSpread, evaluate } of parts) {
      if (!isSpread) {
        items.push(evaluate(frame));
        continue;
      }
      const spread = toSpreadable(evaluate(frame));
      for (const item of sandbox ? sandbox.collect(spread, items.length) : spread) items.push(admit(item));
    }
    return items;
  };
}

/** What `...value` goes through. Each item must still be admitted. */
export function toSpreadable(value: unknown): Iterable<unknown> {
  return requireIterable(toReceiver(value, Symbol.iterator));
}

export function compileTemplateLiteral(node: NodeOf<'TemplateLiteral'>, compiler: Compiler): Evaluate {
  const [first = '', ...texts] = node.texts;
  const parts = node.expressions.map((expression) => compiler.compile(expression));
  return (frame) => {
    const { sandbox } = frame;
    const whole = parts.reduce((text, part, index) => {
      const value = part(frame);
      sandbox?.checkCoercion(value);
      return text.concat(value as string, texts[index] as string);
    }, first);
    sandbox?.checkText(whole);
    return whole;
  };
}

/** A regular expression remembers where it last matched, so each evaluation gets its own. */
export function compileRegExp(pattern: RegExp): Evaluate {
  return (frame) => {
    frame.sandbox?.checkRegExp();
    return new RegExp(pattern);
  };
}
