import { type FlagName, FLAGS, type Flags } from './flags.ts';
import { printCharacters, printJson } from './json-and-char.ts';
import { check } from './render/check.ts';
import { render } from './render/command.ts';
import { createBaseContext } from './render/prepare.ts';
import { readTemplate } from './render/template-file.ts';
import { stdout } from './stdio.ts';

export interface Command {
  /** What the help calls its one file. In brackets, it may be left out for standard input. */
  readonly operand: string;
  readonly about: string;
  readonly flags: readonly FlagName[];
  /** What the help says of a flag that means something else here, and of the operand if that is no file. */
  readonly wording?: Partial<Record<FlagName, readonly [usage: string, about: string]>>;
  readonly details?: string;
  readonly example: string;
  run(path: string, flags: Flags): Promise<void> | void;
}

const RENDER_FLAGS = (Object.keys(FLAGS) as FlagName[]).filter((name) => name !== 'watch');

export const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  [
    'render',
    {
      operand: 'TEMPLATE',
      about: 'Fill a template, once for each row of the data',
      flags: RENDER_FLAGS,
      example: "sayfmt render letter.txt --data members.csv --out 'letters/$<name>.txt'",
      run: render,
    },
  ],
  [
    'check',
    {
      operand: 'TEMPLATE',
      about: 'List every fault that render would meet, and write nothing',
      flags: RENDER_FLAGS,
      example: 'sayfmt check letter.txt --data members.csv',
      run: check,
    },
  ],
  [
    'names',
    {
      operand: 'TEMPLATE',
      about: 'List the names that a template needs',
      flags: ['placeholders', 'includes'],
      example: 'sayfmt names letter.txt',
      run: printNames,
    },
  ],
  [
    'json',
    {
      operand: '[FILE]',
      about: 'Lay out and colour JSON or JSON Lines',
      flags: ['encoding'],
      example: 'sayfmt json orders.jsonl',
      run: printJson,
    },
  ],
  [
    'char',
    {
      operand: '[FILE]',
      about: 'List each code point, with its Unicode name',
      flags: ['encoding'],
      example: 'head -n 1 members.csv | sayfmt char',
      run: printCharacters,
    },
  ],
  [
    'compile',
    {
      operand: 'FOLDER',
      about: 'Write a typed JavaScript module for each template in a folder',
      details: 'The folder is also the one whose files #include may read.',
      flags: [
        'out',
        'watch',
        'conversions',
        'placeholders',
        'escape',
        'missing',
        'locale',
        'rounding',
        'time-zone',
        'quiet',
      ],
      wording: { out: ['--out FOLDER', 'The folder for the modules and their declarations'] },
      example: 'sayfmt compile views --out src/views',
      run: async (path, flags) => (await import('./compile/command.ts')).compile(path, flags),
    },
  ],
]);

function printNames(path: string, flags: Flags): void {
  const { template } = readTemplate(path, createBaseContext(flags));
  for (const name of template.names) stdout.write(`${name}\n`);
}
