import { styled } from '../layout/styles.ts';
import { type Command, COMMANDS } from './commands.ts';
import { describeFlag } from './flags.ts';
import { type Tool, TOOLS } from './tools.ts';

export function formatOverview(): string {
  const commands = [...COMMANDS, ...TOOLS].map(
    ([name, { operand, about }]) => [`${name} ${operand}`, about] as const,
  );
  return joinSections([
    ['Usage', '  sayfmt COMMAND [options]\n  sayfmt COMMAND --help\n  sayfmt --version'],
    ['Commands', tabulate(commands)],
    ['Example', `  ${COMMANDS.get('render')?.example ?? ''}`],
  ]);
}

export function formatHelp(name: string, command: Command): string {
  const { operand, about, details = 'A file named - is standard input.', flags, wording, example } = command;
  return joinSections([
    ['Usage', `  sayfmt ${name} ${operand} [options]\n\n  ${about}.\n  ${details}`],
    ['Options', tabulate(flags.map((flag) => wording?.[flag] ?? describeFlag(flag)))],
    ['Example', `  ${example}`],
  ]);
}

export function formatToolHelp(name: string, { operand, about, details, example }: Tool): string {
  return joinSections([
    ['Usage', `  sayfmt ${name} ${operand}\n\n  ${about}.\n  ${details}`],
    ['Example', `  ${example}`],
  ]);
}

function joinSections(sections: readonly (readonly [title: string, body: string])[]): string {
  return sections.map(([title, body]) => `${styled(title, 'bold')}\n${body}\n`).join('\n');
}

function tabulate(rows: readonly (readonly [string, string])[]): string {
  const columns = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, about]) => `  ${term.padEnd(columns)}  ${about}`).join('\n');
}
