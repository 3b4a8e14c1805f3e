import type { Fields } from '../core/field.ts';

/** How a game would have one of its components shown, in place of the component's own properties. */
export interface ComponentView<Entity = unknown> {
  /** Gives what to show. It is asked after every system, and must change nothing. */
  read(value: never, entity: Entity): unknown;
  /**
   * Takes what `read` gave, with the user's edit in it. It changes `value`, or returns the new one where that is no
   * object. Without it the component is read-only.
   */
  write?(value: never, shown: never, entity: Entity): unknown;
}

/** What a game can tell `fromKoota` and `fromBitecs` beyond its components. */
export interface AdapterOptions<Entity> {
  /** The fields that hold an entity or a list of entities, such as `Aim.at`. */
  readonly references?: readonly string[];
  /** The relation that the tree follows; the one named `ChildOf` unless given. */
  readonly hierarchy?: string;
  readonly views?: Readonly<Record<string, ComponentView<Entity>>>;
}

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
   * asked again only for those, so what it gives must go on showing the entity's values.
   */
  watch?(changed: (entity: Entity) => void): () => void;
  /** By component. */
  readonly views?: Readonly<Record<string, ComponentView<Entity>>>;
  /** @internal For an engine that keeps its values in arrays, which are compared whole in place of `read`. It needs `watch`. */
  readonly stores?: {
    /** The entity's place in every array. */
    indexOf(entity: Entity): number;
    /** A component's array, or an object of such. With none, its values are those of `read`. */
    of(name: string): object | undefined;
  };
  /** @internal Asked after every system. When it changes, the world was reset: every entity is new, and `watch` is called again. */
  resets?(): number;
  /** @internal For an engine whose games keep an entity in a field as a number. */
  readonly references?: {
    /** Such as `Aim.at`. A path leaves out the indices of lists. */
    readonly paths: readonly string[];
    /** Undefined unless it stands for a live entity. */
    entityOf(number: number): Entity | undefined;
    numberOf(entity: Entity | undefined): number;
  };
  /**
   * @internal Components that point at entities. `read` gives one as `{ target, ...data }`, or as `{ targets }` with a list of
   * entities or of such pairs, and `fieldsOf` must say which. Data is edited by assigning to a pair.
   */
  readonly relations?: {
    readonly names: readonly string[];
    /** The one that the tree follows. It has a `target`, and any further parents are its `others`. */
    readonly hierarchy?: string;
    /** Makes these all its targets. A null is one that the user has yet to choose. */
    point(entity: Entity, name: string, targets: readonly (Entity | null)[]): void;
  };
  /** @internal The tag of the entities that the game's queries pass over. */
  readonly prefab?: string;
  /** @internal The engine's own world, by which a second adapter of it is known. */
  readonly world?: object;
}

/** A game's systems by name, in the order in which they run. */
export type GameSystems<Args extends unknown[]> = Readonly<Record<string, (...args: Args) => unknown>>;
