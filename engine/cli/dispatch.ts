import { existsSync } from 'node:fs';
import { version } from '../../package.json';
import { describe, UsageError } from '../core/errors.ts';
import { own } from '../core/json.ts';
import { suggest } from '../core/nearest.ts';
import { NoSuchSheet } from '../interchange/table/sheets.ts';
import { ProjectError } from '../project/fault.ts';
import { NoSuchScene } from '../project/scenes.ts';
import { Call, CallError } from './command.ts';
import { COMMANDS } from './commands.ts';
import { helpFor } from './help.ts';
import { serve } from './serve.ts';
import { isSystemError } from './system-error.ts';

/** Runs the command that `args` name, and gives its exit status. Only a bug of ours is thrown on. */
export async function dispatch(args: readonly string[]): Promise<number> {
  const [first = '', second] = args;
  if (first === 'help') return dispatch([...args.slice(1, 2), '--help']);
  const named = own(COMMANDS, first);
  const command = named ?? serve;
  try {
    if (args.includes('--help') || args.includes('-h')) {
      process.stdout.write(helpFor(command, named ? [] : Object.values(COMMANDS)));
    } else if (args.includes('--version') || args.includes('-v')) {
      process.stdout.write(`${version}\n`);
    } else if (!named && second && !first.startsWith('-') && !second.startsWith('-') && !existsSync(first)) {
      throw new CallError(`${describe(first)} is not a command.${suggest(first, Object.keys(COMMANDS))}`);
    } else {
      await command.run(new Call(command, named ? args.slice(1) : args));
    }
    return 0;
  } catch (error) {
    if (error instanceof CallError || error instanceof NoSuchScene || error instanceof NoSuchSheet) {
      process.stderr.write(`${error.message}\nUsage: orrery ${command.usage}\n`);
      return 2;
    }
    if (!(error instanceof ProjectError || error instanceof UsageError || isSystemError(error))) throw error;
    process.stderr.write(`${error.message}\n`);
    return 1;
  }
}
