// Decides what each call is handed. `CallInfo` and `ShowCallInfo` describe the result.
import type { AnyNode, Identifier } from 'acorn';
import type { Placeholders } from '../template/delimiters.ts';
import type { Written } from '../template/source.ts';
import { isImport, isUsedAsValue } from './type-only-imports.ts';
import { findNames, readLiterals, readTag } from './literals.ts';
import { writeSite } from './show-metadata.ts';
import { findTool, isChained } from './identify-callee.ts';
import { describeTrace } from './trace-metadata.ts';
import { type CallNode, findCallee, findCore, readKey } from './ast.ts';
import { type MetadataFields, type SourceFile, writeGetters } from './source-file.ts';

/** Names, each with the brackets in which it is read. */
type NameBrackets = ReadonlyMap<string, Placeholders>;

/** Each `new` that may make a `Template` of a literal source, with the names that a render could lend it. */
type Sources = ReadonlyMap<CallNode, NameBrackets>;

export function findSources(calls: readonly CallNode[], unit: SourceFile): Sources {
  const renders = calls.filter(mayRender);
  const sources = new Map<CallNode, NameBrackets>();
  for (const call of renders.length > 0 ? calls : []) {
    const [first] = call.type === 'NewExpression' ? call.arguments : [];
    const names = findNames((first && readLiterals(unit.bindings.resolve(first))) ?? []);
    if (renders.some((render) => listVisible(names, render, unit).length > 0)) sources.set(call, names);
  }
  return sources;
}

/** Gives nothing for a call that could use nothing. */
export function describeCall(call: CallNode, sources: Sources, unit: SourceFile): MetadataFields | undefined {
  const callee = findCore(findCallee(call));
  const tool = call.type === 'NewExpression' ? undefined : findTool(callee, unit);
  if (tool === 'trace') return describeTrace(call, unit);
  if (tool && isChained(callee)) return undefined;

  const { at, templates } = readTemplates(call, tool === 'show');
  const names = writeGetters(listVisible(findNames(templates), call, unit, tool !== undefined));
  const lent = mayRender(call) ? [...sources.values()].flatMap((all) => listVisible(all, call, unit)) : [];
  const rendered = writeGetters([...new Set(lent)]);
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
function readTemplates(call: CallNode, isShow: boolean): { at: number; templates: Written[] } {
  if (call.type === 'TaggedTemplateExpression') return { at: 0, templates: [readTag(call.quasi)] };
  // After a spread, the literal may be at any index, and a text from elsewhere at this one.
  const isInsertion =
    readKey(findCore(call.callee)) === 'insert' && call.arguments[0]?.type !== 'SpreadElement';
  const at = isInsertion ? 1 : 0;
  const own = readLiterals(call.arguments[at]);
  if (!isShow) return { at, templates: own ?? [] };
  return { at: own ? at : -1, templates: call.arguments.flatMap((node) => readLiterals(node) ?? []) };
}

function mayRender(call: CallNode): boolean {
  return (
    call.type === 'CallExpression' &&
    /^(?:render|renderAll|check)$/.test(readKey(findCore(call.callee)) ?? '')
  );
}

function listVisible(names: NameBrackets, node: AnyNode, unit: SourceFile, isOurs = false): string[] {
  const visible = [...names].filter(([name, style]) => {
    const declared = unit.bindings.find(name, node);
    // Bare brackets are common in other text, as in `List<Item>`.
    return declared && (isOurs || style === '$<>' || exists(declared, unit));
  });
  return visible.map(([name]) => name);
}

function exists(declared: Identifier, { isTypeScript, nodes }: SourceFile): boolean {
  return !isTypeScript || !isImport(declared) || isUsedAsValue(declared, nodes);
}
