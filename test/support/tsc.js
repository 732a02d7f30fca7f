import { resolve } from 'node:path';
import ts from 'typescript';

// A worker runs many test files, each with its own copy of this module.
const parsed = (globalThis[Symbol.for('sayfmt.test.declarations')] ??= new Map());

/**
 * Does what `tsc` with `args` does in a sandbox, and gives its output and status. It runs in this process and parses
 * each file from outside the sandbox once, which saves seconds on every call.
 */
export function runTsc({ dir }, args = []) {
  const system = { ...ts.sys, getCurrentDirectory: () => dir };
  const command = ts.parseCommandLine(args);
  const flags = { ...command.options };
  if (flags.outDir) flags.outDir = resolve(dir, flags.outDir);
  const { options, fileNames, errors } =
    command.fileNames.length > 0
      ? { ...command, options: flags }
      : ts.getParsedCommandLineOfConfigFile(resolve(dir, 'tsconfig.json'), flags, system);

  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => dir };
  const { getSourceFile } = host;
  host.getSourceFile = (name, settings) => {
    if (name.startsWith(dir)) return getSourceFile(name, settings);
    const key = name + JSON.stringify(settings);
    if (!parsed.has(key)) parsed.set(key, getSourceFile(name, settings));
    return parsed.get(key);
  };
  const roots = fileNames.map((name) => resolve(dir, name));
  const program = ts.createProgram(roots, options, host, undefined, errors);
  const diagnostics = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  return { stdout: ts.formatDiagnostics(diagnostics, host), status: diagnostics.length > 0 ? 1 : 0 };
}
