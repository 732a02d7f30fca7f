// Writes the module of one template file.
import { findEscape } from '../escape/by-extension.ts';
import { findRules, needsContext } from '../escape/rules.ts';
import { CONVERSIONS } from '../format/conversions.ts';
import { isDatePattern } from '../format/date.ts';
import type { Spec } from '../format/spec.ts';
import { width } from '../layout/width.ts';
import * as stored from '../runtime/format.ts';
import type { Compiled, Field, Include } from '../template/compiled.ts';
import type { Missing } from '../template/options.ts';
import { writeBuild } from './bodies.ts';
import { Code, indent, listMembers, quote, readMember, RUNTIME, toCode } from './code.ts';
import { describeOutlets, type Written } from './statements.ts';
import { listReached, listReads, type TemplateFile } from './template-file.ts';

export interface ModuleSettings {
  /** Those that are the same for all the modules of a folder. */
  readonly options: Omit<stored.Options, 'escape' | 'conversions'>;
  /** The names of the program's own conversions: those that their module exports, and those in its default export. */
  readonly conversions?:
    { readonly named: readonly string[]; readonly members: readonly string[] } | undefined;
  /** Whether a module imports this one's template. */
  readonly isIncluded: boolean;
  /** The specifier by which this module imports that of another file, or else that of the conversions. */
  findSpecifier(file?: TemplateFile): string;
}

/** Node reads a specifier as a URL, in which these characters must be escaped. Bundlers read it as a path. */
export const URL_SYNTAX = /[\0-\x1f%#?]/g;

export function writeModule(file: TemplateFile, settings: ModuleSettings): string {
  const imports = new Map<TemplateFile, string>();
  const importPart = ({ path }: Include): Code => {
    const included = file.includes.get(path as string) as TemplateFile;
    if (included === file) return new Code('part');
    if (!imports.has(included)) imports.set(included, `part${imports.size + 1}`);
    return new Code(imports.get(included) as string);
  };
  const writeExport = (creator: string, template: Compiled, source: string, more: object): string[] => {
    const data: Omit<Written<stored.File>, 'build' | 'source'> & { source: Code } = {
      version: stored.VERSION,
      file: file.name,
      source: new Code(source),
      width: isOneColumnEach(template.source.text) ? undefined : useRuntime('width'),
      locals: template.locals,
      components: [...template.components],
    };
    const { lines } = writeBuild(template, (settings.options.missing ?? 'throw') as Missing, importPart);
    return writeCall(creator, { ...data, ...more }, ['build() {', ...indent(lines), '},']);
  };

  const options = describeOptions(file, settings);
  const isInterpreted = findObstacle(file) !== undefined;
  const main = isInterpreted
    ? writeCall('interpretTemplate', { version: stored.VERSION, options }, writeSources(file))
    : writeExport('createTemplate', file.whole, 'source', {
        isFlat: file.whole.body.statements.every(({ type }) => type === 'field'),
        options,
        uses: describeUses(file, options),
      });
  const { text } = file.whole.source;
  const partSource = file.part.source.text === text ? 'source' : `/* @__PURE__ */ source.slice(0, -1)`;
  const part = settings.isIncluded
    ? writeExport('createPart', file.part, partSource, describePart(file))
    : [];
  return [
    `import * as ${RUNTIME} from "sayfmt/runtime";`,
    ...(options.conversions ? [`import * as conversions from ${quote(settings.findSpecifier())};`] : []),
    ...Array.from(
      imports,
      ([other, name]) => `import { part as ${name} } from ${quote(settings.findSpecifier(other))};`,
    ),
    '',
    ...(isInterpreted && !settings.isIncluded ? [] : [`const source = ${quote(text)};`, '']),
    `export default ${main.join('\n')}`,
    ...(settings.isIncluded ? ['', `export const part = ${part.join('\n')}`] : []),
    '',
  ].join('\n');
}

/** Why only the interpreter can fill a template, if that is so. */
export function findObstacle(file: TemplateFile): string | undefined {
  const own = findOwnObstacle(file.whole, file.escape) ?? findImportObstacle(file);
  if (own) return own;
  for (const reached of listReached(file)) {
    const { name, part } = reached;
    const obstacle = findOwnObstacle(part, findEscape(name)) ?? findImportObstacle(reached);
    if (obstacle) return `it includes ${name}, where ${obstacle}`;
  }
  return undefined;
}

function findOwnObstacle(template: Compiled, escape: unknown): string | undefined {
  if (needsContext(escape)) return `the escape ${escape} depends on where a value stands`;
  for (const { plan } of template.allFields) {
    const name =
      plan.placed ??
      plan.all.find((call) => needsContext(call.name) && !findRules(call.name)?.isOptionOnly)?.name;
    if (name) return `!${name} depends on where a value stands`;
  }
  return hasChosenInclude(template) ? 'an include is chosen at run time' : undefined;
}

function findImportObstacle(file: TemplateFile): string | undefined {
  const own = file.name.split(/[\\/]/);
  for (const included of file.includes.values()) {
    if (included === file) continue;
    // An import does not name the folders that the two files share.
    const parts = included.name.split(/[\\/]/);
    const way = parts.slice(parts.findIndex((part, index) => part !== own[index])).join('/');
    const [char] = way.match(URL_SYNTAX) ?? [];
    if (char) return `no import of a path with ${quote(char)} works in both Node and a bundler`;
  }
  return undefined;
}

function describeOptions(file: TemplateFile, settings: ModuleSettings): Written<stored.Options> {
  const conversions = needsOwnConversions(file, settings) ? settings.conversions : undefined;
  const read = (owner: string) => (name: string) => [name, new Code(readMember(owner, name))] as const;
  const own = conversions && [
    ...conversions.members.map(read('conversions.default')),
    ...conversions.named.map(read('conversions')),
  ];
  return {
    escape: file.escape || undefined,
    ...settings.options,
    conversions: own && Object.fromEntries(own),
  };
}

/** It takes all or none, since one may call another through `this`. A `Template` in the scope may use any. */
function needsOwnConversions(file: TemplateFile, { conversions }: ModuleSettings): boolean {
  if (!conversions) return false;
  const own = new Set([...conversions.named, ...conversions.members]);
  return listTemplates(file).some(
    (template) => hasChosenInclude(template) || listConversions(template).some((name) => own.has(name)),
  );
}

function describeUses(
  file: TemplateFile,
  options: Written<stored.Options>,
): Written<stored.Template['uses']> {
  const templates = listTemplates(file);
  const fields = templates.flatMap(({ allFields }) => allFields);
  const { builtins } = listReads(file);
  const names = templates
    .flatMap(listConversions)
    .filter((name) => CONVERSIONS.has(name) && !Object.hasOwn(options.conversions ?? {}, name));
  const needsAllSpecs = builtins.has('format') || fields.some(needsMoreThanStandard);
  const specs = needsAllSpecs ? 'allSpecs' : fields.some(({ spec }) => spec) ? 'standardSpecs' : undefined;
  return {
    conversions:
      names.length > 0 ? Object.fromEntries(names.map((name) => [name, useRuntime(name)])) : undefined,
    specs: specs && useRuntime(specs),
    builtins: builtins.size > 0 ? useRuntime('builtins') : undefined,
    layouts: templates.some(hasLayouts) ? useRuntime('layouts') : undefined,
  };
}

/** The file as a program calls it, and all that it includes. */
function listTemplates(file: TemplateFile): Compiled[] {
  return [file.whole, ...listReached(file).map(({ part }) => part)];
}

function listConversions({ allFields }: Compiled): string[] {
  return allFields.flatMap(({ plan }) => plan.all.map(({ name }) => name));
}

function hasChosenInclude({ includes }: Compiled): boolean {
  return includes.some(({ path }) => path === undefined);
}

function hasLayouts({ tokens }: Compiled): boolean {
  return tokens.some(({ type }) => type === 'include' || type === 'embed' || type === 'slot');
}

function needsMoreThanStandard({ spec }: Field): boolean {
  if (!spec || Array.isArray(spec)) return spec !== undefined;
  return (spec as Spec).style !== undefined || isDatePattern((spec as Spec).text);
}

function describePart({ name, part }: TemplateFile): Omit<stored.Part, keyof stored.File> {
  return {
    escape: findEscape(name),
    dropsLineEnd: part.endsInDirective,
    outlets: describeOutlets(part.outlets),
  };
}

function writeSources(file: TemplateFile): string[] {
  const files = [...new Set([file, ...listReached(file)])];
  const entries: stored.Interpreted['files'] = files.map(({ name, whole, includes }) => ({
    file: name,
    source: whole.source.text,
    includes: Array.from(includes, ([path, included]) => [path, files.indexOf(included)]),
  }));
  return ['files: [', ...indent(entries.map((entry) => `${toCode(entry)},`)), '],'];
}

function writeCall(creator: string, data: object, lastMember: readonly string[]): string[] {
  const members = [...listMembers(data).map((member) => `${member},`), ...lastMember];
  return [`/* @__PURE__ */ ${RUNTIME}.${creator}({`, ...indent(members), '});'];
}

function useRuntime(name: string): Code {
  return new Code(`${RUNTIME}.${name}`);
}

/** Then an error's caret needs no table of widths. A control character is spelt out before it is measured. */
function isOneColumnEach(source: string): boolean {
  const text = source.replace(/\p{Cc}/gu, ' ');
  return (
    width(text) === text.length && [...new Set(text)].every((char) => char.length === 1 && width(char) === 1)
  );
}
