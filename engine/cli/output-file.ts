import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Call, CallError } from './command.ts';
import { isSystemError } from './system-error.ts';

/** The file that an option names. It is made with its folders if need be, so that no run is wasted on a wrong path. */
export function outputFile(call: Call, option: string): string | undefined {
  const path = call.text(option);
  if (path === undefined) return undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    appendFileSync(path, '');
    return path;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const cause = error.code === 'EISDIR' ? 'It is a folder. Name a file.' : `It cannot be written. ${error.message}`;
    throw new CallError(`--${option} ${path}: ${cause}`);
  }
}
