// Generates the virtual code of a file of JavaScript or TypeScript. Text is only inserted, as in
//   say(((scope) => { …checks… })(copy of the scope), 'the template'), scope)
// A function that is called at once keeps the narrowing around it, and the comma keeps the literal's own type.
import type { AnyNode } from 'acorn';
import { findUses, type TemplateUse } from '../../calls/template-uses.ts';
import { type CallNode, findCallee, isTypeScript } from '../../transform/ast.ts';
import { planCheck } from './call.ts';
import { type Copy, readCopy } from './environment.ts';
import { declareHelper } from './helpers.ts';
import { ParsedFile } from './parsed-file.ts';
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

/** A file that has none of these has no template, and neither sets up a sayer nor passes one on. */
const IS_RELEVANT =
  /["']sayfmt(?:\/global)?["']|\$<|\.(?:set|settings|style|with|but|clone|fork)\(\s*\{|\bexport\s*(?:\*|\{[^{}]*\})\s*from\b/;

/** Gives nothing for a file that has nothing to do with templates, or that cannot be parsed. */
export function generateScript(source: string, name: string): VirtualCode | undefined {
  const file = IS_RELEVANT.test(source) ? ParsedFile.parse(source, name) : undefined;
  if (!file) return undefined;
  const { uses, changes } = findUses(file, (call) =>
    mayHaveTemplate(call, file) ? guessCallee(findCallee(call), file) : undefined,
  );
  const rendered = new Set(uses.flatMap(({ callee, node }) => (callee.kind === 'template' ? node : [])));
  const checks = uses.flatMap((use) =>
    planCheck(use, file, use.callee.kind !== 'template' && rendered.has(use.node)),
  );

  const writer = new Writer();
  const writeCopy = ({ node, isScope }: Copy, template: TemplateInfo): void => {
    const code = readCopy(node, source);
    if (isScope)
      writer.map(
        code,
        { start: node.start, end: node.end },
        { features: ['navigation', 'rename'], guards: [], template },
      );
    else writer.write(code);
  };
  const statementStarts = new Set(
    file.nodes.flatMap(({ type, start }) => (type === 'ExpressionStatement' ? start : [])),
  );
  const insertions: Insertion[] = [];
  const declared = new Set<string>();
  for (const { use, info, copies, writeBody } of checks) {
    const { start, end } = findAnchor(use);
    const parameters = copies.filter(({ after }) => !after);
    const write = (): void => {
      // After a line with no semicolon, a parenthesis would be read as a call of that line.
      if (statementStarts.delete(start)) writer.write('void 0,');
      writer.write(`(((${parameters.map((copy) => copy.name).join()})=>{`);
      writeBody(writer);
      writer.write('})(');
      for (const copy of parameters) {
        writer.write('(');
        writeCopy(copy, info);
        writer.write('),');
      }
      writer.write('),');
    };
    insertions.push(
      { offset: start, rank: source.length - end + 2, write },
      { offset: end, rank: 0, write: () => writer.write(')') },
    );

    for (const copy of copies) {
      if (!copy.after || declared.has(copy.name)) continue;
      declared.add(copy.name);
      const declare = (): void => {
        writer.write(`;const ${copy.name}=(`);
        writeCopy(copy, info);
        writer.write(');');
      };
      insertions.push({ offset: copy.after.end, rank: 1, write: declare });
    }
  }

  let copied = 0;
  const copyUpTo = (end: number): void => {
    if (end > copied) writer.map(source.slice(copied, end), { start: copied, end });
    copied = end;
  };
  for (const insertion of insertions.sort((a, b) => a.offset - b.offset || a.rank - b.rank)) {
    copyUpTo(insertion.offset);
    insertion.write();
  }
  copyUpTo(source.length);
  if (checks.length > 0) writer.write(declareHelper(isTypeScript(name)));

  const { text, mappings, probes } = writer;
  const templates = checks.map(({ info }) => info);
  return new VirtualCode({
    file: name,
    source,
    text,
    mappings,
    probes,
    templates,
    sayers: describeSayers(file, changes),
  });
}

/** Only `$<` marks a literal as a template for a callee that is not known. Other brackets are common in other text. */
function mayHaveTemplate(call: CallNode, file: ParsedFile): boolean {
  if (call.type === 'NewExpression') return false;
  const nodes = call.type === 'CallExpression' ? call.arguments.slice(0, 2) : [call.quasi];
  return nodes
    .map((node) => file.resolve(node))
    .some(({ start, end }) => file.text.slice(start, end).includes('$<'));
}

/** The expression that the checks go before. It must be in the call, where they see what the call sees. */
function findAnchor({ call, node }: TemplateUse): AnyNode {
  if (call.type === 'TaggedTemplateExpression') return call;
  if (call.start <= node.start && node.end <= call.end) return node;
  return call.arguments.find(({ type }) => type !== 'SpreadElement') ?? call;
}
