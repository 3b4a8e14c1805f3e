import { type Entity, slotOf } from '../handle.ts';
import type { WorldState } from '../state.ts';
import { FREE } from '../storage/slots.ts';
import type { Storage } from '../storage/storage.ts';
import { type Batch, entitiesOf } from './batch.ts';
import { editQuietly } from './edit.ts';
import { wholeTransition } from './transition.ts';

/** Despawns a live entity, or gives up a reserved handle. Does nothing for a dead one. */
export function despawn(state: WorldState, entity: Entity): void {
  const { storage } = state;
  if (storage.slots.tableOf(entity) === FREE) return;
  if (state.observers.any || isTarget(storage, entity)) despawnWithDependents(state, [entity]);
  else destroy(storage, slotOf(entity));
}

export function despawnBatch(state: WorldState, batch: Batch): void {
  const { storage } = state;
  const linked = storage.registry.relations.some(({ links }) => links!.size > 0);
  if (state.observers.any || linked) return despawnWithDependents(state, entitiesOf(batch));
  for (const table of batch.tables) storage.releaseRows(table);
  for (const entity of batch.loose) destroy(storage, slotOf(entity));
}

/** Observers hear of all the doomed while every one of them can still be read. No step recurses, however deep the tree. */
function despawnWithDependents(state: WorldState, entities: readonly Entity[]): void {
  const { storage, observers, dying } = state;
  const { relations } = storage.registry;
  for (const entity of entities) dying.add(entity);
  for (const entity of dying) {
    for (const { trait, links } of relations) {
      if (trait.onTargetDespawn !== 'despawn' || !links!.isTarget(entity)) continue;
      for (const source of links!.sourcesOf(entity)) dying.add(source);
    }
  }
  if (observers.any) {
    for (const entity of dying)
      if (storage.tableOf(entity)) observers.before(wholeTransition(storage, entity, 'despawn'));
  }
  for (const entity of dying) {
    for (const { trait, links } of relations) {
      if (!links!.isTarget(entity)) continue;
      for (const source of links!.sourcesOf(entity)) {
        const stillLinked = !dying.has(source) && storage.targetOf(source, trait) === entity;
        if (stillLinked) editQuietly(state, source, [{ subject: trait, cells: null }]);
      }
    }
  }
  for (const entity of dying) {
    destroy(storage, slotOf(entity));
    observers.forget(entity);
  }
  dying.clear();
  observers.settle();
}

function isTarget(storage: Storage, entity: Entity): boolean {
  const { relations } = storage.registry;
  for (let at = 0; at < relations.length; at++) if (relations[at]!.links!.isTarget(entity)) return true;
  return false;
}

/** Takes a slot that is in use, since a handle may be a float that would have to be boxed. */
export function destroy(storage: Storage, slot: number): void {
  const { slots, labels } = storage;
  const index = slots.tables[slot]!;
  if (index >= 0) {
    const table = storage.tables.list[index]!;
    const row = slots.rows[slot]!;
    for (let at = 0; at < table.relations.length; at++) storage.retarget(table, table.relations[at]!, row, row + 1, 0);
    storage.vacate(table, row);
  }
  if (labels.any) labels.forget(slots.handleAt(slot));
  slots.release(slot);
}
