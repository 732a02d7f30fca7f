// Writes the names of a template as TypeScript must read them: as members of a scope, as variables, or as built-ins.
import { isBuiltinName } from '../../expression/builtins.ts';
import type { Span } from '../../template/syntax/tokens.ts';
import { suggest } from '../../utils/suggest.ts';
import { findBuiltinOwner, HELPER } from './helpers.ts';
import type { Reference } from './references.ts';
import { CODES, type TemplateInfo } from './template-info.ts';
import { ALL_FEATURES, type Feature, type Guard } from './virtual-code.ts';
import type { Writer } from './writer.ts';

/** Where the names of a template come from. */
export interface Environment {
  /** From the inside out. */
  readonly scopes: readonly Scope[];
  /** The caller's variables, which it may or may not see. */
  readonly variables: readonly string[];
  readonly seesVariables: boolean;
  /** Whether a name that none of these has is a mistake. */
  readonly requiresNames: boolean;
  /** Whether other calls fill it too, and may be the ones to take its branches. */
  readonly isShared: boolean;
  /** Whether a spec may apply to each item of a list, as it does in a script. */
  readonly formatsItems: boolean;
  /** Whether a change of the options, as by `set`, may have put a name in scope. */
  mayAdd(name: string): boolean;
  /** The code of a `${}` value. */
  readHole(index: number): Value;
}

/** Code that gives a value. */
export interface Value {
  readonly code: string;
  /** The file's own expression, if it is a path such as `a.b`. TypeScript narrows a path, but not a copy of its value. */
  readonly path?: string | undefined;
}

export interface Scope {
  /** It has none if its type is out of reach. */
  readonly value: Value | undefined;
  /** The names that it is known to have, each with its own code if it has that. */
  readonly members: ReadonlyMap<string, Partial<Value>>;
  /** Whether it may have other names. */
  readonly isOpen: boolean;
  /** Whether it stands for the rows of a table, which may differ. */
  readonly isRow: boolean;
}

interface Use extends Span {
  readonly reference: Reference;
  readonly isInBranch: boolean;
}

/** A use that a rename must find, though another expression gives its type. */
interface Link {
  readonly use: Use;
  /** The scopes that may have the name, from the inside out. */
  readonly owners: readonly string[];
  /** What it means if none of them has it. */
  readonly fallback: 'variable' | 'known' | 'none';
}

const CONSTANTS = /^(?:undefined|NaN|Infinity)$/;
const RESERVED =
  /^(?:arguments|await|break|case|catch|class|const|continue|debugger|default|do|else|enum|eval|export|extends|finally|for|globalThis|if|implements|in|instanceof|interface|let|package|private|protected|public|return|static|switch|throw|try|typeof|var|void|while|with|yield)$/;
const READ: readonly Feature[] = ['diagnostics', 'navigation'];
const LINK: readonly Feature[] = ['navigation', 'rename'];

export class NameWriter {
  readonly #writer: Writer;
  readonly #environment: Environment;
  readonly #info: TemplateInfo;
  readonly #links: Link[] = [];
  /** One use that allows for a name's absence may guard the others. */
  readonly #optional = new Set<string>();
  /** The local names that the template itself declares, which `loop` is not. Only these can be renamed. */
  readonly #declared = new Set<string>();
  /** The uses that are sure to read one of the caller's variables. */
  readonly #variables: Use[] = [];
  /** They hold if the scopes' types list all of their names. */
  readonly #closed: Guard[] = [];

  constructor(writer: Writer, environment: Environment, info: TemplateInfo) {
    this.#writer = writer;
    this.#environment = environment;
    this.#info = info;
  }

  /** Writes the tests of the scopes, and the places where their names are completed. */
  start(): void {
    const writer = this.#writer;
    const { scopes, variables, seesVariables } = this.#environment;
    for (const { value, isOpen, isRow } of scopes) {
      if (!value) continue;
      const guards = isOpen ? [writer.test('hasMembers', value.code)] : [];
      this.#info.typeGuards.push(...guards);
      if (isOpen) this.#closed.push(...guards, writer.test('isClosed', value.code));
      if (isOpen && isRow) this.#closed.push(writer.test('isOneType', value.code));
      writer.write(`${value.code}?.`);
      this.#info.sites.push({ offset: writer.text.length, guards });
      writer.write('valueOf;');
    }
    if (seesVariables) this.#info.sites.push({ offset: writer.text.length, guards: [], only: variables });
    writer.write(`${HELPER};`);
  }

  /** `span` counts in the file. `isAlone` is for a name that is a whole placeholder, and so never a built-in. */
  write(reference: Reference, span: Span, isInBranch: boolean, isAlone: boolean): void {
    const { name, locals, role } = reference;
    const use = { ...span, reference, isInBranch };
    if (role === 'optional') this.#optional.add(name);
    if (reference.isDeclaration) this.#declared.add(name);
    const features = this.#declared.has(name) ? ALL_FEATURES : READ;
    if (locals.includes(name)) this.#writeName(this.nameLocal(name).slice(0, -name.length), use, features);
    else if (CONSTANTS.test(name)) this.#writeName('', use, READ);
    else this.#writeOuter(use, isAlone);
  }

  /** For a name that the template does not declare. */
  #writeOuter(use: Use, isAlone: boolean): void {
    const { reference } = use;
    const { name } = reference;
    const { scopes, variables, seesVariables } = this.#environment;
    const sure = scopes.findIndex(({ members }) => members.has(name));
    const possible = scopes.slice(0, sure === -1 ? undefined : sure).filter(({ isOpen }) => isOpen);
    const owners = possible.flatMap(({ value }) => value?.code ?? []);
    const link = (fallback: Link['fallback'], more: string[] = []): void =>
      void this.#links.push({ use, owners: [...owners, ...more], fallback });

    const scope = scopes[sure];
    if (scope) {
      link('known', scope.value ? [scope.value.code] : []);
      this.#writeMember(scope, use);
    } else if (this.#environment.mayAdd(name)) {
      link(seesVariables && variables.includes(name) ? 'variable' : 'known');
      this.#writeValue(`${HELPER}.any`, use);
    } else if (seesVariables && variables.includes(name)) {
      if (owners.length > 0) link('variable');
      else this.#variables.push(use);
      this.#writeName('', use, owners.length > 0 ? ['diagnostics'] : ALL_FEATURES);
    } else if (reference.hasFallback || (isBuiltinName(name) && !isAlone)) {
      link('known');
      this.#writeName(findBuiltinOwner(name), use, READ);
    } else {
      link(owners.length === possible.length ? 'none' : 'known');
      const [only, other] = possible;
      if (only && !other) this.#writeMember(only, use);
      else this.#writeValue(`${HELPER}.any`, use);
    }
  }

  /** A template may give a local a name that JavaScript reserves. */
  nameLocal(name: string): string {
    return RESERVED.test(name) ? `${HELPER}_${name}` : name;
  }

  /** Writes what ties each name to its declaration, and what reports the names that have none. */
  finish(): void {
    const writer = this.#writer;
    const info = this.#info;
    for (const use of this.#variables) this.#reportConstEnum(use);
    for (const { use, owners, fallback } of this.#links) {
      const { name, isShorthand } = use.reference;
      const prefix = isShorthand ? `${name}: ` : undefined;
      const lacking: Guard[] = [];
      const map = (): number =>
        writer.map(name, use, {
          features: LINK,
          guards: [...info.guards, ...lacking],
          template: info,
          prefix,
        });
      for (const owner of owners) {
        writer.write(`${owner}?.`);
        lacking.push({ offset: map(), exists: false });
        writer.write(';');
      }
      if (fallback === 'variable') {
        map();
        writer.write(';');
      }
      // The type that was written is right only if none of the scopes before its own has the name.
      const isSure = this.#environment.scopes.some(({ value, members }) => value && members.has(name));
      if (fallback !== 'none')
        info.typeGuards.push(...lacking.slice(0, isSure ? -1 : this.#countShadows(use, fallback)));
      else this.#reportAbsence(use, lacking);
    }
  }

  /** A name that only a scope can supply has that scope's type, so no scope hides it. */
  #countShadows({ reference: { name, hasFallback } }: Use, fallback: Link['fallback']): number | undefined {
    return fallback === 'variable' || hasFallback || isBuiltinName(name) ? undefined : 0;
  }

  #writeMember({ value, members }: Scope, use: Use): void {
    const { name, locals } = use.reference;
    const own = chooseCode(members.get(name) ?? {}, locals);
    const owner = value && chooseCode(value, locals);
    if (own === name) this.#writeName('', use, READ);
    else if (own === undefined && owner !== undefined) this.#writeName(`${owner}.`, use, ['diagnostics']);
    else this.#writeValue(own ?? `${HELPER}.any`, use);
  }

  #writeName(before: string, use: Use, features: readonly Feature[]): void {
    const { name, isShorthand } = use.reference;
    this.#writer.write(isShorthand && before !== '' ? `${name}: ${before}` : before);
    this.#writer.map(name, use, {
      features,
      guards: this.#info.guards,
      template: this.#info,
      isScopeName: before.endsWith('.'),
    });
  }

  #writeValue(code: string, use: Use): void {
    const { name, isShorthand } = use.reference;
    if (isShorthand) this.#writer.write(`${name}: `);
    this.#writer.map(code, use, {
      features: ['diagnostics'],
      guards: this.#info.guards,
      template: this.#info,
    });
  }

  /** TypeScript refuses to read a `const enum` as a whole, which is how the transform passes it. */
  #reportConstEnum({ reference: { name }, start, end }: Use): void {
    this.#writer.probes.push({
      offset: this.#writeVariable(name),
      start,
      end,
      code: CODES.erased,
      message: `"${name}" is a const enum, which the build erases. Make it a plain enum, or put its member in a \${}.`,
      guards: [],
      template: this.#info,
    });
  }

  /** Writes a statement that reads a variable, and gives its offset. */
  #writeVariable(name: string): number {
    const offset = this.#writer.text.length;
    this.#writer.write(`${name};`);
    return offset;
  }

  #reportAbsence(
    { reference: { name, locals }, start, end, isInBranch }: Use,
    lacking: readonly Guard[],
  ): void {
    const { scopes, variables, seesVariables, requiresNames, isShared } = this.#environment;
    if (!requiresNames || start === end || this.#optional.has(name)) return;
    const known = [...locals, ...scopes.flatMap(({ members }) => [...members.keys()])];
    const suggestion = suggest(name, seesVariables ? [...known, ...variables] : known);
    if (isShared && isInBranch && !suggestion) return;
    this.#writer.probes.push({
      offset: (lacking[0] ?? this.#writer.test('never')).offset,
      start,
      end,
      code: CODES.name,
      message: `"${name}" is not in scope.${advise(name, variables) || suggestion}`,
      guards: [...this.#closed, ...lacking],
      template: this.#info,
      exemption: { option: 'scope', name },
      // With a typed scope, most such names are its members, and TypeScript is slow to say that it cannot find one.
      variable:
        seesVariables && lacking.length === 0 && !RESERVED.test(name) ? this.#writeVariable(name) : undefined,
    });
  }
}

/** A value's path, unless a local name of the template hides the variable that it starts from. */
export function chooseCode<Given extends Partial<Value>>(
  { code, path }: Given,
  locals: readonly string[],
): string | Given['code'] {
  return path !== undefined && !locals.includes(path.replace(/\..*/, '')) ? path : code;
}

function advise(name: string, variables: readonly string[]): string {
  if (variables.includes(name))
    return " This template cannot see the caller's variables. Put it in the scope.";
  return /^(?:[A-Z]|process$|console$)/.test(name) && name in globalThis
    ? " A template cannot reach JavaScript's globals. Put it in the scope."
    : '';
}
