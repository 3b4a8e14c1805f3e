import { debugViewOf, resourceViews } from '../core/debug-view.ts';
import { Hash } from '../core/saving/hash.ts';
import type { World } from '../schedule/world.ts';

/** The same for two worlds whose entities and resources are the same, to the last bit of every value. */
export function worldHash(world: World): string {
  const { storage } = world.state;
  const hash = new Hash().add(JSON.stringify(resourceViews(storage)));
  for (const entity of storage.entities()) hash.add(JSON.stringify(debugViewOf(storage, entity, true)));
  return String(hash);
}
