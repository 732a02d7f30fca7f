// Tells which of sayfmt's functions a callee is, and with which options it was made. Unlike the transform, it must be sure.
import type { AnyNode } from 'acorn';
import type { CallNode } from '../transform/ast.ts';
import { returnsPrinter, type Step, followValue } from '../transform/identify-callee.ts';
import type { ScriptFile } from './script-file.ts';
import { readShape } from './shapes/from-code.ts';
import { createOptionShape, EMPTY, type Shape, UNKNOWN } from './shapes/shape.ts';

export type Kind = 'module' | 'sayer' | 'show' | 'text' | 'template';

/** A value of sayfmt's, or a method of one. */
export interface Callee {
  readonly kind: Kind;
  /** The members that follow, as in `title.set`. It is empty for the value itself. */
  readonly path: string;
  /** The options that it was made with, from the first to the last. */
  readonly layers: readonly Shape[];
  /** The calls that made it and its ancestors. `say` itself has none. */
  readonly makers: readonly CallNode[];
}

const MODULE: Callee = { kind: 'module', path: '', layers: [], makers: [] };
const EXPORTS = new Map<string | undefined, Kind>([
  ['say', 'sayer'],
  ['fmt', 'sayer'],
  ['show', 'show'],
  ['debug', 'show'],
]);

/** The methods of a `Text` that return it, or a copy. */
const RETURNS_TEXT = /^(?:add|addVerbatim|append|extend|insert|replace|readFrom|writeTo|write|copy)$/;

/** The members by which a type is known, for a value that comes from another file. */
export const MARKS: readonly (readonly [Kind, ...string[]])[] = [
  ['show', 'blankLines', 'setFiles', 'prettyprint'],
  ['sayer', 'blankLines', 'setFiles', 'verbatim'],
  ['text', 'addVerbatim', 'writeTo'],
];

export function isPrinter({ kind }: Callee): boolean {
  return kind === 'sayer' || kind === 'show';
}

export function identify(node: AnyNode, file: ScriptFile): Callee | undefined {
  const [origin, ...steps] = followValue(node, file);
  return steps.reduce((callee, step) => callee && advance(callee, step, file), start(origin as Step, file));
}

/** The options that a call of a printer's method gives to that printer or to its clone. */
export function readLayer(method: string, call: CallNode, file: ScriptFile): Shape {
  if (method === 'with') return createOptionShape('scope', readArgument(call, 0, file));
  if (method === 'style') return createOptionShape('styles', readArgument(call, 0, file));
  return /^(?:setFiles|tag|toFile)$/.test(method) ? EMPTY : readArgument(call, 0, file);
}

export function readArgument(call: CallNode, index: number, file: ScriptFile): Shape {
  const args = listArguments(call);
  if (args.slice(0, index + 1).some(({ type }) => type === 'SpreadElement')) return UNKNOWN;
  const node = args[index];
  const isAbsent =
    !node ||
    (node.type === 'Identifier' ? node.name === 'undefined' : node.type === 'Literal' && node.raw === 'null');
  return isAbsent ? EMPTY : readShape(node, file);
}

/** The layers of the arguments `scope, options`, of which the first is at `index`. */
export function readScopeAndOptions(call: CallNode, index: number, file: ScriptFile): Shape[] {
  return [readArgument(call, index + 1, file), createOptionShape('scope', readArgument(call, index, file))];
}

/** The layers of a call of `Text.script`. Of its defaults, only this one changes how a template is read. */
export function readScriptLayers(call: CallNode, file: ScriptFile): Shape[] {
  return [
    createOptionShape('backslashes', { ...UNKNOWN, value: 'keep' }),
    ...readScopeAndOptions(call, 1, file),
  ];
}

export function listArguments(call: CallNode): AnyNode[] {
  return call.type === 'TaggedTemplateExpression' ? [] : call.arguments;
}

function start(origin: Step, { statements }: ScriptFile): Callee | undefined {
  if (origin.type === 'module') return origin.specifier === 'sayfmt' ? MODULE : undefined;
  const isGlobalShow = origin.type === 'variable' && !origin.declared && EXPORTS.get(origin.name) === 'show';
  const hasGlobals = statements.some(
    (statement) => statement.type === 'ImportDeclaration' && statement.source.value === 'sayfmt/global',
  );
  return isGlobalShow && hasGlobals ? { ...MODULE, kind: 'show' } : undefined;
}

/** What a step makes of a value of sayfmt's. */
export function advance(callee: Callee, step: Step, file: ScriptFile): Callee | undefined {
  if (step.type === 'variable')
    return step.declared && !file.isReassigned(step.declared) ? callee : undefined;
  if (step.type === 'call') {
    const [kind, ...layers] = readResult(callee, step.call, file) ?? [];
    return (
      kind && { kind, path: '', layers: [...callee.layers, ...layers], makers: [...callee.makers, step.call] }
    );
  }
  if (step.type !== 'member' || step.key === undefined) return undefined;
  const kind = callee === MODULE ? EXPORTS.get(step.key) : undefined;
  return kind
    ? { ...callee, kind }
    : { ...callee, path: callee.path ? `${callee.path}.${step.key}` : step.key };
}

/** What a call returns, and the options that it adds. */
function readResult(
  { kind, path }: Callee,
  call: CallNode,
  file: ScriptFile,
): [Kind, ...Shape[]] | undefined {
  if (kind === 'text') return RETURNS_TEXT.test(path) ? [kind] : undefined;
  if (kind !== 'module') return returnsPrinter(path) ? [kind, readLayer(path, call, file)] : undefined;
  switch (path) {
    case 'Say':
      return ['sayer', readArgument(call, 0, file)];
    case 'interpolator':
      return ['sayer'];
    case 'Text':
      return ['text', ...readScopeAndOptions(call, 1, file)];
    case 'Text.script':
      return ['text', ...readScriptLayers(call, file)];
    case 'Text.readFrom':
      return ['text', readArgument(call, 1, file)];
    case 'Template':
      return ['template', readArgument(call, 1, file)];
    default:
      return undefined;
  }
}
