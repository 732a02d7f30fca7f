// Finds every mistake that shows without filling a template: in its syntax, in each branch, and in each included file.
import type { Scope } from '../../expression/scope.ts';
import { inheritContext } from '../blocks/include.ts';
import { IncludedFiles } from '../blocks/included-files.ts';
import type { FindIncluded } from '../check-layouts.ts';
import { describeContext, findMistakes, type Knowledge } from '../check.ts';
import { compile } from '../compile.ts';
import type { Compiled, Field, Include } from '../compiled.ts';
import { locate, relocate, TemplateError, type Trail } from '../error.ts';
import type { Context } from '../options.ts';
import { Source } from '../source.ts';
import { BRACKETS, type Placeholders } from '../syntax/delimiters.ts';
import { TemplateFollower } from './follow-template.ts';
import { UNKNOWN } from './origins.ts';
import { createRecovery } from './recovery.ts';
import { Sample } from './sample.ts';

/** Each error costs a pass over the source, and no one reads more. */
const MAX_ERRORS = 100;

/** A template, with its options and the includes that first led to it. */
interface Reached {
  readonly context: Context;
  readonly trail: Trail | undefined;
}

/** The errors are in the order of their places, with those of included files last. */
export function validate(
  source: string,
  dedents: boolean,
  given: Context,
  sample: Scope | undefined,
  file?: string,
): TemplateError[] {
  const errors: TemplateError[] = [];
  const reached = new Map<Compiled, Reached>();
  const targets = new Map<Include, Compiled>();
  /** The includes that led to the file that is being read. */
  let trail: Trail | undefined;
  const files = new IncludedFiles(undefined, compileAll);
  const context = { ...given, files };

  try {
    context.sandbox?.checkSource(source, context.placeholders);
    const template = compileAll(new Source(source, dedents, file), context.placeholders);
    reached.set(template, { context, trail: undefined });
    for (const [includer, place] of reached) readIncludes(includer, place);
    checkAll(template);
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    if (errors.length < MAX_ERRORS) errors.push(error);
  }
  const order = [...new Set([file, ...errors.map(({ file }) => file)])];
  errors.sort(
    (a, b) => order.indexOf(a.file) - order.indexOf(b.file) || a.line - b.line || a.column - b.column,
  );
  return errors.map((error) => context.sandbox?.reword(error, context) ?? error);

  function report(error: TemplateError): void {
    if (errors.push(error) >= MAX_ERRORS) throw error;
  }

  function compileAll(text: Source, placeholders: Placeholders): Compiled {
    const recovery = createRecovery(text, BRACKETS[placeholders], (error) =>
      report(relocate(error, { trail })),
    );
    return compile(text, placeholders, 'lines', recovery);
  }

  function readIncludes({ includes, source: includer }: Compiled, outer: Reached): void {
    for (const include of includes) {
      const { path, start, embed } = include;
      if (path === undefined) continue;
      trail = {
        outer: outer.trail,
        source: includer,
        offset: start,
        turn: 0,
        verb: embed ? 'embedded' : 'included',
      };
      try {
        const included = files.read(path, includer, outer.context);
        const inner = inheritContext(included, outer.context);
        targets.set(include, included.template);
        if (!reached.has(included.template)) reached.set(included.template, { context: inner, trail });
      } catch (thrown) {
        if (errors.length >= MAX_ERRORS) throw thrown;
        report(
          thrown instanceof TemplateError
            ? relocate(thrown, { trail })
            : locate(thrown, includer, start, outer.trail),
        );
      }
    }
  }

  function checkAll(template: Compiled): void {
    // A file that could not be read has been reported, and is not tried again.
    const findIncluded: FindIncluded = (include) => targets.get(include);
    const example = new Sample(sample, context.scopes);
    const { reads, values } = new TemplateFollower(template, findIncluded);
    const names = [...new Set(reads.map(({ path }) => path.text))];
    const trails = new Map(Array.from(reached, ([each, place]) => [each.source, place.trail]));
    for (const [each, place] of reached) {
      const known = describeContext(place.context);
      const formatsItself = (field: Field): ReturnType<Knowledge['formatsItself']> =>
        field.plan.all.length === 0
          ? example.formatsItself(values.get(field) ?? UNKNOWN)
          : known.formatsItself(field);
      for (const { fault, offset } of findMistakes(each, { ...known, names, findIncluded, formatsItself }))
        report(locate(fault, each.source, offset, place.trail));
    }
    for (const [fault, position] of example.findLacking(reads))
      report(locate(fault, position.source, position.tokenStart, trails.get(position.source)));
  }
}
