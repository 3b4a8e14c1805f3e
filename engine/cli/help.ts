import type { Subcommand } from './command.ts';

/** The help for one command, and then a list of `others` if there are any. */
export function helpFor(command: Subcommand, others: readonly Subcommand[] = []): string {
  const options = Object.entries(command.options ?? {}).map(
    ([name, { value, help }]) => [value ? `--${name} ${value}` : `--${name}`, help] as const,
  );
  const commands = others.map(({ usage, summary }) => [`orrery ${usage}`, summary] as const);
  const sections = [
    `Usage: orrery ${command.usage}`,
    command.summary,
    table('Options', [...options, ['--help', 'Show this help.'], ['--version', "Show Orrery's version."]]),
    commands.length > 0 && table('Commands', commands),
    'The exit status is 0 on success, 1 where the project is at fault, and 2 for a wrong call.',
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

const WIDEST_TERM = 24;

function table(title: string, rows: readonly (readonly [term: string, text: string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  const lines = rows.map(([term, text]) =>
    width > WIDEST_TERM ? `  ${term}\n      ${text}` : `  ${term.padEnd(width)}  ${text}`,
  );
  return [`${title}:`, ...lines].join('\n');
}
