// The sayers that cross the borders of a file: those that it may have been given, and those that it gives.
import type { AnyNode } from 'acorn';
import { advance, type Callee, identify, readLayer } from '../../calls/callee.ts';
import type { ScriptFile } from '../../calls/script-file.ts';
import { createObjectShape, type Shape, UNKNOWN } from '../../calls/shapes/shape.ts';
import { type Change, selectChanges } from '../../calls/template-uses.ts';
import { findCallee, findCore, readKey } from '../../transform/ast.ts';
import { followValue, returnsPrinter, type Step } from '../../transform/identify-callee.ts';
import type { ExportedSayer, ImportedName, SayerFacts } from './template-info.ts';

/** A callee that may be one of sayfmt's. Only its type can tell. */
export interface Guess extends Callee {
  readonly imported: ImportedName | undefined;
}

const PRINTER_METHOD = /^(?:title|sep|box|status|table|tree|positional|set|settings|style)$/;
const TEXT_METHOD = /^(?:add|append|extend|insert)$/;
/** The options that decide what is a mistake in a template. */
const DECIDING = ['scope', 'missing', 'placeholders', 'conversions', 'styles'];
/** No object has it, so a shape that may have it may have any member. */
const NO_KEY = '\0';

/** Follows a value back through the variables and the clones that this file shows, and takes the rest for a sayer. */
export function guessCallee(node: AnyNode, file: ScriptFile): Guess | undefined {
  const steps = followValue(node, file);
  const method = readMember(steps.at(-1));
  const kind = TEXT_METHOD.test(method) ? 'text' : 'sayer';
  let root = steps.length - (kind === 'text' || PRINTER_METHOD.test(method) ? 1 : 0);
  while (root > 1) {
    const step = steps[root - 1] as Step;
    if (step.type === 'variable' && step.declared && !file.isReassigned(step.declared)) root--;
    else if (kind === 'sayer' && step.type === 'call' && returnsPrinter(readMember(steps[root - 2])))
      root -= 2;
    else break;
  }
  const callee = steps
    .slice(root)
    .reduce<Callee | undefined>((from, step) => from && advance(from, step, file), {
      kind,
      path: '',
      layers: [],
      makers: [],
    });
  return callee && { ...callee, imported: readImport(steps.slice(0, root)) };
}

export function isGuess(callee: Callee): callee is Guess {
  return 'imported' in callee;
}

export function isOpen(shape: Shape): boolean {
  return shape.member(NO_KEY) !== undefined;
}

export function describeSayers(file: ScriptFile, changes: readonly Change[]): SayerFacts {
  const exports = new Map<string, ExportedSayer>();
  const reexports: string[] = [];
  const add = (name: string, node: AnyNode): void => {
    const callee = identify(node, file) ?? guessCallee(node, file);
    const base = callee && isGuess(callee) ? callee.imported : undefined;
    if (callee?.path !== '' || (isGuess(callee) && !base)) return;
    exports.set(name, {
      base,
      layers: callee.layers.map(detach),
      changes: selectChanges(changes, callee).map(detach),
    });
  };
  for (const statement of file.statements) {
    if (statement.type === 'ExportAllDeclaration' && !statement.exported)
      reexports.push(String(statement.source.value));
    if (statement.type === 'ExportDefaultDeclaration') add('default', statement.declaration);
    if (statement.type !== 'ExportNamedDeclaration') continue;
    const { declaration, specifiers, source } = statement;
    for (const { id } of declaration?.type === 'VariableDeclaration' ? declaration.declarations : [])
      if (id.type === 'Identifier') add(id.name, id);
    for (const { local, exported } of specifiers) {
      if (local.type !== 'Identifier' || exported.type !== 'Identifier') continue;
      const specifier = String(source?.value);
      const base = specifier === 'sayfmt' ? undefined : { specifier, name: local.name };
      if (source) exports.set(exported.name, { base, layers: [], changes: [] });
      else add(exported.name, local);
    }
  }
  const everywhere = changes.flatMap(([maker, change]) => (maker ? [] : change));
  return { changes: [...everywhere, ...listForeignChanges(file)].map(detach), exports, reexports };
}

/** The options that `log.set({ scope })` gives a sayer from elsewhere. They are taken to reach every sayer. */
function listForeignChanges(file: ScriptFile): Shape[] {
  return file.calls.flatMap((call) => {
    const callee = findCore(findCallee(call));
    const method = readKey(callee) ?? '';
    const isChange = /^(?:set|settings|style)$/.test(method) && call.type === 'CallExpression';
    if (
      !isChange ||
      file.resolve(call.arguments[0] ?? call).type !== 'ObjectExpression' ||
      identify(callee, file)
    )
      return [];
    const change = readLayer(method, call, file);
    return DECIDING.some((option) => change.keys().includes(option)) ? change : [];
  });
}

/** A copy of a sayer's options that keeps no syntax tree alive. */
function detach(options: Shape): Shape {
  const copy = (shape: Shape, keys: readonly string[], copyMember: (member: Shape) => Shape): Shape => {
    const members = keys.map((key) => [key, copyMember(shape.member(key) ?? UNKNOWN)] as const);
    const known = createObjectShape(members.map(([key, member]) => [key, createConstant(member)]));
    return { ...known, value: shape.value, ...(isOpen(shape) && { member: createOpenReader(known) }) };
  };
  const keys = options.keys().filter((key) => DECIDING.includes(key));
  return copy(options, keys, (table) => copy(table, table.keys(), () => UNKNOWN));
}

// These two are apart, since a closure that is made inside `detach` would hold its variables.
function createConstant(shape: Shape): () => Shape {
  return () => shape;
}

function createOpenReader(known: Shape): Shape['member'] {
  return (key) => known.member(key) ?? UNKNOWN;
}

/** For a default import, a named one, and a member of a namespace. */
function readImport([origin, ...rest]: readonly Step[]): ImportedName | undefined {
  const links = rest.filter(({ type }) => type !== 'variable');
  if (origin?.type !== 'module' || typeof origin.specifier !== 'string' || links.length > 1) return undefined;
  const name = links.length === 0 ? 'default' : readMember(links[0]);
  return name === '' ? undefined : { specifier: origin.specifier, name };
}

function readMember(step: Step | undefined): string {
  return (step?.type === 'member' && step.key) || '';
}
