import type { Node } from './nodes.ts';

/** Turns the parts of an expression into closures, or into the code of a module. */
export interface Translator<Result> {
  /** Gives -1 for a name that is not local. */
  slotOf(name: string): number;
  /** With `isLenient`, a name that is not in scope is undefined, as it is after `typeof` and before `??`. */
  compile(node: Node, isLenient?: boolean): Result;
  /** As `compile`, for a node that is used as a function or a namespace, which data never is. */
  compileCallee(node: Node, isLenient?: boolean): Result;
  /** The items of an array, or the arguments of a call. */
  compileList(elements: readonly Node[], startsWithCallback?: boolean): Result;
}
