import type { World } from 'miniplex';
import type { Adapter, AdapterOptions } from './adapter.ts';

/** A miniplex world. Its entities' properties are its components, so it needs no names. */
export function fromMiniplex<Entity extends object>(
  world: World<Entity>,
  { views }: Pick<AdapterOptions<Entity>, 'views'> = {},
): Adapter<Entity> {
  let met = 0;
  const ids = new WeakMap<Entity, string>();
  return {
    engine: 'miniplex',
    world,
    entities: () => world.entities,
    idOf: (entity) => ids.get(entity) ?? ids.set(entity, String(++met)).get(entity)!,
    alive: (entity) => world.has(entity),
    read: (entity) => entity as Record<string, unknown>,
    views,
    watch(changed) {
      // miniplex has no event for a new component, but it asks every query about each entity that gains or loses one.
      let isWatching = true;
      const query = world.where((entity) => Boolean(isWatching && changed(entity))).connect();
      return () => {
        isWatching = false;
        query.disconnect();
      };
    },
    write(entity, name, value) {
      entity[name as keyof Entity] = value as never;
      // A query may test values, as `where` does.
      world.reindex(entity);
    },
    // Only these two calls keep queries right: an assignment would not.
    add: (entity, name, example) => world.addComponent(entity, name as keyof Entity, example() as never),
    remove: (entity, name) => world.removeComponent(entity, name as keyof Entity),
    spawn: () => world.add({} as Entity),
    despawn: (entity) => void world.remove(entity),
  };
}
