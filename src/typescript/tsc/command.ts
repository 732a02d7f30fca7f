// `sayfmt tsc` stands in for `tsc`. Whatever has nothing to do with templates is left to `tsc` itself.
import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { type Installation, requireTypeScript } from '../installation.ts';
import { watchFiles } from '../watch.ts';
import {
  assertSupported,
  findProjectFolder,
  type Invocation,
  listProjects,
  readInvocation,
} from './arguments.ts';
import { compileProject, type Outcome, usesSayfmt } from './compile-project.ts';
import type { Compiler, Config } from './compiler.ts';
import { loadCompiler } from './load-compiler.ts';
import { Reporter } from './reporter.ts';

/** The exit codes of `tsc`. */
const EXIT = { success: 0, outputsSkipped: 1, outputsGenerated: 2 } as const;

/** Gives the exit code. With `--watch`, the process stays alive after that. */
export async function runTsc(args: readonly string[], write: (text: string) => void): Promise<number> {
  const installation = requireTypeScript(findProjectFolder(args));
  const compiler = await loadCompiler(installation);
  try {
    const invocation = readInvocation(args, compiler);
    const projects = invocation && listProjects(invocation, compiler);
    // A watched project may get its first template later.
    const isWatched = invocation?.options.watch === true;
    if (!projects || !(isWatched || projects.some((project) => usesSayfmt(project, compiler)))) {
      compiler.reset();
      return runPlainTsc(installation, args);
    }
    for (const { options } of projects) assertSupported(options);
    const reporter = new Reporter(compiler, projects.at(-1)?.options ?? {}, write);
    if (isWatched) return watchProjects(invocation, compiler, reporter);
    const outcomes = compileAll(projects, invocation, compiler, reporter);
    reporter.printSummary();
    return findExitCode(outcomes, invocation, compiler);
  } finally {
    compiler.reset();
  }
}

function runPlainTsc({ tsc }: Installation, args: readonly string[]): number {
  return spawnSync(process.execPath, [tsc, ...args], { stdio: 'inherit' }).status ?? EXIT.outputsSkipped;
}

function compileAll(
  projects: readonly Config[],
  { stopsOnErrors }: Invocation,
  compiler: Compiler,
  reporter: Reporter,
): Outcome[] {
  const outcomes: Outcome[] = [];
  for (const project of projects) {
    // A project reads the declarations that the ones before it have just written.
    if (projects.length > 1) compiler.reset();
    const outcome = compileProject(project, compiler);
    reporter.printOutcome(outcome, project.options);
    outcomes.push(outcome);
    if (stopsOnErrors && outcome.diagnostics.length > 0) break;
  }
  return outcomes;
}

function watchProjects(invocation: Invocation, compiler: Compiler, reporter: Reporter): number {
  let files: readonly string[] = [];
  const listInputs = (): string[] => {
    const projects = listProjects(invocation, compiler) ?? [];
    compiler.reset();
    // The options are among the inputs, since they may come from a file that the project's own extends.
    return projects.flatMap(({ fileNames, options, errors }) => [
      JSON.stringify([{ ...options, configFile: undefined }, errors]),
      ...fileNames,
    ]);
  };
  watchFiles({
    roots: invocation.configFiles.map(dirname),
    describe: listInputs,
    listFiles: () => files,
    run(isFirst) {
      reporter.printWatchStart(isFirst);
      const outcomes = compileAll(listProjects(invocation, compiler) ?? [], invocation, compiler, reporter);
      compiler.reset();
      // One project reads the declarations that another writes, and that is no change.
      const written = new Set(outcomes.flatMap((outcome) => outcome.written));
      files = outcomes.flatMap((outcome) => outcome.files).filter((file) => !written.has(file));
      reporter.printWatchEnd();
    },
  });
  return EXIT.success;
}

function findExitCode(outcomes: readonly Outcome[], { isBuild }: Invocation, { version }: Compiler): number {
  const failed = outcomes.filter(({ diagnostics }) => diagnostics.length > 0);
  if (failed.length === 0) return EXIT.success;
  // To the `--build` of version 6, only a project with no error has output.
  const hasOutput =
    isBuild && version === 6 ? failed.length < outcomes.length : outcomes.some(({ isSkipped }) => !isSkipped);
  return hasOutput ? EXIT.outputsGenerated : EXIT.outputsSkipped;
}
