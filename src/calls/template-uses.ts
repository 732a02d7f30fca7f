// Finds the places where a file hands sayfmt a template.
import type { AnyNode } from 'acorn';
import type { Backslashes } from '../template/source.ts';
import { type CallNode, findCallee, readKey, unwrap } from '../transform/ast.ts';
import { CallOptions } from './call-options.ts';
import {
  type Callee,
  identify,
  isPrinter,
  listArguments,
  readArgument,
  readLayer,
  readScopeAndOptions,
  readScriptLayers,
} from './callee.ts';
import type { ScriptFile } from './script-file.ts';
import { readShape } from './shapes/from-code.ts';
import { createNamesShape, createOptionShape, type Shape, UNKNOWN } from './shapes/shape.ts';

/** A template, and one call that reads or fills it. */
export interface TemplateUse {
  readonly call: CallNode;
  readonly callee: Callee;
  /** The argument that is the template, or the literal of a tag. */
  readonly node: AnyNode;
  readonly options: CallOptions;
  readonly isPositional: boolean;
  /** Whether the transform would pass it the caller's variables. */
  readonly seesVariables: boolean;
  /** The shape of a `${}` value or a positional one. Gives nothing if the call has none at that index. */
  readonly readValue: (index: number) => Shape | undefined;
}

/** Options that a call may set, and the call that made the printer which gets them. `say` and the defaults have none. */
export type Change = readonly [maker: CallNode | undefined, options: Shape];

/** An argument that is a template, the options that its call adds, and whether it can see variables. */
type Found = readonly [node: AnyNode | undefined, layers: readonly Shape[], seesVariables?: boolean];

const ANY_SCOPE = createOptionShape('scope', UNKNOWN);
const CHANGES = /^(?:(?:\w+\.)?set|settings|style|prettyprint)$/;
/** What a function that is handed a printer may add to it. */
const HANDED_OVER = createNamesShape(['scope', 'styles', 'conversions']);

/** `identifyOther` is asked about each call whose callee cannot be followed to an import of sayfmt. */
export function findUses(
  file: ScriptFile,
  identifyOther: (call: CallNode) => Callee | undefined,
): { uses: TemplateUse[]; changes: Change[] } {
  const callees = new Map(file.calls.map((call) => [call, identify(findCallee(call), file)]));
  const changes = [...callees].flatMap(([call, callee]) => listChanges(call, callee, file));
  const uses = [...callees].flatMap(([call, traced]) => {
    const callee = traced ?? identifyOther(call);
    if (!callee) return [];
    const { path } = callee;
    const changed = selectChanges(changes, callee);
    const values =
      call.type === 'TaggedTemplateExpression' ? call.quasi.expressions : call.arguments.slice(1);
    const isSpread = values.some(({ type }) => type === 'SpreadElement');
    const readValue = (index: number): Shape | undefined =>
      isSpread ? UNKNOWN : values[index] && readShape(values[index], file);

    return findTemplates(call, callee, file).flatMap(([node, layers, getsVariables = false]) => {
      const options = new CallOptions([...callee.layers, ...layers], changed, file.settings);
      if (!node || options.isOff('interpolate')) return [];
      // An array is lines to a `Text`, and a value to all others.
      const takesLines = callee.kind === 'text' || path === 'Text' || path === 'Text.script';
      if (!takesLines && file.resolve(node).type === 'ArrayExpression') return [];
      // Only a `Template` reads variables with a source that a variable holds.
      const seesVariables =
        getsVariables && (callee.kind === 'template' || unwrap(node).type !== 'Identifier');
      return { call, callee, node, options, isPositional: path === 'positional', seesVariables, readValue };
    });
  });
  return { uses, changes };
}

/** How a tag would read its backslashes. If that is unknown they count as kept, since then none is a mistake. */
export function findBackslashes({ callee, options }: TemplateUse): Backslashes {
  const isText = callee.kind === 'text' || callee.path === 'Text.script';
  return isText && !options.hasDefault('backslashes', 'read') ? 'keep' : 'read';
}

/** A change to `say` or to the defaults may reach any call, and one to a clone reaches its descendants. */
export function selectChanges(changes: readonly Change[], { makers }: Callee): Shape[] {
  return changes.filter(([maker]) => !maker || makers.includes(maker)).map(([, change]) => change);
}

/** The changes that a call may make to printers. */
function listChanges(call: CallNode, callee: Callee | undefined, file: ScriptFile): Change[] {
  // `set` and `style` return the printer that they change, so they have not made it.
  const findMaker = ({ makers }: Callee): CallNode | undefined =>
    makers.findLast(
      (maker) => !/^(?:set|setFiles|style|toFile|prettyprint)$/.test(readKey(findCallee(maker)) ?? ''),
    );
  if (callee)
    return CHANGES.test(callee.path) ? [[findMaker(callee), readLayer(callee.path, call, file)]] : [];
  return listArguments(call).flatMap((argument) => {
    const printer = identify(argument, file);
    // `say` itself is mostly handed over as a callback, and the lint settings list what other files add to it.
    const maker = printer?.path === '' && isPrinter(printer) && findMaker(printer);
    return maker ? [[maker, HANDED_OVER] as const] : [];
  });
}

function findTemplates(call: CallNode, callee: Callee, file: ScriptFile): Found[] {
  const { kind, path } = callee;
  const args = listArguments(call);
  const isTag = call.type === 'TaggedTemplateExpression';
  const at = (index: number, layers: Shape[]): Found[] => [[isTag ? call.quasi : args[index], layers, true]];

  if (kind === 'show' && /^(?:|format|exit)$/.test(path)) return isTag ? at(0, []) : listMessages(args, file);
  if (kind === 'sayer' ? /^(?:|status)$/.test(path) : kind === 'text' && /^(?:add|append|extend)$/.test(path))
    return at(0, readScopeAndOptions(call, 1, file));
  if (kind === 'text' && path === 'insert') return at(1, readScopeAndOptions(call, 2, file));
  if (isPrinter(callee) && /^(?:title|sep|box)$/.test(path)) return at(0, [readArgument(call, 1, file)]);
  if (isPrinter(callee) && path === 'positional') return [[args[0], []]];
  if (path === 'table' || path === 'tree') return listRowTemplates(call, path, file);
  if (kind === 'module' && path === 'Text') return at(0, readScopeAndOptions(call, 1, file));
  if (kind === 'module' && path === 'Text.script') return at(0, readScriptLayers(call, file));
  if (kind === 'module' && path === 'Template') return [[args[0], [readArgument(call, 1, file), ANY_SCOPE]]];
  if (kind !== 'template' || !/^(?:render|renderAll|check)$/.test(path)) return [];
  const given = readArgument(call, 0, file);
  // `check` is there to be given a scope that does not fit.
  const scope = path === 'check' ? UNKNOWN : path === 'renderAll' ? given.item() : given;
  return [
    [
      listArguments(callee.makers[0] as CallNode)[0],
      [readArgument(call, 1, file), createOptionShape('scope', scope)],
      true,
    ],
  ];
}

/** To `show`, only a lone string literal is a template, and only an object literal after it a scope. */
function listMessages(args: readonly AnyNode[], file: ScriptFile): Found[] {
  return args.map(unwrap).flatMap((node, index): Found[] => {
    if (node.type !== 'Literal' && (node.type !== 'TemplateLiteral' || node.expressions.length > 0))
      return [];
    const next = args[index + 1];
    const hasScope = next && unwrap(next).type === 'ObjectExpression';
    return [[node, hasScope ? [createOptionShape('scope', readShape(next, file))] : [], true]];
  });
}

/** The templates among the options of a table or a tree. */
function listRowTemplates(call: CallNode, path: 'table' | 'tree', file: ScriptFile): Found[] {
  const listValues = (node: AnyNode | undefined, key?: string): AnyNode[] => {
    const held = node && file.resolve(node);
    return (held?.type === 'ObjectExpression' ? held.properties : []).flatMap((property) =>
      property.type === 'Property' && (!key || readKey(property) === key) ? [property.value] : [],
    );
  };
  const given = listArguments(call)[1];
  const options = readArgument(call, 1, file);
  // The nodes below the root may have other fields than it has.
  if (path === 'tree') return listValues(given, 'label').map((label) => [label, [options, ANY_SCOPE]]);

  const row = readArgument(call, 0, file).item();
  const toLayers = (...scopes: Shape[]): Shape[] => [
    options,
    ...scopes.map((scope) => createOptionShape('scope', scope)),
  ];
  const cellLayers = toLayers(createOptionShape('row', row), row);
  // A footer gets an array, whatever iterable the table was given.
  const footerLayers = toLayers(
    createOptionShape('rows', {
      ...UNKNOWN,
      item: () => row,
      code: row.code && { ...row.code, part: 'items' },
    }),
  );
  return listValues(listValues(given, 'columns')[0]).flatMap((column): Found[] => [
    ...[column, ...listValues(column, 'value')].map((node): Found => [node, cellLayers]),
    [listValues(column, 'footer')[0], footerLayers],
  ]);
}
