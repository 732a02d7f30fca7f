import type { Node } from '../expression/nodes.ts';
import { Fault } from '../utils/fault.ts';

const POSITION = /^(\d*)((?:\.[A-Za-z_$][\w$]*|\[[^\]]+\])*)$/;

/** Reads the `{}`, `{0}`, `{0.name}` and `{0[key]}` of one template, in order. */
export class Positions {
  #next = 0;
  #isNumbered: boolean | undefined;

  /** Gives nothing for any other expression, which is then read as usual. */
  parse(text: string): { node: Node; index: number } | undefined {
    const [, digits, path = ''] = POSITION.exec(text) ?? [];
    if (digits === undefined) return undefined;
    const isNumbered = digits !== '';
    if (isNumbered !== (this.#isNumbered ??= isNumbered)) {
      throw new Fault('syntax', 'This template has both {} and {0}. Number all of them, or none.');
    }
    const index = isNumbered ? Number(digits) : this.#next++;
    let node: Node = { type: 'Hole', index };
    for (const [, name, , key] of path.matchAll(/\.([\w$]+)|\[(['"]?)([^\]]+)\2\]/g)) {
      node = {
        type: 'MemberExpression',
        object: node,
        property: { type: 'Literal', value: name ?? key },
        computed: true,
        optional: false,
      };
    }
    return { node, index };
  }
}
