#!/usr/bin/env node
import { createRequire } from 'node:module';
import { isatty } from 'node:tty';
import { suggest } from '../utils/suggest.ts';
import { type Command, COMMANDS } from './commands.ts';
import { parseFlags, UsageError } from './flags.ts';
import { formatHelp, formatOverview, formatToolHelp } from './help.ts';
import { BrokenPipeError, stdout, writeError, writeStderr } from './stdio.ts';
import { TOOLS } from './tools.ts';

void main(process.argv.slice(2));

async function main(args: string[]): Promise<void> {
  try {
    try {
      await run(args);
    } finally {
      stdout.flush();
    }
  } catch (error) {
    if (error instanceof BrokenPipeError) return;
    const isUsage = error instanceof UsageError;
    const command = COMMANDS.has(args[0] ?? '') ? ` ${args[0] ?? ''}` : '';
    writeError(error);
    if (isUsage) writeStderr(`See sayfmt${command} --help.\n`);
    process.exitCode = isUsage ? 2 : 1;
  }
}

async function run([name = '', ...args]: string[]): Promise<void> {
  const text =
    name === 'help' ? findHelpOrVersion(args[0] ?? '--help', ['--help']) : findHelpOrVersion(name, args);
  const tool = TOOLS.get(name);
  if (text !== undefined) stdout.write(text);
  else if (tool) process.exitCode = await tool.run(args);
  else await runCommand(name, args);
}

function findHelpOrVersion(name: string, args: readonly string[]): string | undefined {
  if (name === '--version' || name === '-v') return `${readVersion()}\n`;
  if (isHelp(name)) return formatOverview();
  if (!args.some(isHelp)) return undefined;
  const tool = TOOLS.get(name);
  return tool ? formatToolHelp(name, tool) : formatHelp(name, findCommand(name));
}

function findCommand(name: string): Command {
  const command = COMMANDS.get(name);
  if (command) return command;
  const known = [...COMMANDS.keys(), ...TOOLS.keys()];
  const fault = name === '' ? 'Name a command.' : `There is no command "${name}".`;
  throw new UsageError(fault + (suggest(name, known) || ` The commands are ${known.join(', ')}.`));
}

async function runCommand(name: string, args: string[]): Promise<void> {
  const command = findCommand(name);
  const { flags, files } = parseFlags(args, command.flags);
  const readsPipe = command.operand.startsWith('[') && !isatty(0);
  const [path = readsPipe ? '-' : undefined, surplus] = files;
  const noun = command.operand === 'FOLDER' ? 'folder' : 'file';
  if (path === undefined)
    throw new UsageError(`Name a ${noun}: sayfmt ${name} ${command.operand.replace(/[[\]]/g, '')}.`);
  if (surplus !== undefined) {
    const fix =
      command.flags.includes('data') && flags.data === undefined ? ` For data, write --data ${surplus}.` : '';
    throw new UsageError(`This command takes one ${noun}, and "${surplus}" is a second.${fix}`);
  }
  await command.run(path, flags);
}

function isHelp(arg: string): boolean {
  return arg === '--help' || arg === '-h';
}

function readVersion(): string {
  return (createRequire(import.meta.url)('sayfmt/package.json') as { version: string }).version;
}
