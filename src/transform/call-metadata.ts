// Decides which metadata each call gets. `CallInfo` and `ShowCallInfo` describe the result.
import type { AnyNode, Identifier } from 'acorn';
import type { Placeholders } from '../template/syntax/delimiters.ts';
import type { Written } from '../template/source.ts';
import { isImport, isUsedAsValue } from './type-only-imports.ts';
import { findNames, readLiterals, readTag } from './literals.ts';
import { writeSite } from './show-metadata.ts';
import { identifyCallee, isChained } from './identify-callee.ts';
import { describeTrace } from './trace-metadata.ts';
import { type CallNode, findCallee, findCore, readKey } from './ast.ts';
import { type MetadataFields, type SourceFile, writeGetters } from './source-file.ts';

/** The names that a literal reads, each with the kind of brackets that it stands in. */
type NameBrackets = ReadonlyMap<string, Placeholders>;

/** Each `new` that may make a `Template` from a literal, with the names that the literal reads. */
type TemplateConstructions = ReadonlyMap<CallNode, NameBrackets>;

export function findTemplateConstructions(
  calls: readonly CallNode[],
  source: SourceFile,
): TemplateConstructions {
  const renders = calls.filter(mayRender);
  const constructions = new Map<CallNode, NameBrackets>();
  for (const call of renders.length > 0 ? calls : []) {
    const [first] = call.type === 'NewExpression' ? call.arguments : [];
    const names = findNames((first && readLiterals(source.bindings.resolve(first))) ?? []);
    if (renders.some((render) => listVisible(names, render, source).length > 0))
      constructions.set(call, names);
  }
  return constructions;
}

/** Returns `undefined` for a call that needs no metadata. */
export function describeCall(
  call: CallNode,
  constructions: TemplateConstructions,
  source: SourceFile,
): MetadataFields | undefined {
  const callee = findCore(findCallee(call));
  const kind = call.type === 'NewExpression' ? undefined : identifyCallee(callee, source);
  if (kind === 'trace') return describeTrace(call, source);
  if (kind && isChained(callee)) return undefined;

  const { at, templates } = readTemplates(call, kind === 'show');
  const names = writeGetters(listVisible(findNames(templates), call, source, kind !== undefined));
  const forRender = mayRender(call)
    ? [...constructions.values()].flatMap((all) => listVisible(all, call, source))
    : [];
  const rendered = writeGetters([...new Set(forRender)]);
  // A clone of `show` from another file needs its site to tell a message from a string.
  const mayShow = kind === 'show' || (names && kind !== 'sayer' && call.type !== 'NewExpression');
  const fields = {
    at: names && String(at),
    names,
    rendered,
    isSource: constructions.has(call) ? 'true' : undefined,
    origin: rendered || constructions.has(call) ? source.runtime : undefined,
    site: mayShow ? writeSite(call, source) : undefined,
  };
  return Object.values(fields).some(Boolean) ? fields : undefined;
}

/** The literal that a sayer or a `Text` would fill, and its index among the arguments. `show` fills every literal. */
function readTemplates(call: CallNode, isShow: boolean): { at: number; templates: Written[] } {
  if (call.type === 'TaggedTemplateExpression') return { at: 0, templates: [readTag(call.quasi)] };
  // After a spread argument the index is unknown, and text from elsewhere could end up with the variables.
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

function listVisible(names: NameBrackets, node: AnyNode, source: SourceFile, isSayfmtCall = false): string[] {
  const visible = [...names].filter(([name, brackets]) => {
    const declared = source.bindings.find(name, node);
    // Bare brackets are common in other text, as in `List<Item>`.
    return declared && (isSayfmtCall || brackets === '$<>' || existsAtRunTime(declared, source));
  });
  return visible.map(([name]) => name);
}

/** TypeScript removes an import that is used only as a type, so a getter for it would throw. */
function existsAtRunTime(declared: Identifier, { isTypeScript, nodes }: SourceFile): boolean {
  return !isTypeScript || !isImport(declared) || isUsedAsValue(declared, nodes);
}
