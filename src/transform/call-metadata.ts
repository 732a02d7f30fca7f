// Decides what each call is handed. `Caller` and `ShowCaller` describe the result.
import type { AnyNode, Identifier } from 'acorn';
import type { Placeholders } from '../template/delimiters.ts';
import type { Written } from '../template/source.ts';
import { isImport, isUsedAsValue } from './type-only-imports.ts';
import { findNames, readLiterals, readTag } from './literals.ts';
import { writeSite } from './show-metadata.ts';
import { findTool, isChained } from './identify-callee.ts';
import { describeTrace } from './trace-metadata.ts';
import { type Call, findCallee, findCore, readKey } from './ast.ts';
import { type Fields, type Unit, writeReaders } from './source-file.ts';

/** Names, each with the brackets in which it is read. */
type Names = ReadonlyMap<string, Placeholders>;

/** Each `new` that may make a `Template` of a literal source, with the names that a render could lend it. */
type Sources = ReadonlyMap<Call, Names>;

export function findSources(calls: readonly Call[], unit: Unit): Sources {
  const renders = calls.filter(mayRender);
  const sources = new Map<Call, Names>();
  for (const call of renders.length > 0 ? calls : []) {
    const [first] = call.type === 'NewExpression' ? call.arguments : [];
    const names = findNames((first && readLiterals(unit.bindings.resolve(first))) ?? []);
    if (renders.some((render) => listVisible(names, render, unit).length > 0)) sources.set(call, names);
  }
  return sources;
}

/** Gives nothing for a call that could use nothing. */
export function describeCall(call: Call, sources: Sources, unit: Unit): Fields | undefined {
  const callee = findCore(findCallee(call));
  const tool = call.type === 'NewExpression' ? undefined : findTool(callee, unit);
  if (tool === 'trace') return describeTrace(call, unit);
  if (tool && isChained(callee)) return undefined;

  const { at, templates } = readTemplates(call, tool === 'show');
  const names = writeReaders(listVisible(findNames(templates), call, unit, tool !== undefined));
  const lent = mayRender(call) ? [...sources.values()].flatMap((all) => listVisible(all, call, unit)) : [];
  const rendered = writeReaders([...new Set(lent)]);
  // A clone of `show` from another file needs its site to tell a message from a string.
  const mayShow = tool === 'show' || (names && tool !== 'sayer' && call.type !== 'NewExpression');
  const fields = {
    at: names && String(at),
    names,
    rendered,
    isSource: sources.has(call) ? 'true' : undefined,
    origin: rendered || sources.has(call) ? unit.runtime : undefined,
    site: mayShow ? writeSite(call, unit) : undefined,
  };
  return Object.values(fields).some(Boolean) ? fields : undefined;
}

/** The literal that a sayer or a `Text` would fill, and its index. Any literal is a message to `show`. */
function readTemplates(call: Call, isShow: boolean): { at: number; templates: Written[] } {
  if (call.type === 'TaggedTemplateExpression') return { at: 0, templates: [readTag(call.quasi)] };
  // After a spread, the literal may be at any index, and a text from elsewhere at this one.
  const isInsertion =
    readKey(findCore(call.callee)) === 'insert' && call.arguments[0]?.type !== 'SpreadElement';
  const at = isInsertion ? 1 : 0;
  const own = readLiterals(call.arguments[at]);
  if (!isShow) return { at, templates: own ?? [] };
  return { at: own ? at : -1, templates: call.arguments.flatMap((node) => readLiterals(node) ?? []) };
}

function mayRender(call: Call): boolean {
  return (
    call.type === 'CallExpression' &&
    /^(?:render|renderAll|check)$/.test(readKey(findCore(call.callee)) ?? '')
  );
}

function listVisible(names: Names, node: AnyNode, unit: Unit, isOurs = false): string[] {
  const visible = [...names].filter(([name, style]) => {
    const declared = unit.bindings.find(name, node);
    // Bare brackets are common in other text, as in `List<Item>`.
    return declared && (isOurs || style === '$<>' || exists(declared, unit));
  });
  return visible.map(([name]) => name);
}

function exists(declared: Identifier, { isTypeScript, nodes }: Unit): boolean {
  return !isTypeScript || !isImport(declared) || isUsedAsValue(declared, nodes);
}
