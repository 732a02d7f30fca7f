// An error of a sandboxed template is shown to its author, who cannot change the program and must not learn of its host.
import { host } from '../host/index.ts';
import { findPathWithin, isPath, toPath } from '../output/paths.ts';
import { TemplateError, type Trail } from '../template/error.ts';
import type { Context } from '../template/options.ts';

/** Marks a sentence of advice that only the programmer can take. */
const FOR_PROGRAMMER =
  /\bin code\b|\bthe scope\b|\b(?:the|set the) option\b|(?:^|[\s(])--[a-z]|\bin a tag\b|\bpretty\(\)|^Supply it|\badd \w+: |JavaScript's globals/i;
const OTHER_WAY = /, (?:or|and) (?:set the option|put a Template)\b.*$/;
const SENTENCE_END = /(?<=[.?])\s+(?=[A-Z])/;
const PATH = /(?:^|[\s"'(=])(?:\/[^\s/]+\/|[A-Za-z]:[\\/]|\\\\)|file:/;

const MAX_REASON_LENGTH = 1000;

const reworded = /* @__PURE__ */ new WeakSet<TemplateError>();

export function reword(error: TemplateError, { includes }: Pick<Context, 'includes'>): TemplateError {
  if (reworded.has(error)) return error;
  const { code, line, column, row, excerpt, fault } = error;
  const shorten = (file: string | undefined): string | undefined => file && shortenPath(file, includes);
  const place = {
    line,
    column,
    row,
    excerpt,
    fault,
    file: shorten(error.file),
    trail: renameFiles(error.trail, shorten),
  };
  const result = new TemplateError(
    code,
    shortenReason(explain(error)),
    place,
    'cause' in error ? { cause: error.cause } : {},
  );
  reworded.add(result);
  return result;
}

function explain(error: TemplateError): string {
  const { code, reason, fault, cause } = error;
  if (code === 'evaluation' && !fault && !isAboutTemplate(cause, reason))
    return 'The placeholder failed: its value could not be read.';
  const [mistake = '', ...sentences] = (fault?.forAuthor ?? reason)
    .split(SENTENCE_END)
    .map((sentence) => sentence.replace(OTHER_WAY, '.'));
  const advice = sentences.filter((sentence) => !FOR_PROGRAMMER.test(sentence));
  const name = fault?.missingName;
  if (name !== undefined && advice.length === 0)
    advice.push(`Check its spelling, or give it a default, as in ${name} ?? ''.`);
  return [mistake, ...advice].join(' ');
}

/** A reason may quote a key or a value that the template made as long as it could. The advice is at its end. */
function shortenReason(reason: string): string {
  if (reason.length <= MAX_REASON_LENGTH) return reason;
  return `${reason.slice(0, MAX_REASON_LENGTH / 2)}…${reason.slice(-MAX_REASON_LENGTH / 2)}`;
}

/**
 * The language throws these kinds for a mistake in an expression. Any other error comes from the program's own
 * code, and may name its files or its servers. That stays in `cause`.
 */
function isAboutTemplate(cause: unknown, reason: string): boolean {
  const { name, code } = Object(cause) as { name?: unknown; code?: unknown };
  return (
    (name === 'TypeError' || name === 'RangeError' || name === 'SyntaxError' || name === 'ReferenceError') &&
    code === undefined &&
    !PATH.test(reason)
  );
}

/** The path from the folder for includes, or else the file's name alone. */
function shortenPath(file: string, includes: Context['includes']): string {
  if (!host.hasSystem) return file;
  const paths = host.builtin('path');
  if (!isPath(includes)) {
    const isGiven = includes instanceof Map ? includes.has(file) : Object.hasOwn(includes ?? {}, file);
    return isGiven ? file : paths.basename(file);
  }
  return findPathWithin(toPath(includes), file) ?? paths.basename(file);
}

function renameFiles(
  trail: Trail | undefined,
  rename: (file: string | undefined) => string | undefined,
): Trail | undefined {
  return trail && { ...trail, outer: renameFiles(trail.outer, rename), file: rename(trail.source.file) };
}
