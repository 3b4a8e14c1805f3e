import { formatFault } from '../project/fault.ts';
import { faultOf, placeOf } from '../project/scripts/script-faults.ts';
import { dispatch } from './dispatch.ts';
import { isJob } from './jobs.ts';
import { isSystemError } from './system-error.ts';
import { isHelper } from './threads.ts';

// A reader such as `head` may close the pipe once it has what it wants.
process.stdout.on('error', (error) => {
  if (!isSystemError(error, 'EPIPE')) throw error;
  process.exit();
});

// A script can also throw from a timer or a promise, after the command has ended.
process.on('uncaughtException', (error) => {
  if (isJob || !placeOf(error)) throw error;
  process.stderr.write(`${formatFault(faultOf(error))}\n`);
  process.exit(1);
});

// Deep enough to reach the line of a script from inside the engine.
Error.stackTraceLimit = 50;

if (!isHelper && !isJob) process.exitCode = await dispatch(process.argv.slice(2));
