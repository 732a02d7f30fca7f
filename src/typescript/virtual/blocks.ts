// Writes a template as statements: its blocks as JavaScript's own, so that conditions narrow and names have their reach.
import type { Node } from '../../expression/nodes.ts';
import { isDatePattern } from '../../format/date.ts';
import { parseSpec } from '../../format/spec.ts';
import { wantsNumber } from '../../format/value.ts';
import type { Directive, Placeholder, Span } from '../../template/syntax/tokens.ts';
import { ExpressionWriter, type Place, type Subject } from './expressions.ts';
import { HELPER, nameTemporary, type Test } from './helpers.ts';
import { type Block, nest } from './nest.ts';
import { CODES, type Exemption, isTested } from './template-info.ts';
import type { Token } from './tokens.ts';
import type { Writer } from './writer.ts';

/** Writes code that checks what an `#include` or an `#embed` gives, in the place of its `with`. */
export type WriteInclude = (
  include: Place & { readonly directive: Directive },
  expressions: ExpressionWriter,
) => boolean;

type Around = Omit<Place, 'token'>;

export class BlockWriter {
  readonly #writer: Writer;
  readonly #subject: Subject;
  readonly #expressions: ExpressionWriter;
  readonly #writeInclude: WriteInclude | undefined;

  constructor(writer: Writer, subject: Subject, writeInclude?: WriteInclude) {
    this.#writer = writer;
    this.#subject = subject;
    this.#expressions = new ExpressionWriter(writer, subject);
    this.#writeInclude = writeInclude;
  }

  write(): void {
    this.#expressions.names.start();
    this.#writeBody(nest(this.#subject.tokens), { locals: [], isInBranch: false });
    this.#expressions.names.finish();
  }

  #writeBody(blocks: readonly Block[], outer: Around): void {
    let { locals } = outer;
    let depth = 1;
    this.#writer.write('{');
    for (const block of blocks) {
      const place = { ...outer, locals, token: block.token };
      const { type } = block.token.scanned;
      if (type === 'let' || type === 'define') {
        // Each leaves two braces open, since its names last to the end of the body.
        locals = type === 'let' ? this.#writeLet(place) : this.#writeDefine(block, place);
        depth += 2;
      } else {
        this.#writeBlock(block, place);
      }
      if (block.end) this.#note(block.end, locals);
    }
    this.#writer.write('}'.repeat(depth));
  }

  #writeBlock(block: Block, place: Place): void {
    const { token } = block;
    const { scanned } = token;
    const [, list] = listOperands(token);
    if (scanned.type === 'placeholder') {
      if (!this.#subject.source.holes.has(token.start)) this.#note(token, place.locals);
      this.#writeField(scanned, place);
    } else if (scanned.type === 'if' || scanned.type === 'else if') {
      this.#writeIf(block, place);
    } else if (scanned.type === 'for') {
      this.#writeFor(block, place);
    } else if (scanned.type === 'override') {
      this.#writeFunction(block, place);
    } else if (scanned.type === 'include' || scanned.type === 'embed') {
      this.#writeEmbed(block, { ...place, directive: scanned });
    } else {
      if (scanned.type === 'slot' && list) this.#writeArguments(list, place);
      this.#writeBranch(block, place.locals);
    }
  }

  #writeBranch({ token, children }: Block, locals: readonly string[]): void {
    this.#note(token, locals);
    this.#writeBody(children, { locals, isInBranch: true });
  }

  #writeOtherwise({ otherwise }: Block, place: Place): void {
    if (otherwise) this.#writeBlock(otherwise, { ...place, token: otherwise.token });
  }

  #writeIf(block: Block, place: Place): void {
    this.#writer.write('if(');
    this.#expressions.write(listOperands(block.token)[0], place, 'condition');
    this.#writer.write(')');
    this.#writeBranch(block, place.locals);
    if (block.otherwise) this.#writer.write('else ');
    this.#writeOtherwise(block, place);
  }

  #writeFor(block: Block, place: Place): void {
    const { token } = block;
    const [pattern, list] = listOperands(token) as [Span, Span];
    const value = this.#writeValue(list, place, 'value');
    this.#test('isDefined', value, list, token);
    this.#test('mayBeList', value, list, token);
    this.#writer.write(`{const loop=${HELPER}.loop;for(const `);
    const locals = this.#expressions.declare(pattern, { ...place, locals: [...place.locals, 'loop'] });
    this.#writer.write(` of ${value})`);
    this.#writeBranch(block, locals);
    this.#writer.write('}}');
    this.#writeOtherwise(block, place);
  }

  /** The value is named before the pattern is declared, since `#let n = n + 1` reads the outer name. */
  #writeLet(place: Place): readonly string[] {
    const [pattern, expression] = listOperands(place.token) as [Span, Span];
    const value = this.#writeValue(expression, place, 'test');
    this.#writer.write('{const ');
    const locals = this.#expressions.declare(pattern, place);
    this.#writer.write(`=${value};`);
    this.#note(place.token, locals);
    return locals;
  }

  #writeDefine(block: Block, place: Place): readonly string[] {
    this.#writer.write('{{const ');
    const locals = this.#expressions.declare(listOperands(block.token)[0], place);
    this.#writer.write(`=${HELPER}.any;`);
    this.#writeFunction(block, { ...place, locals });
    return locals;
  }

  #writeEmbed({ token, children }: Block, place: Parameters<WriteInclude>[0]): void {
    const isWritten = this.#writeInclude?.(place, this.#expressions);
    for (const operand of isWritten ? [] : place.directive.operands) this.#writeUse(operand, place);
    this.#note(token, place.locals);
    // An override sees the names at its `#embed`, and none that the body declares.
    const isOverride = (child: Block): boolean => child.token.scanned.type === 'override';
    this.#writeBody(
      [...children.filter(isOverride), ...children.filter((child) => !isOverride(child))],
      place,
    );
  }

  #writeField({ expression, conversions, spec, label }: Placeholder, place: Place): void {
    const { token } = place;
    const [text, computed] = spec ?? [];
    const node = token.nodes.get(expression.start) as Node;
    const isHole = node.type === 'Hole';
    if (!isHole || spec) {
      const value = this.#writeValue(expression, place, 'value');
      if (!isHole && !label && conversions[0]?.name !== 'r' && !isCallOfAt(node))
        this.#test('isDefined', value, expression, token);
      if (!label && conversions.length === 0) this.#test('isNoPromise', value, expression, token);
      const isWhole = conversions.length === 0 && !this.#subject.environment.formatsItems;
      if (isWhole && typeof text === 'string' && !computed && isForNumbers(text))
        this.#test('mayBeNumber', value, expression, token, text);
      this.#writer.write('}');
    }
    for (const { args } of conversions) if (args) this.#writeArguments(args, place);
    for (const part of spec ?? []) if (typeof part !== 'string') this.#writeField(part, place);
  }

  /** Gives the name of a constant that holds the value. It leaves a brace open. */
  #writeValue(span: Span, place: Place, role: 'value' | 'test'): string {
    const name = nameTemporary('Value', span.start);
    this.#writer.write(`{const ${name}=(`);
    this.#expressions.write(span, place, role);
    this.#writer.write(');');
    return name;
  }

  #writeUse(span: Span, place: Place): void {
    this.#writer.write(`${HELPER}.use(`);
    this.#expressions.write(span, place);
    this.#writer.write(');');
  }

  /** `list` has its own parentheses. */
  #writeArguments(list: Span, place: Place): void {
    this.#writer.write(`${HELPER}.use`);
    this.#expressions.write(list, place);
    this.#writer.write(';');
  }

  /** It is called at once, so that it keeps the narrowing around it. Its parameters may have any type. */
  #writeFunction(block: Block, place: Place): void {
    const [, list] = listOperands(block.token);
    const node = list && place.token.nodes.get(list.start);
    if (!list || node?.type !== 'Group') {
      this.#writeBranch(block, place.locals);
      return;
    }
    this.#writer.write('(');
    const locals = this.#expressions.declare(list, place);
    this.#writer.write('=>');
    this.#writeBranch(block, locals);
    this.#writer.write(`)(${node.elements.map(() => `${HELPER}.any`).join()});`);
  }

  #test(test: keyof typeof MESSAGES & Test, value: string, span: Span, token: Token, spec = ''): void {
    const { info, source } = this.#subject;
    const isMissing = test === 'isDefined';
    const dependsOnMissing = isMissing || test === 'mayBeList';
    if (token.isBroken || (dependsOnMissing && info.missing !== 'strict')) return;
    const exemption: Exemption | undefined = dependsOnMissing ? { option: 'missing' } : undefined;
    const end = span.start + token.text.slice(span.start, span.end).trimEnd().length;
    const code = source.show(span.start, end).replace(/\s+/g, ' ');
    if (isMissing && isTested(code, info)) return;
    this.#writer.probes.push({
      ...this.#expressions.locate({ start: span.start, end }, token),
      offset: this.#writer.test(test, value).offset,
      code: isMissing ? CODES.undefined : CODES.type,
      message: MESSAGES[test](code, spec),
      guards: info.typeGuards,
      template: info,
      exemption,
    });
  }

  /** Notes a token for completions. */
  #note(token: Token, locals: readonly string[]): void {
    const { scanned, isBroken } = token;
    const whole = this.#expressions.locate(
      { start: token.start, end: token.end - (isBroken ? 0 : 1) },
      { limit: token.end },
    );
    const expressionEnd =
      scanned.type === 'placeholder' ? this.#expressions.locate(scanned.expression, token).end : Infinity;
    this.#subject.info.tokens.push({ ...whole, expressionEnd, locals });
  }
}

const MESSAGES = {
  isDefined: (code: string) => `"${code}" may be undefined. Give it a default with ??, or test it with #if.`,
  isNoPromise: (code: string) => `${code} is a promise, and a template cannot wait. Await it in code.`,
  mayBeNumber: (code: string, spec: string) => `The spec "${spec}" is for numbers, and ${code} is not one.`,
  mayBeList: (code: string) =>
    `#for needs an array or another iterable, and ${code} is not one. For an object, write Object.entries(…), and for a string, [...text].`,
};

function listOperands({ scanned }: Token): readonly [Span, Span?] {
  return (scanned.type === 'placeholder' ? [scanned.expression] : scanned.operands) as [Span, Span?];
}

/** `list.at(-1)` is how a template reads a last item. It is trusted as `list[0]` is. */
function isCallOfAt(node: Node): boolean {
  const callee = node.type === 'CallExpression' ? node.callee : undefined;
  return (
    callee?.type === 'MemberExpression' &&
    callee.property.type === 'Identifier' &&
    callee.property.name === 'at'
  );
}

function isForNumbers(text: string): boolean {
  try {
    const { standard, text: plain } = parseSpec(text);
    return standard !== undefined && wantsNumber(standard) && !isDatePattern(plain);
  } catch {
    // The static check reports a spec that cannot be read.
    return false;
  }
}
