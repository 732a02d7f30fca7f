import { parseStack, type StackFrame } from '../callsite/stack-frames.ts';
import { stripStyles } from '../layout/ansi.ts';
import { width } from '../layout/width.ts';
import { readError } from '../pretty/builtin-types.ts';
import { CHARACTERS_PER_ITEM } from '../pretty/custom-printers.ts';
import { isNative } from '../pretty/own-text.ts';
import { PrettyBuilder } from '../pretty/pretty-builder.ts';
import { printTree } from '../pretty/print-tree.ts';
import { escapeControls } from '../pretty/quote.ts';
import { findDescriptor, kindOf } from '../pretty/reflect.ts';
import { printFlat, type Room, type Tree, type TreeEntry } from '../pretty/tree.ts';
import { abbreviate } from '../utils/validate.ts';
import { printErrorStack } from './stack.ts';

/** Prints each error in a value as its message, with its stack and its fields on the lines below. */
export class ErrorReportBuilder extends PrettyBuilder {
  protected override buildKind(object: object): Tree {
    const tree = super.buildKind(object);
    if ('text' in tree || !(object instanceof Error || kindOf(object) === 'Error')) return tree;
    const { title, message } = readError(object as Error, this.classNameOf(object));
    const frames = readFrames(object, message);
    // The error of `Promise.any` has no frames, but its members have.
    const needsLines = frames.length > 0 || tree.width === Infinity;
    if (!needsLines || typeof message !== 'string') return tree;
    // The first entry is the message.
    const wrap = (room: Room): string[] => this.#report(title, message, frames, tree.entries.slice(1), room);
    return { text: printFlat(tree), width: Infinity, isBlock: true, wrap };
  }

  #report(
    title: string,
    message: string,
    frames: readonly StackFrame[],
    fields: readonly TreeEntry[],
    { columns, indent }: Room,
  ): string[] {
    const inner = columns - width(indent);
    const limit = Math.max(1, this.maxItems) * CHARACTERS_PER_ITEM;
    const shown = stripStyles(abbreviate(message, limit)).trimEnd();
    const [first, ...rest] = shown.split(/\r?\n/).map(escapeControls);
    const printField = ({ key, link, value }: TreeEntry): string[] =>
      printTree(value, { columns: inner, indent, head: key ? printFlat(key) + link : '' }).split('\n');
    const below = [...rest, ...printErrorStack(this, frames, inner, indent), ...fields.flatMap(printField)];
    const heading = this.token('error', escapeControls(title)).text + (first ? `: ${first}` : '');
    return [heading, ...below.map((line) => line && indent + line)];
  }
}

function readFrames(error: object, message: unknown): StackFrame[] {
  // V8 writes the stack when it is first read, and for that it runs any getter of `name` or `message`.
  // Newer versions of V8, and Firefox, keep the stack behind a getter of their own.
  const descriptor: { value?: unknown; get?: () => unknown } = findDescriptor(error, 'stack') ?? {};
  const stack = descriptor.get && isNative(descriptor.get) ? descriptor.get.call(error) : descriptor.value;
  if (typeof stack !== 'string') return [];
  // V8 starts the stack with the message, whose lines may look like frames.
  return parseStack(typeof message === 'string' ? `${stack}\n`.replace(`: ${message}\n`, '\n') : stack);
}
