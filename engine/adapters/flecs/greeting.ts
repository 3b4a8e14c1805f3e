import { describe, UsageError } from '../../core/errors.ts';
import { valueAt } from '../field-paths.ts';
import { queryFor } from './paths.ts';
import { type Rest, Unreachable } from './rest.ts';

const DEFAULT_PORT = 27750;
export const DEFAULT_ADDRESS = `127.0.0.1:${DEFAULT_PORT}`;

/** `host:port`, from that, a host alone, or an http URL. Throws a UsageError. */
export function addressOf(typed: string): string {
  const [, host, port = DEFAULT_PORT] =
    /^(?:http:\/\/)?([\w.-]+|\[[\da-f:]+\])(?::(\d+))?\/?$/i.exec(typed.trim()) ?? [];
  if (host === undefined || !URL.canParse(`http://${host}:${port}`))
    throw new UsageError(`${describe(typed)} is not an address. Give a host and a port, such as ${DEFAULT_ADDRESS}.`);
  return `${host}:${port}`;
}

/**
 * Throws Unreachable, or a UsageError unless Flecs 4.1.1 or later answers. 4.1.0, which tells no version, crashes on some
 * edits. Gives a warning for a later series than 4.1.
 */
export async function requireFlecs(rest: Rest): Promise<string | undefined> {
  const reply = await rest.query(queryFor(['flecs.core.World']), { table: true }).catch((error) => {
    if (error instanceof Unreachable) throw error;
  });
  const [world] = reply?.results ?? [];
  if (world?.name !== 'World')
    throw new UsageError('Something answers there, but it is not the REST API of Flecs 4.1.');
  const version = String(valueAt(world.components, ['flecs.core.BuildInfo', 'version']) ?? '4.1.0 or older');
  const [major = 0, minor = 0, patch = 0] = version.split('.').map((part) => parseInt(part));
  if (major > 4 || (major === 4 && minor > 1))
    return `This game runs Flecs ${version}, and Orrery was made for 4.1. It tries all the same, and parts may not work.`;
  if (!(major === 4 && minor === 1 && patch > 0))
    throw new UsageError(`That game runs Flecs ${version}. Orrery needs Flecs 4.1.1 or later.`);
  return undefined;
}
