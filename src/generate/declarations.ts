// Writes the `.d.ts` of a template's module.
import { indent, isWord, quote } from './code.ts';
import { listNeededNames, listReads, type TemplateFile } from './template-file.ts';

export interface DeclarationSettings {
  /** Whether a name that is not in scope is an error. */
  readonly isStrict: boolean;
  /** Turns a specifier that is relative to the template into one that is relative to the declarations. */
  readonly moveSpecifier: (specifier: string) => string;
}

/** An import type's specifier. Comments and other strings match too, so that nothing in them is taken for one. */
const IMPORT = /\/\/.*|\/\*[^]*?\*\/|(\bimport\s*\(\s*)?(["'])((?:\\.|(?!\2)[^\\\n])*)\2/g;

export function writeDeclarations(file: TemplateFile, settings: DeclarationSettings): string {
  const { params, source } = file.whole;
  const type = params
    ? moveImports(source.text.slice(params.start, params.end), settings.moveSpecifier)
    : describeNames(file, settings);
  // A Map or a row of a data file does not say in its type which names it has.
  const [generic, scope] = params
    ? ['', 'Params']
    : [
        '<Row extends object>',
        'Params | ReadonlyMap<string, unknown> | (string extends keyof Row ? Row : never)',
      ];
  const isOptional = !params && !/^ {2}.*[^?]: unknown;$/m.test(type);
  return `export type Params = ${type};

export interface Options {
  /** The language of dates, lists and the type \`n\`. */
  locale?: string | undefined;
  /** The zone in which dates are shown. */
  timeZone?: string | undefined;
}

/** Fills the template. */
declare function render${generic}(scope: ${scope}, options: Options | undefined): string;
/** Fills the template. */
declare function render${generic}(scope${isOptional ? '?' : ''}: ${scope}): string;
export default render;
`;
}

function describeNames(file: TemplateFile, { isStrict }: DeclarationSettings): string {
  const names = listNeededNames(file);
  const { required, builtins } = listReads(file);
  const members = [...new Set([...names, ...builtins])]
    // A name of the scope may hide a built-in. Those with a capital letter would only be noise.
    .filter((name) => names.includes(name) || /^[a-z]/.test(name))
    .map((name) => {
      const mark = isStrict && required.has(name) && names.includes(name) ? '' : '?';
      return `${isWord(name) ? name : quote(name)}${mark}: unknown;`;
    });
  return members.length === 0 ? 'object' : ['{', ...indent(members), '}'].join('\n');
}

/** The relative specifiers in a template's `#params`. */
export function listTypeImports({ whole: { params, source } }: TemplateFile): string[] {
  const specifiers: string[] = [];
  if (params)
    moveImports(source.text.slice(params.start, params.end), (each) => (specifiers.push(each), each));
  return specifiers;
}

function moveImports(type: string, move: (specifier: string) => string): string {
  return type.replace(IMPORT, (whole, call: string | undefined, _, specifier: string) =>
    call && /^\.\.?(?:\/|$)/.test(specifier) ? call + quote(move(specifier)) : whole,
  );
}
