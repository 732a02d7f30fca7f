import { isCode } from '../escape/escapers.ts';
import { listNames } from '../expression/scope.ts';
import { isEmpty } from '../item/empty.ts';
import { LINE_TEMPLATES } from '../template/cache.ts';
import { runEntry, TemplateError } from '../template/error.ts';
import type { Context, TemplateOptions } from '../template/options.ts';
import { render } from '../template/render.ts';
import { suggest } from '../utils/suggest.ts';
import { describe, isIterable, isPlainObject } from '../utils/validate.ts';
import { drawBranches } from './branches.ts';
import { assertClosed, findLayoutEscape, fitEscaped, toPrintableEscaped } from './escaped-cells.ts';
import { type Drawing, readContext, TREE_SCHEMA, type TreeOptions } from './options.ts';
import { writeValue } from './read-columns.ts';
import { assertNotKey } from './row-template.ts';
import { hasNames, isInSomeRow, listItems, listKeys, readField } from './rows.ts';

/**
 * Draws a node and all that is below it. An array is several roots.
 *
 * @example
 * tree({ name: 'src', children: ['index.ts', 'cli.ts'] });
 * // src
 * // ├─ index.ts
 * // └─ cli.ts
 */
export function tree<Node>(
  root: Node | readonly Node[],
  options: TreeOptions<Node> & TemplateOptions = {},
): string {
  const context = readContext(options, TREE_SCHEMA);
  return runEntry(tree, () => prepareTree(root, options, context)?.draw(options.width ?? Infinity) ?? '');
}

/** Gives nothing if there is no root. */
export function prepareTree(root: unknown, options: TreeOptions, context: Context): Drawing | undefined {
  if (root == null || root instanceof Promise) {
    const found = root ? 'a promise. Await it first' : describe(root);
    throw new TypeError(`The root must be a node or an array of nodes, not ${found}.`);
  }
  const roots: readonly unknown[] = Array.isArray(root) ? root : [root];
  const { label = readLabel, children, border } = options;
  if (typeof label === 'string') assertNotKey(label, roots, context);
  if (typeof children === 'string') assertChildrenKey(children, roots);
  if (roots.length === 0) return undefined;

  const writeLabel = (node: unknown): string => {
    if (typeof label === 'string' && hasNames(node)) return fillLabel(label, node, context);
    return writeValue(typeof label === 'string' ? node : label(node), context);
  };
  const listChildren = (node: unknown): readonly unknown[] => {
    const found = typeof children === 'function' ? children(node) : readField(node, children ?? 'children');
    if (found == null || isEmpty(found)) return [];
    return listItems("A node's children", found instanceof Map ? found.values() : found);
  };
  // A label is compiled only if some node can fill it.
  const template =
    typeof label === 'string' && roots.some(hasNames)
      ? LINE_TEMPLATES.get(label, context.placeholders)
      : undefined;
  const escape = findLayoutEscape(context, template);
  const reading = {
    label: (node: unknown) => toPrintableEscaped(writeLabel(node), escape),
    children: listChildren,
    fit: (text: string, room: number) => fitEscaped(text, room, escape),
  };
  return {
    draw: (columns) => drawBranches(roots, { ...reading, border, columns }).join('\n'),
    hasCode: isCode(escape),
  };
}

function fillLabel(label: string, node: object, context: Context): string {
  try {
    const text = render(LINE_TEMPLATES.get(label, context.placeholders), context, node);
    assertClosed(text, context, true);
    return text;
  } catch (error) {
    if (!(error instanceof TemplateError) || error.fault?.missingName === undefined) throw error;
    // The usual advice is about a call's scope, which here is the node.
    const name = error.fault.missingName;
    const fix = suggest(name, listNames(node)) || " If it is optional, set missing: 'empty'.";
    throw new TemplateError('missing', `A node has no field "${name}".${fix}`, error);
  }
}

function readLabel(node: unknown): unknown {
  const label = readField(node, 'label') ?? readField(node, 'name');
  if (label !== undefined || !isPlainObject(node)) return label === undefined ? node : label;
  const [key = 'id'] = Object.keys(node);
  throw new TypeError(`A node has no "label" and no "name". Set the option "label", as in '$<${key}>'.`);
}

/** A root may be a leaf, so an absent key is an error only if the root has a list under a similar key. */
function assertChildrenKey(key: string, roots: readonly unknown[]): void {
  if (isInSomeRow(roots, key)) return;
  const lists = listKeys(roots).filter((other) => roots.some((root) => isIterable(readField(root, other))));
  const fix = suggest(key, lists.map(String));
  if (fix) throw new RangeError(`The root has no field "${key}" for its children.${fix}`);
}
