// All that the engine knows of the sandbox. `src/sandbox` implements it, and only `Template` imports that, so a
// program that does not use `Template` bundles none of it.
import type { Meter } from '../escape/types.ts';
import type { ExpressionSandbox } from '../expression/sandbox-interface.ts';
import type { Frame, Scope } from '../expression/scope.ts';
import type { Spec } from '../format/spec.ts';
import type { State } from './blocks/state.ts';
import type { Mistake } from './check.ts';
import type { Compiled, Field, For, Statement } from './compiled.ts';
import type { TemplateError } from './error.ts';
import type { Unescaped } from './escape-field.ts';
import type { Context } from './options.ts';
import type { Placeholders } from './syntax/delimiters.ts';

/** The option `sandbox` of one template, resolved. It keeps nothing from one filling to the next. */
export interface SandboxPolicy {
  /** Throws a `TemplateError` for a source that is too long to compile. */
  checkSource(text: string, placeholders: Placeholders, file?: string): void;
  /** What the sandbox would refuse in any branch, as far as that shows without filling. */
  findRefusals(template: Compiled, isOwnConversion: (name: string) => boolean): Mistake[];
  /** The sandbox for one filling. Under `outer`, the limits of both hold. */
  start(outer?: Sandbox): Sandbox;
  /** The error as the template's author should see it, with no advice about code and no path of the host. */
  reword(error: TemplateError, context: Pick<Context, 'includes'>): TemplateError;
}

/**
 * What a rendering tells the sandbox before it does anything costly. Each method throws a `Fault` with the code `limit`
 * or `forbidden`, or lets it go on. `length` is that of the text so far.
 */
export interface Sandbox extends ExpressionSandbox, Meter {
  /** The program itself has given these scopes, so the template may call the functions that they hold. */
  trust(scopes: readonly Scope[]): void;
  /** A template is about to be filled in `frame`. */
  enter(template: Compiled, frame: Frame, isIncluded: boolean): void;
  checkStatement(statement: Statement, length: number): void;
  checkTurn(loop: For, length: number): void;
  /** An include or a piece of content has been filled, and will be indented. */
  checkContent(skeleton: string, indent: string, state: Pick<State, 'context' | 'deferred' | 'defers'>): void;
  checkOutput(length: number): void;
  /** These go to the program's own code: a conversion, or content that is outside the sandbox. */
  checkArguments(args: readonly unknown[]): void;

  /** Charges for a string or a number that needs no more than a spec and an escape, and tells whether this is one. */
  checkPlain(field: Field, value: unknown, context: Context): boolean;
  /** A conversion that is built in, or an escape, is about to run. It gives the value to convert. */
  checkConversion(name: string, value: unknown, args: unknown[]): unknown;
  /** A spec that was computed is about to be read. */
  checkSpecText(text: string): void;
  /** `value` is about to become text. */
  checkFormat(value: unknown, spec: Spec | undefined): void;
  /** A field's text is about to be escaped and indented. */
  checkUnescaped(unescaped: Unescaped): void;
  /** In the second pass, a value is about to be escaped for its place after `output`. */
  checkPlace(unescaped: Unescaped, output: string): void;
  /** A check has found one more error, and goes on. This does not throw, but the next method may. */
  noteError(): void;
}

/** Only {@link SandboxPolicy.start} makes the sandbox of a frame. */
export function findSandbox(frame: Frame): Sandbox | undefined {
  return frame.sandbox as Sandbox | undefined;
}

/** Puts the frame of a template that the program fills, or that an unsandboxed template includes, in a new sandbox. */
export function startSandbox(policy: SandboxPolicy, template: Compiled, frame: Frame): void {
  const sandbox = (frame.sandbox = policy.start());
  sandbox.trust([frame.scope, ...frame.outer]);
  sandbox.enter(template, frame, false);
}
