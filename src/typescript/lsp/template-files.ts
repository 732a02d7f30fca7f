// The template files of an editor's workspace.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SCRIPT, toSlashes } from '../../transform/loaders/file-filter.ts';
import { generateTemplateFile, hasParams } from '../virtual/template-file.ts';
import type { VirtualCode } from '../virtual/virtual-code.ts';

const STARTS_WITH_PARAMS = /^\s*(?:\$<#--[^]*?-->\s*)*\$<#params\s/;

/** Whether a document is a template. One that would otherwise be TypeScript's to read must start with `#params`. */
export function isTemplateFile(file: string, text: string): boolean {
  const isCode = SCRIPT.test(file) || file.endsWith('.json') || /^[a-z][\w+-]+:/.test(file);
  return !isCode || STARTS_WITH_PARAMS.test(text);
}

/** The virtual code of a template file, followed by that of each file whose `#params` it must fit. */
export function generateWithIncluded(
  file: string,
  readFile: (file: string) => string | undefined,
): VirtualCode[] {
  // No option says which folder is the one for includes, so a path is looked for in each folder above.
  function findIncluded(path: string, includer: string): string | undefined {
    const candidate = toSlashes(join(dirname(includer), path));
    if (existsSync(candidate)) return hasParams(readFile(candidate) ?? '') ? candidate : undefined;
    return dirname(includer) === includer ? undefined : findIncluded(path, dirname(includer));
  }
  const generate = (name: string): VirtualCode =>
    generateTemplateFile(readFile(name) ?? '', name, { options: {}, checksSyntax: true, findIncluded });
  const code = generate(file);
  return [code, ...code.included.filter((name) => name !== file).map(generate)];
}
