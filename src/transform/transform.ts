import type { SourceMap } from 'magic-string';
import { Bindings } from './bindings.ts';
import { wrapCallee } from './wrap-callee.ts';
import { describeCall, findSources } from './call-metadata.ts';
import { Edits } from './edits.ts';
import { isTransformed, nameRuntime, writeRuntime } from './runtime.ts';
import { isCall, isTypeScript, parse } from './ast.ts';
import type { SourceFile } from './source-file.ts';

export interface TransformSettings {
  /** The file's name as `show` is to print it. Without one, `show` is left to read the stack. */
  readonly place?: string | undefined;
  /** More names that stand for a `show`. */
  readonly shows?: readonly string[] | undefined;
  /** Told if a file with placeholders cannot be parsed. */
  readonly warn?: (message: string) => void;
}

export interface Transformed {
  readonly code: string;
  readonly map: SourceMap;
}

/**
 * Lets each call that may be one of ours take its caller's variables and its site. It only inserts text, and
 * adds no line before the file's last. Gives nothing if there is nothing to change.
 */
export function transform(
  code: string,
  file: string,
  settings: TransformSettings = {},
): Transformed | undefined {
  const unit = isTransformed(code) ? undefined : readUnit(code, file, settings);
  if (!unit) return undefined;
  const calls = unit.nodes.filter(isCall);
  const sources = findSources(calls, unit);
  for (const call of calls) {
    const fields = describeCall(call, sources, unit);
    if (fields) wrapCallee(call, fields, unit);
  }
  const result = unit.edits.apply(code)?.append(writeRuntime(unit.runtime));
  const map = result?.generateMap({ source: file, includeContent: true, hires: 'boundary' });
  return map && { code: String(result), map };
}

function readUnit(
  code: string,
  file: string,
  { place, shows = [], warn }: TransformSettings,
): SourceFile | undefined {
  let nodes: SourceFile['nodes'];
  try {
    nodes = parse(code, file);
  } catch (error) {
    // It is for the engine to refuse the file: it may know syntax that the parser does not.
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
    isTypeScript: isTypeScript(file),
    bindings: new Bindings(nodes),
    edits: new Edits(nodes),
    runtime: nameRuntime(code),
  };
}
