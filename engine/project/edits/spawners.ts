import type { Path } from '../../core/errors.ts';
import { isRecord } from '../../core/json.ts';
import type { ProjectDocument, SpawnerSpec } from '../document.ts';
import { splitFieldKey } from '../schema.ts';
import { seedName } from '../world/streams.ts';
import { rewriteSpawners } from './every-scene.ts';
import { removeAt, renameKey, setAt, without } from './paths.ts';

/** Notes that what is now called `name` draws as `seed` did. With no `seed`, it draws by its own name. */
function seededAs(spawner: SpawnerSpec, key: string, seed?: string): SpawnerSpec {
  if (spawner.seededAs !== undefined && !isRecord(spawner.seededAs)) return spawner;
  const name = key === 'id' ? spawner.id : key;
  if (seed === undefined || seed === name) return removeAt(spawner, ['seededAs', key], 0);
  return setAt(spawner, ['seededAs', key], seed);
}

/** Its entities keep their places and their random values. */
export function withId(spawner: SpawnerSpec, id: string): SpawnerSpec {
  return seededAs({ ...spawner, id }, 'id', seedName(spawner, 'id'));
}

/** A copy that draws other numbers than the original. */
export function copyOfSpawner(spawner: SpawnerSpec, id: string): SpawnerSpec {
  return seededAs({ ...spawner, id }, 'id');
}

/** Returns the trait and field that a spawner's random range is for from now on, or undefined to drop it. */
type Move = (trait: string, field: string, range: readonly number[]) => Path | undefined;

/** A range that moves draws the numbers that it did. */
export function moveRanges(document: ProjectDocument, move: Move): ProjectDocument {
  return rewriteSpawners(document, (start) => {
    let spawner = start;
    for (const [key, range] of Object.entries(start.random ?? {})) {
      const to = move(...splitFieldKey(key), range)?.join('.');
      if (to === key) continue;
      const random = to === undefined ? without(spawner.random!, key) : renameKey(spawner.random!, key, to);
      spawner = seededAs({ ...spawner, random }, key);
      if (to !== undefined) spawner = seededAs(spawner, to, seedName(start, key));
    }
    return spawner;
  });
}
