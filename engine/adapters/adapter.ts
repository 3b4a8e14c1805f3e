import type { Fields } from '../core/field.ts';

/**
 * What the editor needs of another engine's world. `Entity` is whatever stands for an entity there: it must stay the same
 * value while that entity lives, and never be that of another. Every write is checked first: the entity is alive, and
 * the new values have the types of the old.
 */
export interface Adapter<Entity = unknown> {
  /** Shown in the connection menu. */
  readonly engine: string;
  /** The components that can be added before any entity has them. */
  readonly names?: readonly string[];
  /** Asked after every system. The same frozen array as last time says at no cost that none has come or gone. */
  entities(): Iterable<Entity>;
  /** Shown in the tree. No two entities have the same, even one after the other. It is asked once for each. */
  idOf(entity: Entity): string;
  alive(entity: Entity): boolean;
  /** Its components by name. A tag is `true`. */
  read(entity: Entity): Record<string, unknown>;
  /** `value` is what `read` gave, changed in place if it is an object. */
  write(entity: Entity, name: string, value: unknown): void;
  /** `example` gives a copy of another entity's value, for an engine that has no defaults. */
  add(entity: Entity, name: string, example: () => unknown): void;
  remove(entity: Entity, name: string): void;
  spawn(): Entity;
  despawn(entity: Entity): void;
  /** Field types, where the engine knows more than its values show. */
  fieldsOf?(name: string): Fields | undefined;
  /**
   * Tells of each entity that gains or loses a component, until the function that it returns is called. `read` is then
   * asked again only for those, so what it gives must go on showing the entity's values, unless they are in `stores`.
   */
  watch?(changed: (entity: Entity) => void): () => void;
  /** For an engine that keeps its values in arrays, which are then compared whole. It needs `watch`. */
  readonly stores?: {
    /** The entity's place in every array. */
    indexOf(entity: Entity): number;
    /** A component's array, or an object of such. With none, its values are those of `read`. */
    of(name: string): object | undefined;
  };
}
