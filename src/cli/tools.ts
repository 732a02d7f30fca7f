// The commands that stand in for TypeScript's. They read their own arguments, and load only when they are run.
import { writeToDescriptor } from './stdio.ts';

export interface Tool {
  readonly operand: string;
  readonly about: string;
  readonly details: string;
  readonly example: string;
  /** Gives the exit code. */
  run(args: readonly string[]): Promise<number>;
}

export const TOOLS: ReadonlyMap<string, Tool> = new Map<string, Tool>([
  [
    'tsc',
    {
      operand: '[ARGUMENTS]',
      about: 'Check and compile a TypeScript project, with its templates',
      details: "It runs the project's own TypeScript 6 or 7, and takes the arguments that tsc --help lists.",
      example: 'sayfmt tsc --noEmit',
      async run(args) {
        const { runTsc } = await import('../typescript/tsc/command.ts');
        return runTsc(args, (text) => writeToDescriptor(1, text, 'stdout'));
      },
    },
  ],
  [
    'lsp',
    {
      operand: '[--stdio]',
      about: "Serve an editor as TypeScript 7's language server does, with templates",
      details: "Have your editor start it in the project's folder, in the place of tsc --lsp --stdio.",
      example: 'sayfmt lsp',
      run: async (args) => (await import('../typescript/lsp/command.ts')).runLsp(args),
    },
  ],
]);
