// Turns TypeScript's diagnostics of a file's virtual code into those of the file.
import type { CallOptions } from '../calls/call-options.ts';
import type { Span } from '../template/syntax/tokens.ts';
import { suggest } from '../utils/suggest.ts';
import { OutsideOptions } from './outside-options.ts';
import { hideGenerated } from './virtual/helpers.ts';
import {
  CODES,
  type Exemption,
  findStrictness,
  isTested,
  type TemplateInfo,
} from './virtual/template-info.ts';
import type { Guard, Probe, VirtualCode } from './virtual/virtual-code.ts';
import type { Workspace } from './workspace.ts';

export interface Reported extends Span {
  readonly code: number;
  readonly message: string;
}

export interface Mapped<Original> extends Reported {
  readonly original: Original;
  /** Whether it is in a template. What else the original says is then about generated code. */
  readonly isReplaced: boolean;
}

const NO_MEMBER = 2339;
const MISSPELT_MEMBER = 2551;
const READS_CONST_ENUM = 2475;
const MAY_BE_NULLISH = new Set([2531, 2532, 2533, 2721, 2722, 2723, 18047, 18048, 18049]);
/**
 * The other errors that are sure to fail in a template too: a call of what is no function, an index beyond a tuple,
 * and a variable that has no value yet. The rest of TypeScript's rules are stricter than a template's.
 */
const FAILS_WHEN_FILLED = new Set([2349, 2493, 2448, 2449, 2454]);

/** The types that say nothing of a value's members. */
const OPAQUE_TYPE = /'(?:\{\}|object|never|unknown)'/;
const COMPARISON = /^\s*(?:[<>]|in(?:stanceof)?\b)/;
const AFTER_COMPARISON = /(?:[^=][<>]|[<>]=)\s*$/;

/** `erasesConstEnums` is for a build that leaves no object for them. Whether another tool's build does is unknown. */
export function mapDiagnostics<Original extends Reported>(
  diagnostics: readonly Original[],
  code: VirtualCode,
  workspace: Workspace,
  erasesConstEnums = false,
): Mapped<Original>[] {
  const mapper = new DiagnosticMapper(diagnostics, code, workspace);
  const own: Mapped<Original>[] = [];
  // Several calls may fill one literal, and each place is reported once.
  const inTemplates = new Map<number, Mapped<Original>>();
  for (const original of diagnostics) {
    const mapped = mapper.map(original);
    if (mapped?.code === CODES.erased && !erasesConstEnums) continue;
    if (mapped?.isReplaced)
      inTemplates.set(mapped.start, inTemplates.get(mapped.start) ?? { ...mapped, original });
    else if (mapped) own.push({ ...mapped, original });
  }
  return [...own, ...inTemplates.values()].sort((a, b) => a.start - b.start);
}

type Result = Omit<Mapped<never>, 'original'>;

class DiagnosticMapper {
  readonly #code: VirtualCode;
  readonly #outside: OutsideOptions;
  /** Where a property was read that does not exist. */
  readonly #absent: ReadonlySet<number>;

  constructor(diagnostics: readonly Reported[], code: VirtualCode, workspace: Workspace) {
    this.#code = code;
    this.#outside = new OutsideOptions(code, workspace);
    this.#absent = new Set(diagnostics.filter(isAbsence).map(({ start }) => start));
  }

  map(diagnostic: Reported): Result | undefined {
    const probe = this.#code.findProbe(diagnostic.start);
    if (probe && answers(probe, diagnostic)) return this.#mapProbe(probe, diagnostic);
    const span = this.#code.toSource(diagnostic, 'diagnostics');
    if (!span) return undefined;
    const { start, end, mapping } = span;
    const { template } = mapping;
    const mapped = { start, end, code: diagnostic.code, message: diagnostic.message };
    if (!template) return { ...mapped, isReplaced: false };
    if (mapping.isScopeName && isAbsence(diagnostic)) return undefined;
    const counts = this.#applies(template, template.typeGuards) && this.#failsWhenFilled(mapped, template);
    return counts ? { ...mapped, message: hideGenerated(mapped.message), isReplaced: true } : undefined;
  }

  #mapProbe(
    { start, end, code, message, guards, template, exemption, quotesError }: Probe,
    found: Reported,
  ): Result | undefined {
    if (!this.#applies(template, guards)) return undefined;
    const options = this.#outside.find(template);
    if (exemption && isExempt(exemption, options)) return undefined;
    if (quotesError) return { start, end, code, message: `${message} ${found.message}`, isReplaced: true };
    const lacksFix = code === CODES.name && !message.includes('?');
    const fix = lacksFix ? suggestName(this.#code.source.slice(start, end), found, options) : '';
    return { start, end, code, message: message + fix, isReplaced: true };
  }

  #applies(template: TemplateInfo, guards: readonly Guard[]): boolean {
    if (![...template.guards, ...guards].every(({ offset, exists }) => this.#absent.has(offset) !== exists))
      return false;
    const options = this.#outside.find(template);
    return (
      template.hasOwnBrackets || !options.isGiven('placeholders') || options.hasDefault('placeholders', '$<>')
    );
  }

  #failsWhenFilled({ start, end, code, message }: Reported, template: TemplateInfo): boolean {
    if (FAILS_WHEN_FILLED.has(code)) return true;
    const { source } = this.#code;
    const all = [template.missing, findStrictness(this.#outside.find(template))];
    if (all.includes('lenient')) return false;
    if (MAY_BE_NULLISH.has(code)) {
      const rest = source.slice(end, template.span.end);
      const isAccess = /^\s*[.[(]/.test(rest);
      // `$<#if age > 17>` is simply false without an age. A closing bracket has no space before it.
      const isCompared =
        (!rest.startsWith('>') && COMPARISON.test(rest)) ||
        AFTER_COMPARISON.test(source.slice(template.span.start, start).replaceAll(template.open, ' '));
      return (
        !all.includes('unknown') && !isTested(source.slice(start, end), template) && (isAccess || !isCompared)
      );
    }
    if (code === MISSPELT_MEMBER) return true;
    if (
      code !== NO_MEMBER ||
      OPAQUE_TYPE.test(message) ||
      template.testedMembers.has(source.slice(start, end))
    )
      return false;
    // No one means to read a member that a type lacks, so a sayer that only its type shows is taken to be strict.
    return !all.includes('unknown') || (template.missing === 'strict' && !this.#outside.findSayer(template));
  }
}

/** Whether it is the error that a probe was written to cause. */
function answers({ quotesError, code }: Probe, diagnostic: Reported): boolean {
  return (
    quotesError ?? (code === CODES.erased ? diagnostic.code === READS_CONST_ENUM : isAbsence(diagnostic))
  );
}

function isExempt(exemption: Exemption, options: CallOptions): boolean {
  if (!('name' in exemption))
    return exemption.option === 'missing'
      ? findStrictness(options) !== 'strict'
      : options.brackets.length > 1;
  const { option, name, isMisspelt } = exemption;
  if (isMisspelt) return options.list(option).includes(name);
  return (
    options.find(option, name) !== undefined || (option === 'scope' && findStrictness(options) !== 'strict')
  );
}

/** Only TypeScript knows the names of a typed scope. Its suggestion is the last word that it quotes. */
function suggestName(name: string, { code, message }: Reported, options: CallOptions): string {
  const typed = code === MISSPELT_MEMBER ? /'([^']+)'[^']*$/.exec(message)?.[1] : undefined;
  return typed === undefined ? suggest(name, options.list('scope')) : ` Did you mean "${typed}"?`;
}

function isAbsence({ code }: Reported): boolean {
  return code === NO_MEMBER || code === MISSPELT_MEMBER;
}
