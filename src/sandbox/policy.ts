import type { Mistake } from '../template/check.ts';
import type { Compiled } from '../template/compiled.ts';
import type { TemplateError } from '../template/error.ts';
import type { Context } from '../template/options.ts';
import type { Sandbox, SandboxPolicy } from '../template/sandbox-interface.ts';
import type { Placeholders } from '../template/syntax/delimiters.ts';
import { type Limits, resolveLimits, type SandboxLimits } from './limits.ts';
import { reword } from './messages.ts';
import { findRefusals } from './refusals.ts';
import { RenderingChecks } from './rendering.ts';
import { checkSource } from './source.ts';

/** Resolves the option `sandbox`. A policy that is already `inForce` can be tightened, and never loosened. */
export function createPolicy(
  option: boolean | SandboxLimits | undefined,
  inForce?: SandboxPolicy,
): SandboxPolicy | undefined {
  return option ? new Policy(resolveLimits(option, (inForce as Policy | undefined)?.limits)) : inForce;
}

class Policy implements SandboxPolicy {
  readonly limits: Limits;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  checkSource(text: string, placeholders: Placeholders, file?: string): void {
    checkSource(text, placeholders, file, this.limits);
  }

  findRefusals(template: Compiled, isOwnConversion: (name: string) => boolean): Mistake[] {
    return findRefusals(template, isOwnConversion);
  }

  start(outer?: Sandbox): Sandbox {
    return new RenderingChecks(this.limits, outer as RenderingChecks | undefined);
  }

  reword(error: TemplateError, context: Pick<Context, 'includes'>): TemplateError {
    return reword(error, context);
  }
}
