import { UsageError, ValueError } from '../errors.ts';
import { isRecord, type Json } from '../json.ts';
import { Hash } from './hash.ts';
import { fromPortable, toPortable } from './portable.ts';

export interface StoredFormat {
  /** The key that holds the version, and tells this format from others. */
  readonly key: string;
  readonly version: number;
  /** What messages call it, such as "saved world". */
  readonly noun: string;
}

/** `data` as JSON text with a version and a checksum. */
export function seal({ key, version }: StoredFormat, data: unknown): string {
  const body = JSON.stringify(toPortable(data));
  return `{"${key}":${version},"check":"${new Hash().add(body)}","data":${body}}`;
}

/**
 * Gives `read` what was sealed, and its version, which may be an older one. Refuses another format, a newer version, any
 * damage, and data that `read` trips over.
 */
export function unseal<Data, Result>(
  { key, version, noun }: StoredFormat,
  text: string,
  read: (data: Data, version: number) => Result,
): Result {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new UsageError(`This is not a ${noun}, or it was cut off: it is not whole JSON.`);
  }
  if (!isRecord(parsed) || typeof parsed[key] !== 'number') throw new UsageError(`This is not a ${noun}.`);
  if (parsed[key] > version) {
    throw new UsageError(
      `This ${noun} has format ${parsed[key]}, and this Orrery reads up to ${version}. Update Orrery.`,
    );
  }
  if (String(new Hash().add(JSON.stringify(parsed.data ?? null))) !== parsed.check) {
    throw new UsageError(`This ${noun} is damaged: it does not match its checksum.`);
  }
  try {
    return read(fromPortable(parsed.data as Json) as Data, parsed[key]);
  } catch (cause) {
    if (cause instanceof UsageError && !(cause instanceof ValueError)) throw cause;
    throw new UsageError(`This ${noun} is damaged: its parts do not fit together.`, { cause });
  }
}
