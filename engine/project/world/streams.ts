import { isRecord, own } from '../../core/json.ts';
import type { SpawnerSpec } from '../document.ts';

/** The purpose of the stream that places a spawner's entities. Each other purpose is a range's `Trait.field`. */
export const PLACEMENT = 'placement';

/** The name that `key`, which is `id` or a range's, had when the spawner first drew with it. */
export function seedName(spawner: SpawnerSpec, key: string): string {
  const kept = isRecord(spawner.seededAs) ? own(spawner.seededAs, key) : undefined;
  if (typeof kept === 'string') return kept;
  return key === 'id' ? spawner.id : key;
}

/** Each spawner has its own stream of random numbers for each purpose, so that editing one thing moves nothing else. */
export function streamName(spawner: SpawnerSpec, purpose: string): [spawner: string, purpose: string] {
  return [seedName(spawner, 'id'), seedName(spawner, purpose)];
}
