// Runs a template's control flow. Where an escape depends on a value's place, this gives a skeleton with a mark for
// each value, and `fill-skeleton.ts` escapes the values afterwards, when the text on both sides is known.
import { needsContext } from '../../escape/escapers.ts';
import { VALUE_MARK } from '../../escape/types.ts';
import { ABSENT, type Frame } from '../../expression/scope.ts';
import { Empty } from '../../item/empty.ts';
import type { Body, Compiled, Field, For, If, Include, Let, Step } from '../compiled.ts';
import { locate, relocate, TemplateError, type Trail } from '../error.ts';
import { indentLines } from '../escape-field.ts';
import type { EscaperSource } from '../escape-tracker.ts';
import { FieldRenderer, writePlain } from '../field-renderer.ts';
import { evaluate } from '../missing.ts';
import type { Context } from '../options.ts';
import { createDepthFault, MAX_DEPTH } from './depth.ts';
import { type Deferred, fillSkeleton, isBlank } from './fill-skeleton.ts';
import { dropLineEnd, enterInclude, findIncluded, type Includable } from './include.ts';
import { IncludedFiles } from './included-files.ts';
import { forEachTurn, toIterable } from './loop.ts';
import { KEPT, OperandReader } from './operands.ts';

/** What a template and those that it includes share, for one rendering. */
interface Rendering {
  /** For a caller that keeps no files of its own. */
  files: IncludedFiles | undefined;
  /** In a check (`findErrors`), the first error of each step. */
  readonly errors: Map<object, TemplateError> | undefined;
  /** The last error that got its place. Any other `TemplateError` comes from a function that the template called. */
  located: TemplateError | undefined;
}

/** With `errors`, a step that fails is noted there, and the rendering goes on. */
export function renderBlocks(
  template: Compiled,
  context: Context,
  frame: Frame,
  before?: EscaperSource,
  errors?: Map<object, TemplateError>,
): string {
  const rendering: Rendering = { files: undefined, errors, located: undefined };
  const renderer = new BlockRenderer(template, context, frame, rendering, undefined, 0);
  try {
    const text = renderer.render();
    return renderer.deferred.length === 0 ? text : fillSkeleton(text, renderer.deferred, before, errors);
  } catch (error) {
    if (errors && error === rendering.located) return '';
    throw error;
  }
}

class BlockRenderer {
  readonly deferred: Deferred[] = [];
  readonly #template: Compiled;
  readonly #context: Context;
  readonly #frame: Frame;
  readonly #rendering: Rendering;
  readonly #fields: FieldRenderer;
  readonly #operands: OperandReader;
  readonly #defers: boolean;
  /** How many blocks and includes are around this template. */
  readonly #depth: number;
  #trail: Trail | undefined;

  constructor(
    template: Compiled,
    context: Context,
    frame: Frame,
    rendering: Rendering,
    trail: Trail | undefined,
    depth: number,
  ) {
    this.#template = template;
    this.#context = context;
    this.#frame = frame;
    this.#rendering = rendering;
    this.#fields = new FieldRenderer(template, context, frame);
    this.#operands = new OperandReader(context, frame, this.#fields);
    this.#defers = template.needsTracker || needsContext(context.escape);
    this.#depth = depth;
    this.#trail = trail;
  }

  render(): string {
    const { body, head, fields } = this.#template;
    return this.#run(body ?? { head, steps: fields as Field[] }, '');
  }

  /** Like the methods that it calls, this returns `before` with more text added. */
  #run({ head, steps }: Body, before: string): string {
    const trail = this.#trail;
    let text = before + head;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index] as Step;
      const count = this.deferred.length;
      try {
        if (step.type === 'field') {
          text = this.#runField(step, text);
        } else if (step.type !== 'if') {
          text = this.#runDirective(step, text);
        } else {
          const branch = this.#chooseBranch(step);
          if (branch && step.tail === '' && index === steps.length - 1) {
            // Nothing follows, so the branch takes this body's place, and a long chain of `#else if` costs no stack.
            [text, steps, index] = [text + branch.head, branch.steps, -1];
            continue;
          }
          if (branch) text = this.#run(branch, text);
        }
      } catch (thrown) {
        this.#fail(thrown, step);
        this.#trail = trail;
        this.deferred.length = count;
        // A check goes on. A failed field counts as a word, and the names of a failed `#let` are `Empty`.
        if (step.type === 'field') text += 'x';
        if (step.type === 'let') this.#fillSlots(step, Empty);
      }
      text += step.tail;
    }
    return text;
  }

  #runField(field: Field, text: string): string {
    const value = evaluate(field, this.#frame);
    if (this.#defers) return this.#defer(field, value, text);
    return text + (writePlain(field, value, this.#context) ?? this.#fields.write(field, value));
  }

  #defer(field: Field, value: unknown, text: string): string {
    const unescaped = this.#fields.prepare(field, value);
    if (!unescaped) return text + this.#fields.show(field.placeholder);
    this.deferred.push({ offset: text.length, unescaped, source: this.#template.source, trail: this.#trail });
    return text + VALUE_MARK;
  }

  #runDirective(step: For | Let | Include, text: string): string {
    if (step.type === 'let') return this.#runLet(step, text);
    if (this.#depth + step.depth >= MAX_DEPTH) throw createDepthFault();
    return step.type === 'for' ? this.#runFor(step, text) : this.#runInclude(step, text);
  }

  #chooseBranch(step: If): Body | undefined {
    if (this.#depth + step.depth >= MAX_DEPTH) throw createDepthFault();
    const isTrue = this.#operands.test(step.expression);
    if (isTrue === KEPT) return { head: this.#fields.show(step.written), steps: [] };
    return isTrue ? step.body : step.otherwise;
  }

  #runFor(step: For, before: string): string {
    const value = this.#operands.require(step.expression);
    if (value === KEPT) return before + this.#fields.show(step.written);
    const items = value === ABSENT ? [] : toIterable(value, this.#fields.show(step.expression));
    const { locals } = this.#frame;
    const { bind, firstSlot } = step.pattern;
    const [outer, { source }] = [this.#trail, this.#template];
    let text = before;
    let turn = 0;
    forEachTurn(items, (item, loop) => {
      this.#trail = { outer, source, offset: step.start, turn: ++turn };
      locals[firstSlot - 1] = loop;
      bind(item, this.#frame);
      text = this.#run(step.body, text);
      this.#trail = outer;
    });
    return turn === 0 && step.otherwise ? this.#run(step.otherwise, text) : text;
  }

  #runLet(step: Let, text: string): string {
    const value = this.#operands.read(step);
    if (value === KEPT || value === ABSENT) this.#fillSlots(step, ABSENT);
    else step.pattern.bind(value, this.#frame);
    return value === KEPT ? text + this.#fields.show(step.written) : text;
  }

  #runInclude(step: Include, text: string): string {
    const context = this.#context;
    const { source } = this.#template;
    const value = step.path ?? this.#operands.require(step.expression);
    const scope = step.scope && this.#operands.require(step.scope);
    if (value === KEPT || scope === KEPT) return text + this.#fields.show(step.written);
    if (value === ABSENT) return text;
    const trail = { outer: this.#trail, source, offset: step.start, turn: 0 };
    const included = step.path === undefined ? findIncluded(value) : this.#readFile(step.path, trail);
    const inner = enterInclude(included, step, scope === ABSENT ? undefined : scope, context, this.#frame);
    const renderer = new BlockRenderer(
      included.template,
      inner.context,
      inner.frame,
      this.#rendering,
      trail,
      this.#depth + step.depth + 1,
    );
    const filled = included.dropsLineEnd ? dropLineEnd(renderer.render()) : renderer.render();
    const { deferred } = renderer;
    if (isBlank(filled, deferred)) return text;
    const start = text + step.before;
    const { indent } = step;
    if (deferred.length === 0 && !renderer.#defers)
      return start + (indent ? indentLines(filled, indent) : filled) + step.after;
    this.deferred.push({
      offset: start.length,
      length: filled.length,
      deferred,
      indent,
      escape: inner.context.escape,
    });
    return start + filled + step.after;
  }

  #readFile(path: string, trail: Trail): Includable {
    try {
      return (this.#context.files ?? (this.#rendering.files ??= new IncludedFiles())).read(
        path,
        this.#template.source,
        this.#context,
      );
    } catch (thrown) {
      // A syntax error in the file has its place there already.
      if (!(thrown instanceof TemplateError)) throw thrown;
      throw (this.#rendering.located = relocate(thrown, { trail }));
    }
  }

  #fillSlots({ pattern: { firstSlot, endSlot } }: Let, value: unknown): void {
    for (let slot = firstSlot; slot < endSlot; slot++) this.#frame.locals[slot] = value;
  }

  /** Throws, unless this is a check that can go on. */
  #fail(thrown: unknown, step: Step): void {
    const rendering = this.#rendering;
    const { errors, located } = rendering;
    const error =
      located && thrown === located
        ? located
        : (errors?.get(step) ??
          locate(this.#fields.explain(thrown), this.#template.source, step.start, this.#trail));
    const isPassingThrough = error === located && error.code === 'limit';
    if (!isPassingThrough && !errors?.has(step)) errors?.set(step, error);
    // Past the limit of depth, going on could take for ever.
    if (!errors || (error.code === 'limit' && step.type !== 'field')) throw (rendering.located = error);
  }
}
