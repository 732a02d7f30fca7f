import type { SourceMap } from 'magic-string';
import { Bindings } from './bindings.ts';
import { wrapCallee } from './wrap-callee.ts';
import { describeCall, findTemplateConstructions } from './call-metadata.ts';
import { COMPONENT, isMacroCall, readScripts } from './components.ts';
import { Edits } from './edits.ts';
import { isTransformed, nameRuntime, writeRuntime } from './runtime.ts';
import { isCall, isTypeScript, parse } from './ast.ts';
import type { SourceFile } from './source-file.ts';

export interface TransformSettings {
  /** The file's name as `show` is to print it. Without one, `show` reads its call site from the stack. */
  readonly place?: string | undefined;
  /** Further variable names to treat as clones of `show`. */
  readonly shows?: readonly string[] | undefined;
  /** Called if a file with placeholders cannot be parsed. */
  readonly warn?: (message: string) => void;
}

export interface Transformed {
  readonly code: string;
  readonly map: SourceMap;
}

/**
 * Passes the caller's variables and the call site to each call that may be sayfmt's. It only inserts text, and
 * keeps the number of every line. Returns `undefined` if there is nothing to change.
 */
export function transform(
  code: string,
  file: string,
  settings: TransformSettings = {},
): Transformed | undefined {
  if (isTransformed(code)) return undefined;
  const scripts = COMPONENT.test(file) ? readScripts(code) : undefined;
  const source = parseFile(scripts?.code ?? code, file, scripts?.extension ?? '', settings);
  if (!source) return undefined;
  const calls = source.nodes.filter(isCall);
  const templates = findTemplateConstructions(calls, source);
  for (const call of calls) {
    const fields = describeCall(call, templates, source);
    if (fields && !isMacroCall(call, source)) wrapCallee(call, fields, source);
  }
  const result = source.edits.apply(code);
  if (!result) return undefined;
  const runtime = writeRuntime(source.runtime);
  if (scripts) result.prependLeft(scripts.start, runtime.replace(/\n */g, ' '));
  else result.append(runtime);
  const map = result.generateMap({ source: file, includeContent: true, hires: 'boundary' });
  return { code: String(result), map };
}

/** `extension` is added to the name of a file whose own does not tell its language. */
function parseFile(
  code: string,
  file: string,
  extension: string,
  { place, shows = [], warn }: TransformSettings,
): SourceFile | undefined {
  let nodes: SourceFile['nodes'];
  try {
    nodes = parse(code, file + extension);
  } catch (error) {
    // The engine may know syntax that the parser does not, so the file is left for it to accept or reject.
    const reason = (error as Error).message;
    if (code.includes('$<'))
      warn?.(`sayfmt cannot parse ${file}, so its templates see no variables: ${reason}`);
    return undefined;
  }
  return {
    code,
    place,
    shows,
    nodes,
    isTypeScript: isTypeScript(file + extension),
    bindings: new Bindings(nodes),
    edits: new Edits(nodes),
    runtime: nameRuntime(code),
  };
}
