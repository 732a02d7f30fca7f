// Generates the virtual code of a template file. Its `#params` is the type of its scope.
import { dirname, relative } from 'node:path';
import { readWhole } from '../../calls/literal.ts';
import { describeContext } from '../../template/check.ts';
import { createContext, type TemplateOptions } from '../../template/options.ts';
import { BRACKETS } from '../../template/syntax/delimiters.ts';
import type { Directive, Span } from '../../template/syntax/tokens.ts';
import { listDescendants, findParent, parse, readKey } from '../../transform/ast.ts';
import { toSlashes } from '../../transform/loaders/file-filter.ts';
import { writeData } from '../../transform/source-file.ts';
import { BlockWriter, type WriteInclude } from './blocks.ts';
import { declareHelper, HELPER, nameTemporary } from './helpers.ts';
import { listMistakes, writeMistakes } from './mistakes.ts';
import type { Environment, Scope } from './names.ts';
import { CODES, createInfo, type TemplateInfo } from './template-info.ts';
import { readTokens, type Token } from './tokens.ts';
import { VirtualCode } from './virtual-code.ts';
import { Writer } from './writer.ts';

export interface TemplateFileSettings {
  readonly options: TemplateOptions;
  /** Whether the static check's mistakes are reported too. */
  readonly checksSyntax: boolean;
  /** The file that a quoted path leads to, if that has `#params`. */
  findIncluded(path: string, includer: string): string | undefined;
}

const SCOPE = nameTemporary('Scope', 0);
const GIVEN = nameTemporary('Given', 0);
const NO_SAYERS = { changes: [], exports: new Map(), reexports: [] };

/** The name under which TypeScript gets the code. It lies beside the template, so that `import('./a.js')` resolves from there. */
function nameVirtualFile(file: string): string {
  return `${toSlashes(file)}.${HELPER}.ts`;
}

export function hasParams(text: string, { placeholders = '$<>' }: TemplateOptions = {}): boolean {
  const brackets = BRACKETS[placeholders];
  return (
    text.includes(`${brackets.open}#params`) &&
    findParams(readTokens(readWhole(text).read(), brackets)) !== undefined
  );
}

export function generateTemplateFile(
  text: string,
  file: string,
  settings: TemplateFileSettings,
): VirtualCode {
  const { placeholders = '$<>', missing = 'throw', scope: given = {}, conversions = {} } = settings.options;
  const literal = readWhole(text);
  const source = literal.read();
  const tokens = readTokens(source, BRACKETS[placeholders]);
  const params = findParams(tokens);
  const type = params && text.slice(params.start, params.end);
  const scope = readScope(type);
  const names = given instanceof Map ? [...(given as Map<string, unknown>).keys()] : Object.keys(given);
  const info = createInfo({
    span: literal.span,
    open: BRACKETS[placeholders].open,
    sayer: 'none',
    missing: missing === 'throw' ? 'strict' : 'lenient',
    hasOwnBrackets: true,
    // No name of the scope is completed in the type.
    holes: params ? [params] : [],
    known: { conversions: Object.keys(conversions), names },
  });
  const environment: Environment = {
    scopes: [scope],
    variables: [],
    seesVariables: false,
    requiresNames: missing === 'throw',
    isShared: false,
    formatsItems: false,
    mayAdd: (name) => names.includes(name),
    readHole: () => ({ code: `${HELPER}.any` }),
  };
  const subject = { literal, source, tokens, info, environment };

  const writer = new Writer();
  const included = new Set<string>();
  writer.write('export type Params=');
  if (params && type) writer.map(type, params);
  else writer.write('any');
  writer.write(`;\ndeclare const ${SCOPE}:Params;`);
  if (settings.checksSyntax) {
    // The options of those who fill it are unknown, so only a name that is near a known one counts as misspelt.
    const knowledge = describeContext(createContext(settings.options));
    const open = { ...knowledge, conversions: { ...knowledge.conversions, isOpen: true } };
    const mistakes = listMistakes(subject, open).filter(
      ({ exemption }) => !exemption || !('name' in exemption) || exemption.isMisspelt,
    );
    writeMistakes(
      mistakes.map((mistake) => ({ ...mistake, exemption: undefined })),
      info,
      writer,
    );
  }
  const findIncluded = (path: string): string | undefined => {
    const found = params && missing === 'throw' ? settings.findIncluded(path, file) : undefined;
    if (found !== undefined) included.add(found);
    return found;
  };
  new BlockWriter(
    writer,
    subject,
    createIncludeWriter({ writer, info, file, scope, names, findIncluded }),
  ).write();
  writer.write(declareHelper(true));

  const { mappings, probes } = writer;
  const parts = {
    file,
    source: text,
    text: writer.text,
    mappings,
    probes,
    templates: [info],
    sayers: NO_SAYERS,
  };
  return new VirtualCode({ ...parts, virtualFile: nameVirtualFile(file), included: [...included] });
}

function findParams(tokens: readonly Token[]): Span | undefined {
  const token = tokens.find(({ scanned, isBroken }) => scanned.type === 'params' && !isBroken);
  return (token?.scanned as Directive | undefined)?.operands[0];
}

function readScope(type: string | undefined): Scope {
  const unknown = { value: { code: SCOPE }, members: new Map(), isOpen: true, isRow: false };
  try {
    const nodes = parse(`type T = ${type ?? 'any'}`, 'params.ts');
    const literal = nodes.find((node) => (node.type as string) === 'TSTypeLiteral');
    const keys = (literal ? listDescendants(literal) : [])
      .filter((node) => findParent(node) === literal)
      .map(readKey);
    // An index signature has no key.
    if (!literal || findParent(findParent(literal) ?? literal) !== nodes[0] || keys.includes(undefined))
      return unknown;
    return { ...unknown, members: new Map(keys.map((key) => [key as string, {}])), isOpen: false };
  } catch {
    // TypeScript reports what is wrong with the type.
    return unknown;
  }
}

interface IncludeSettings {
  readonly writer: Writer;
  readonly info: TemplateInfo;
  readonly file: string;
  readonly scope: Scope;
  /** Those of the option `scope`. */
  readonly names: readonly string[];
  readonly findIncluded: (path: string) => string | undefined;
}

/** All that the included file would see is gathered in one object, which must have the type of its `#params`. */
function createIncludeWriter({
  writer,
  info,
  file,
  scope,
  names,
  findIncluded,
}: IncludeSettings): WriteInclude {
  return (place, expressions) => {
    const { directive, token, locals } = place;
    const [target, given] = directive.operands as [Span, Span?];
    const node = token.nodes.get(target.start);
    const path =
      node?.type === 'Literal' && typeof node.value === 'string' && !token.isBroken ? node.value : undefined;
    const included = path === undefined ? undefined : findIncluded(path);
    if (included === undefined) return false;

    const end = target.start + token.text.slice(target.start, target.end).trimEnd().length;
    const message = `This does not fit the #params of "${path}".`;
    const specifier = `./${toSlashes(relative(dirname(file), nameVirtualFile(included))).replace(/ts$/, 'js')}`;
    writer.write('{const ');
    const probe = {
      start: target.start,
      end,
      code: CODES.type,
      message,
      guards: [],
      template: info,
      quotesError: true,
    };
    writer.probes.push({ ...probe, offset: writer.text.length });
    // All of it is spread, so that a name which the file does not need is no error.
    const options = names.map((name) => `${writeData(name)}:${HELPER}.any`);
    writer.write(`${GIVEN}:import(${writeData(specifier)}).Params={...{${options.join()}},`);
    if (!directive.isOnly) {
      // Each member is read on its own, since a spread would lose its narrowing.
      const members = [...scope.members.keys()].map(
        (name) => `${writeData(name)}:${SCOPE}[${writeData(name)}],`,
      );
      const inSight = [...new Set(locals)].map((name) => `${name}:${expressions.names.nameLocal(name)},`);
      writer.write(`...{${scope.isOpen ? `...${SCOPE}` : members.join('')}},...{${inSight.join('')}},`);
    }
    if (given) {
      writer.write('...(');
      expressions.write(given, place);
      writer.write(')');
    }
    writer.write(`};${HELPER}.use(${GIVEN});}`);
    return true;
  };
}
