import { Template } from '../../src/index.ts';
import { errorOf } from '../support/templates.js';

export const fill = (source, scope, options) =>
  new Template(source, { sandbox: true, ...options }).render(scope);

/** The error of a sandboxed template, from its constructor or from filling it. */
export const failureOf = (source, scope, options) => errorOf(() => fill(source, scope, options));
