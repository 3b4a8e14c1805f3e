import { ChildOf, Input } from '../../core/built-ins.ts';
import { destroy } from '../../core/change/despawn.ts';
import { editUnobserved } from '../../core/change/edit.ts';
import type { SceneChange } from '../../core/change/scene-change.ts';
import { type Entity, NONE } from '../../core/handle.ts';
import type { WorldState } from '../../core/state.ts';
import { FREE } from '../../core/storage/slots.ts';
import { WorldData } from '../../core/world-data.ts';
import type { ProjectDocument } from '../document.ts';
import type { Definitions } from './definitions.ts';
import { nameEntities, populate } from './populate.ts';

/** Replaces all that is not kept with the scene that `view` shows. Observers hear only of what is new. */
export function enterScene(
  state: WorldState,
  view: ProjectDocument,
  definitions: Definitions,
  { name, resources }: SceneChange,
  keep: readonly Entity[],
): void {
  const { storage, observers } = state;
  const { registry } = storage;
  const kept = new Set(keep.filter((entity) => storage.tableOf(entity)));
  for (const entity of kept) for (const child of registry.trait(ChildOf).links!.sourcesOf(entity)) kept.add(child);

  let made: Entity[] = [];
  observers.unobserved(() => {
    clearAround(state, kept);
    state.scene = name;
    nameEntities(storage, view);
    registry.renewDefaults();
    for (const [resource, block] of registry.resources)
      if (resource !== Input && !resources.includes(resource.name)) block.reset(0, 1);
    populate(new WorldData(state), view, definitions);
    made = storage.entities().filter((entity) => !kept.has(entity));
    state.onScene?.(made);
  });
  // Before the first tick, observers have not heard of the kept either.
  const unheard = [...kept].filter((entity) => entity <= observers.unannounced);
  observers.unannounced = 0;
  observers.announce([...unheard, ...made]);
}

/** Makes every other handle dead, the last first, so that their slots are handed out again in order. */
function clearAround(state: WorldState, kept: ReadonlySet<Entity>): void {
  const { storage } = state;
  const { slots } = storage;
  for (const entity of kept) {
    for (const subject of storage.tableOf(entity)!.relations) {
      const target = storage.targetOf(entity, subject);
      if (target !== NONE && !kept.has(target)) editUnobserved(state, entity, [{ subject, cells: null }]);
    }
  }
  for (let slot = slots.end - 1; slot > 0; slot--)
    if (slots.tables[slot] !== FREE && !kept.has(slots.handleAt(slot))) destroy(storage, slot);
}
