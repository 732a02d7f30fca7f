import type { Compiler } from '../../expression/compile.ts';
import type { Node } from '../../expression/nodes.ts';
import { listFreeNames } from '../../expression/walk.ts';
import { Fault } from '../../utils/fault.ts';
import type { Component } from '../compiled.ts';

/** The components in sight at the place that is being compiled. */
export class Components {
  /** The name of every component so far, in sight or not. */
  readonly names = new Set<string>();
  readonly #stack: Component[] = [];
  #byName: Map<string, Component[]> | undefined;

  get count(): number {
    return this.#stack.length;
  }

  add(component: Component): void {
    const { name } = component;
    this.names.add(name);
    this.#stack.push(component);
    this.#byName ??= new Map();
    if (!this.#byName.get(name)?.push(component)) this.#byName.set(name, [component]);
  }

  /** Puts all but the first `count` out of sight, and returns those. */
  truncate(count: number): Component[] {
    const removed = this.#stack.splice(count);
    for (const { name } of removed) this.#byName?.get(name)?.pop();
    return removed;
  }

  /** A local name that is declared after a component hides it. */
  find(name: string, compiler: Compiler): Component | undefined {
    const component = this.#byName?.get(name)?.at(-1);
    return component && compiler.slotOf(name) < component.content.firstSlot ? component : undefined;
  }

  assertUnused(node: Node, compiler: Compiler): void {
    const use =
      this.count > 0 ? listFreeNames(node).find(({ name }) => this.find(name, compiler)) : undefined;
    if (!use) return;
    const fix = `Print it with #include ${use.name}(…), or with #embed if you give it a body. To name a value, use #let.`;
    throw new Fault('syntax', `"${use.name}" is a component, and not a value. ${fix}`, use.start);
  }
}
