// Plans the checks of the templates of one call.
import type { AnyNode } from 'acorn';
import { describeUse } from '../../calls/knowledge.ts';
import { listUseLiterals, type Literal } from '../../calls/literal.ts';
import type { ScriptFile } from '../../calls/script-file.ts';
import type { TemplateUse } from '../../calls/template-uses.ts';
import type { Knowledge } from '../../template/check.ts';
import type { Source } from '../../template/source.ts';
import { BRACKETS, type Placeholders } from '../../template/syntax/delimiters.ts';
import { findCallee, findCore } from '../../transform/ast.ts';
import { attempt } from '../../utils/attempt.ts';
import { BlockWriter } from './blocks.ts';
import { CallEnvironment, type Copy } from './environment.ts';
import { listMistakes, type Mistake, writeMistakes } from './mistakes.ts';
import { isGuess } from './sayers.ts';
import { createInfo, findStrictness, type TemplateInfo } from './template-info.ts';
import { readTokens, type Token } from './tokens.ts';
import type { Writer } from './writer.ts';

export interface Check {
  readonly use: TemplateUse;
  readonly info: TemplateInfo;
  readonly copies: readonly Copy[];
  readonly writeBody: (writer: Writer) => void;
}

/** With `isRendered`, it is the call that makes a `Template`, and the calls that fill that will check its expressions. */
export function planCheck(use: TemplateUse, file: ScriptFile, isRendered: boolean): Check[] {
  return listUseLiterals(use, file).flatMap((literal) => {
    // Only a foreign tag can mean an escape that JavaScript cannot read.
    const source = attempt(() => literal.read());
    const candidates: readonly Placeholders[] = use.isPositional ? ['{}'] : use.options.brackets;
    // Options that are unknown are taken to leave the brackets as they are.
    const possible = use.options.isGiven('placeholders') ? candidates : candidates.slice(0, 1);
    const placeholders = possible.find((kind) => source?.text.includes(BRACKETS[kind].open));
    if (!source || !placeholders) return [];

    const tokens = use.isPositional ? [] : readTokens(source, BRACKETS[placeholders]);
    const environment = new CallEnvironment(use, file);
    const info = describeTemplate(use, literal, source, placeholders);
    const subject = { literal, source, tokens, info, environment };
    const knowledge = { ...describeUse(use, file, createFormatTest(use, tokens)), placeholders };
    const isSyntax = ({ exemption }: Mistake): boolean => exemption?.option === 'placeholders';
    const mistakes = listMistakes(subject, knowledge, use.isPositional ? 'positional' : 'line').filter(
      (mistake) => candidates.length === 1 || !isSyntax(mistake),
    );
    const owner = isGuess(use.callee) ? environment.copy(findOwner(use), 'Callee') : undefined;
    for (const [offset, index] of source.holes)
      if (tokens.some(({ start, end }) => start < offset && offset < end)) environment.readHole(index);

    function writeBody(writer: Writer): void {
      if (owner) info.guards.push(writer.test(use.callee.kind === 'text' ? 'isText' : 'isPrinter', owner));
      // With two kinds of brackets that it may have, its names are tied to their declarations, but nothing is reported.
      if (possible.length > 1) info.typeGuards.push(writer.test('never'));
      else writeMistakes(mistakes, info, writer);
      if (!isRendered) new BlockWriter(writer, subject).write();
    }
    return { use, info, copies: [...environment.copies.values()], writeBody };
  });
}

function describeTemplate(
  use: TemplateUse,
  literal: Literal,
  source: Source,
  placeholders: Placeholders,
): TemplateInfo {
  const { callee, options, isPositional } = use;
  const strictness = findStrictness(options);
  // A field that only some rows of a table have is empty in the others.
  const isCell = options.scopes.some(({ code }) => code?.part === 'item') && callee.path === 'table';
  return createInfo({
    span: literal.span,
    open: BRACKETS[placeholders].open,
    sayer: isGuess(callee) ? (callee.imported ?? 'unknown') : 'own',
    missing: isCell && strictness === 'strict' ? 'unknown' : strictness,
    hasOwnBrackets: isPositional || options.isGiven('placeholders'),
    holes: [...source.holes.keys()].map((start) => literal.locate(source, { start, end: start + 1 })),
    known: { conversions: options.list('conversions'), names: options.list('scope') },
  });
}

/** As far as the code shows it, without types. */
function createFormatTest(
  { options, readValue }: TemplateUse,
  tokens: readonly Token[],
): Knowledge['formatsItself'] {
  return ({ expression: { node } }) => {
    if (node.type === 'Hole') return readValue(node.index)?.formatsItself() ?? 'maybe';
    const isFromScope =
      node.type === 'Identifier' && tokens.every(({ scanned }) => scanned.type === 'placeholder');
    return (isFromScope && options.find('scope', node.name)?.formatsItself()) || 'maybe';
  };
}

/** The value whose type tells whether the callee is sayfmt's. */
function findOwner({ call, callee }: TemplateUse): AnyNode {
  const node = findCore(findCallee(call));
  return callee.path !== '' && node.type === 'MemberExpression' ? node.object : node;
}
