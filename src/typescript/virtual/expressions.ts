// Writes the expressions and the patterns of a template. They are JavaScript, so all but their names is copied.
import type { Literal } from '../../calls/literal.ts';
import type { Role } from '../../calls/roles.ts';
import type { Node } from '../../expression/nodes.ts';
import type { Source } from '../../template/source.ts';
import type { Span } from '../../template/syntax/tokens.ts';
import { chooseCode, type Environment, NameWriter } from './names.ts';
import { type Reference, References } from './references.ts';
import { normalizePath, type TemplateInfo } from './template-info.ts';
import type { Token } from './tokens.ts';
import { ALL_FEATURES } from './virtual-code.ts';
import type { Writer } from './writer.ts';

/** A template, and all that is needed to write its virtual code. */
export interface Subject {
  readonly literal: Literal;
  readonly source: Source;
  readonly tokens: readonly Token[];
  readonly info: TemplateInfo;
  readonly environment: Environment;
}

/** Where in the template an expression stands. */
export interface Place {
  readonly token: Token;
  readonly locals: readonly string[];
  readonly isInBranch: boolean;
}

export class ExpressionWriter {
  readonly names: NameWriter;
  readonly #writer: Writer;
  readonly #subject: Subject;
  /** What the conditions so far have tested. */
  readonly #conditionPaths = new Set<string>();

  constructor(writer: Writer, subject: Subject) {
    this.#writer = writer;
    this.#subject = subject;
    this.names = new NameWriter(writer, subject.environment, subject.info);
  }

  write(span: Span, place: Place, role: Role | 'condition' = 'value'): void {
    const references = new References(place.token.text.slice(span.start, span.end));
    const node = place.token.nodes.get(span.start) as Node;
    if (role === 'condition') references.readCondition(node, place.locals);
    else references.read(node, place.locals, role);
    this.#writeCode(span, references, place);
  }

  /** Writes a pattern or a list of parameters, and gives the local names in sight after it. */
  declare(span: Span, place: Place): readonly string[] {
    const references = new References(place.token.text.slice(span.start, span.end));
    const locals = references.declare([place.token.nodes.get(span.start) as Node], place.locals);
    this.#writeCode(span, references, place);
    return locals;
  }

  /** Where a stretch of a token stands in the file. What completes a broken token stands at its limit, and is empty. */
  locate({ start, end }: Span, { limit }: Pick<Token, 'limit'>): Span {
    const { literal, source } = this.#subject;
    if (start < Math.min(end, limit)) return literal.locate(source, { start, end: Math.min(end, limit) });
    const at = Math.min(start, limit);
    const { end: after } = literal.locate(source, { start: at - 1, end: at });
    return { start: after, end: after };
  }

  #writeCode(span: Span, references: References, place: Place): void {
    const { token, isInBranch } = place;
    const { info, source } = this.#subject;
    this.#noteTests(references);
    const byStart = new Map<number, Reference>(
      references.list.map((reference) => [span.start + reference.start, reference]),
    );
    const isAlone =
      token.scanned.type === 'placeholder' && token.nodes.get(span.start)?.type === 'Identifier';
    let copied = span.start;
    for (let at = span.start; at < span.end; at++) {
      const reference = byStart.get(at);
      const hole = at < token.limit ? source.holes.get(at) : undefined;
      if (!reference && hole === undefined) continue;
      this.#copy({ start: copied, end: at }, token);
      copied = at + (reference?.name.length ?? 1);
      const located = this.locate({ start: at, end: copied }, token);
      if (reference) {
        info.names.push({ ...located, locals: reference.locals });
        this.names.write(
          token.isBroken ? { ...reference, role: 'optional' } : reference,
          located,
          isInBranch,
          isAlone,
        );
      } else {
        this.#writeHole(hole as number, located, place);
      }
    }
    this.#copy({ start: copied, end: span.end }, token);
  }

  #noteTests({ testedMembers, testedPaths, conditionPaths, capturedPaths }: References): void {
    const { info } = this.#subject;
    for (const member of testedMembers) info.testedMembers.add(member);
    for (const path of conditionPaths) this.#conditionPaths.add(path);
    // A template's functions are called while it is filled, so the conditions around them still hold.
    const kept = capturedPaths.filter((path) => this.#conditionPaths.has(path));
    for (const path of [...testedPaths, ...kept]) info.testedPaths.add(normalizePath(path));
  }

  /** Only its `${` is mapped, since the rest is the file's own code. */
  #writeHole(index: number, { start }: Span, { locals }: Place): void {
    const { info, environment } = this.#subject;
    const text = chooseCode(environment.readHole(index), locals);
    this.#writer.map(
      text,
      { start, end: start + 1 },
      { features: ['diagnostics'], guards: info.guards, template: info },
    );
  }

  /** It is mapped in runs whose length is the same in the file. An escape, or a join of two literals, ends a run. */
  #copy({ start, end }: Span, token: Token): void {
    const { info } = this.#subject;
    const features = token.isBroken
      ? ALL_FEATURES.filter((feature) => feature !== 'diagnostics')
      : ALL_FEATURES;
    const limit = Math.max(start, Math.min(end, token.limit));
    const copyRun = (from: number, to: number): void => {
      const located = this.locate({ start: from, end: to }, token);
      if (located.end - located.start !== to - from && to - from > 1) {
        for (let at = from; at < to; at++) copyRun(at, at + 1);
        return;
      }
      // Generated code has no line break, so that `@ts-ignore` and its like still reach the line after them.
      const text = token.text.slice(from, to).replace(/[\r\n\u2028\u2029]/g, ' ');
      this.#writer.map(text, located, { features, guards: info.guards, template: info });
    };
    if (limit > start) copyRun(start, limit);
    this.#writer.write(token.text.slice(limit, end));
  }
}
