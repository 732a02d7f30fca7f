// Generates the virtual code of a file of JavaScript or TypeScript. Text is only inserted, as in
//   say((((scope) => { …checks… })(a copy of the scope), 'the template'), scope)
// A function that is called at once keeps the narrowing around it, and the comma keeps the literal's own type.
import type { AnyNode } from 'acorn';
import { findUses, type TemplateUse } from '../../calls/template-uses.ts';
import { type CallNode, findCallee, isTypeScript } from '../../transform/ast.ts';
import { type Check, planCheck } from './call.ts';
import { type Copy, readCopy } from './environment.ts';
import { declareHelper } from './helpers.ts';
import type { ParsedFile } from './parsed-file.ts';
import { parseWithRepairs, type Repaired } from './repair.ts';
import { describeSayers, guessCallee } from './sayers.ts';
import type { TemplateInfo } from './template-info.ts';
import { VirtualCode } from './virtual-code.ts';
import { Writer } from './writer.ts';

interface Insertion {
  readonly offset: number;
  /** Among those at one offset, the lower comes first. */
  readonly rank: number;
  write(): void;
}

/** Gives nothing for a file that cannot be parsed. */
export function generateScript(source: string, name: string): VirtualCode | undefined {
  const repaired = parseWithRepairs(source, name);
  if (!repaired) return undefined;
  const { file, text: parsed, patch } = repaired;
  const { uses, changes } = findUses(file, (call) =>
    mayHaveTemplate(call, file) ? guessCallee(findCallee(call), file) : undefined,
  );
  const rendered = new Set(uses.flatMap(({ callee, node }) => (callee.kind === 'template' ? node : [])));
  const checks = uses
    .flatMap((use) => planCheck(use, file, use.callee.kind !== 'template' && rendered.has(use.node)))
    // To TypeScript, what follows a literal that is not closed is no code either.
    .filter(({ info }) => !patch || info.span.end <= patch.offset);

  const writer = new Writer();
  const statements = file.nodes.filter(({ type }) => type === 'ExpressionStatement');
  const statementStarts = new Set(statements.map(({ start }) => start));
  const declared = new Set<string>();
  writeWithInsertions(repaired, writer, [
    ...checks.flatMap((check) => wrapAnchor(check, parsed, statementStarts, writer)),
    ...checks.flatMap((check) => declareCopies(check, parsed, declared, writer)),
  ]);
  if (checks.length > 0) writer.write(declareHelper(isTypeScript(name)));

  const { text, mappings, probes } = writer;
  const templates = checks.map(({ info }) => info);
  const sayers = describeSayers(file, changes);
  return new VirtualCode({ file: name, source, text, mappings, probes, templates, sayers });
}

/** Only `$<` marks a literal as a template for a callee that is not known. Other brackets are common in other text. */
function mayHaveTemplate(call: CallNode, file: ParsedFile): boolean {
  if (call.type === 'NewExpression') return false;
  const nodes = call.type === 'CallExpression' ? call.arguments.slice(0, 2) : [call.quasi];
  return nodes
    .map((node) => file.resolve(node))
    .some(({ start, end }) => file.text.slice(start, end).includes('$<'));
}

function wrapAnchor(check: Check, text: string, statementStarts: Set<number>, writer: Writer): Insertion[] {
  const { start, end } = findAnchor(check.use);
  const parameters = check.copies.filter(({ after }) => !after);
  function open(): void {
    // After a line with no semicolon, a parenthesis would be read as a call of that line.
    if (statementStarts.delete(start)) writer.write('void 0,');
    writer.write(`(((${parameters.map(({ name }) => name).join()})=>{`);
    check.writeBody(writer);
    writer.write('})(');
    for (const copy of parameters) writeCopy(copy, ',', check.info, text, writer);
    writer.write('),');
  }
  return [
    { offset: start, rank: text.length - end + 2, write: open },
    { offset: end, rank: 0, write: () => writer.write(')') },
  ];
}

/** The expression that the checks go before. It must be in the call, where they see what the call sees. */
function findAnchor({ call, node }: TemplateUse): AnyNode {
  if (call.type === 'TaggedTemplateExpression') return call;
  if (call.start <= node.start && node.end <= call.end) return node;
  return call.arguments.find(({ type }) => type !== 'SpreadElement') ?? call;
}

/** Many calls may share a sayer's scope, and `declared` has the names of those that already have a copy. */
function declareCopies(
  { copies, info }: Check,
  text: string,
  declared: Set<string>,
  writer: Writer,
): Insertion[] {
  return copies.flatMap((copy) => {
    if (!copy.after || declared.has(copy.name)) return [];
    declared.add(copy.name);
    function write(): void {
      writer.write(`;const ${copy.name}=`);
      writeCopy(copy, ';', info, text, writer);
    }
    return { offset: copy.after.end, rank: 1, write };
  });
}

function writeCopy(
  { node, isScope }: Copy,
  after: string,
  template: TemplateInfo,
  text: string,
  writer: Writer,
): void {
  const { start, end } = node;
  const code = readCopy(node, text);
  writer.write('(');
  if (isScope) writer.map(code, { start, end }, { features: ['navigation', 'rename'], guards: [], template });
  else writer.write(code);
  writer.write(`)${after}`);
}

function writeWithInsertions({ text, patch }: Repaired, writer: Writer, insertions: Insertion[]): void {
  const from = patch?.offset ?? text.length;
  const to = from + (patch?.text.length ?? 0);
  let copied = 0;
  function copyUpTo(offset: number, shift: number): void {
    if (offset <= copied) return;
    writer.map(text.slice(copied, offset), { start: copied - shift, end: offset - shift });
    copied = offset;
  }
  function writeUpTo(offset: number): void {
    copyUpTo(Math.min(offset, from), 0);
    writer.write(text.slice(copied, Math.min(offset, to)));
    copied = Math.max(copied, Math.min(offset, to));
    copyUpTo(offset, to - from);
  }
  for (const insertion of insertions.sort((a, b) => a.offset - b.offset || a.rank - b.rank)) {
    writeUpTo(insertion.offset);
    insertion.write();
  }
  writeUpTo(text.length);
}
