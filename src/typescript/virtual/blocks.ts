// Writes a template as statements: its blocks as JavaScript's own, so that conditions narrow and names have their reach.
import { isDatePattern } from '../../format/date.ts';
import { parseSpec } from '../../format/spec.ts';
import { wantsNumber } from '../../format/value.ts';
import type { Directive, Placeholder, Span } from '../../template/syntax/tokens.ts';
import { ExpressionWriter, type Place, type Subject } from './expressions.ts';
import { HELPER, nameTemporary, type Test } from './helpers.ts';
import { CODES, type Exemption, isTested } from './template-info.ts';
import type { Token } from './tokens.ts';
import type { Writer } from './writer.ts';

/** A token, with what lies between it and the `#else` or the `#end` that ends its part. */
interface Block {
  readonly token: Token;
  readonly children: Block[];
  /** The `#else` or the `#else if` after it. */
  otherwise?: Block;
  /** The `#end` after it. */
  end?: Token;
}

/** Writes code that checks what an `#include` or an `#embed` gives, in the place of its `with`. */
export type WriteInclude = (
  include: Place & { readonly directive: Directive },
  expressions: ExpressionWriter,
) => boolean;

type Around = Omit<Place, 'token'>;

const OPENS = /^(?:if|for|embed|slot|override|define)$/;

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
      const after = this.#writeBlock(block, { ...outer, locals, token: block.token });
      if (after) depth += 2;
      locals = after ?? locals;
      if (block.end) this.#note(block.end, locals);
    }
    this.#writer.write('}'.repeat(depth));
  }

  /** One that declares names leaves two braces open, and gives the local names in sight after it. */
  #writeBlock({ token, children, otherwise }: Block, place: Place): readonly string[] | undefined {
    const writer = this.#writer;
    const expressions = this.#expressions;
    const { scanned } = token;
    if (scanned.type === 'placeholder') {
      if (!this.#subject.source.holes.has(token.start)) this.#note(token, place.locals);
      return void this.#writeField(scanned, place);
    }
    const [first, second] = scanned.operands as [Span, Span | undefined];
    const writeBody = (locals = place.locals, isInBranch = true, blocks = children): void => {
      this.#note(token, locals);
      this.#writeBody(blocks, { locals, isInBranch });
    };
    const writeOtherwise = (): void =>
      void (otherwise && this.#writeBlock(otherwise, { ...place, token: otherwise.token }));
    // A value is named before its pattern is declared, since `#let n = n + 1` reads the outer name.
    const value = nameTemporary('Value', token.start);

    switch (scanned.type) {
      case 'if':
      case 'else if':
        writer.write('if(');
        expressions.write(first, place, 'condition');
        writer.write(')');
        writeBody();
        if (otherwise) writer.write('else ');
        return void writeOtherwise();
      case 'else':
        return void writeBody();
      case 'for': {
        this.#writeValue(value, second as Span, place, 'value');
        this.#test('isDefined', value, second as Span, token);
        this.#test('mayBeList', value, second as Span, token);
        writer.write(`{const loop=${HELPER}.loop;for(const `);
        const locals = expressions.declare(first, { ...place, locals: [...place.locals, 'loop'] });
        writer.write(` of ${value})`);
        writeBody(locals);
        writer.write('}}');
        return void writeOtherwise();
      }
      case 'let': {
        this.#writeValue(value, second as Span, place, 'test');
        writer.write('{const ');
        const locals = expressions.declare(first, place);
        writer.write(`=${value};`);
        this.#note(token, locals);
        return locals;
      }
      case 'define': {
        writer.write('{{const ');
        const locals = expressions.declare(first, place);
        writer.write(`=${HELPER}.any;`);
        this.#writeFunction(second, { ...place, locals }, writeBody);
        return locals;
      }
      case 'override':
        return void this.#writeFunction(second, place, writeBody);
      case 'slot':
        if (second) this.#writeArguments(second, place);
        return void writeBody();
      case 'include':
      case 'embed': {
        const isWritten = this.#writeInclude?.({ ...place, directive: scanned }, expressions);
        for (const operand of isWritten ? [] : scanned.operands) this.#writeUse(operand, place);
        // An override sees the names at its `#embed`, and none that the body declares.
        const isOverride = (child: Block): boolean => child.token.scanned.type === 'override';
        const ordered = [...children.filter(isOverride), ...children.filter((child) => !isOverride(child))];
        return void writeBody(place.locals, place.isInBranch, ordered);
      }
      default:
        return void this.#note(token, place.locals);
    }
  }

  #writeField({ expression, conversions, spec, label }: Placeholder, place: Place): void {
    const { token } = place;
    const [text, computed] = spec ?? [];
    const isHole = token.nodes.get(expression.start)?.type === 'Hole';
    if (!isHole || spec) {
      const value = nameTemporary('Value', expression.start);
      this.#writeValue(value, expression, place, 'value');
      if (!isHole && !label && conversions[0]?.name !== 'r')
        this.#test('isDefined', value, expression, token);
      const isWhole = conversions.length === 0 && !this.#subject.environment.formatsItems;
      if (isWhole && typeof text === 'string' && !computed && isForNumbers(text))
        this.#test('mayBeNumber', value, expression, token, text);
      this.#writer.write('}');
    }
    for (const { args } of conversions) if (args) this.#writeArguments(args, place);
    for (const part of spec ?? []) if (typeof part !== 'string') this.#writeField(part, place);
  }

  /** It leaves a brace open. */
  #writeValue(name: string, span: Span, place: Place, role: 'value' | 'test'): void {
    this.#writer.write(`{const ${name}=(`);
    this.#expressions.write(span, place, role);
    this.#writer.write(');');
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
  #writeFunction(list: Span | undefined, place: Place, writeBody: (locals: readonly string[]) => void): void {
    const node = list && place.token.nodes.get(list.start);
    if (!list || node?.type !== 'Group') return writeBody(place.locals);
    this.#writer.write('(');
    const locals = this.#expressions.declare(list, place);
    this.#writer.write('=>');
    writeBody(locals);
    this.#writer.write(`)(${node.elements.map(() => `${HELPER}.any`).join()});`);
  }

  #test(test: keyof typeof MESSAGES & Test, value: string, span: Span, token: Token, spec = ''): void {
    const { info, source } = this.#subject;
    const isMissing = test === 'isDefined';
    if (token.isBroken || (test !== 'mayBeNumber' && info.missing !== 'strict')) return;
    const exemption: Exemption | undefined = test === 'mayBeNumber' ? undefined : { option: 'missing' };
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
  mayBeNumber: (code: string, spec: string) => `The spec "${spec}" is for numbers, and ${code} is not one.`,
  mayBeList: (code: string) =>
    `#for needs an array or another iterable, and ${code} is not one. For an object, write Object.entries(…), and for a string, [...text].`,
};

/** A block that is never closed ends with the template, and a stray `#else` or `#end` is left out. */
function nest(tokens: readonly Token[]): Block[] {
  const root: Block[] = [];
  const open: { first: Block; last: Block }[] = [];
  for (const token of tokens) {
    const { type } = token.scanned;
    const block: Block = { token, children: [] };
    const innermost = open.at(-1);
    if (type.startsWith('end')) {
      if (innermost) innermost.first.end = token;
      open.pop();
    } else if (!type.startsWith('else')) {
      (innermost?.last.children ?? root).push(block);
      if (OPENS.test(type)) open.push({ first: block, last: block });
    } else if (innermost && /^(?:if|else if|for)$/.test(innermost.last.token.scanned.type)) {
      innermost.last = innermost.last.otherwise = block;
    }
  }
  return root;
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
