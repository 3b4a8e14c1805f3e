import { type Entity, getStore, type Trait, type World } from 'koota';
import { UsageError } from '../core/errors.ts';
import type { Adapter } from './adapter.ts';

/** A koota world, with the traits that the editor is to show, by name. */
export function fromKoota(world: World, traits: Readonly<Record<string, Trait>>): Adapter<Entity> {
  const named = Object.entries(traits);
  /** How often each id is known to have been used before. A handle counts only to 255, and then starts again. */
  const uses: number[] = [];
  return {
    engine: 'koota',
    names: Object.keys(traits),
    // The first is the world's own, which holds its singletons.
    entities: () => world.entities,
    idOf(entity) {
      const known = uses[entity.id()] ?? 0;
      const count = (uses[entity.id()] = known + ((entity.generation() - known) & 0xff));
      return `${entity.id()}${count > 0 ? `v${count}` : ''}`;
    },
    // `set` through a dead handle would overwrite the slot's new owner.
    alive: (entity) => world.has(entity),
    read: (entity) =>
      Object.fromEntries(
        named.flatMap(([name, trait]) => (entity.has(trait) ? [[name, entity.get(trait) ?? true]] : [])),
      ),
    watch(changed) {
      const stops = named.flatMap(([, trait]) => [world.onAdd(trait, changed), world.onRemove(trait, changed)]);
      return () => stops.forEach((stop) => stop());
    },
    stores: { indexOf: (entity) => entity.id(), of: (name) => getStore(world, traits[name]!) as object },
    write: (entity, name, value) => entity.set(traits[name]!, value as never),
    add: (entity, name) => entity.add(traits[name]!),
    remove: (entity, name) => entity.remove(traits[name]!),
    spawn: () => world.spawn(),
    despawn(entity) {
      if (entity === world.entities[0])
        throw new UsageError('This entity is the koota world itself, so it cannot be despawned.');
      entity.destroy();
    },
  };
}
