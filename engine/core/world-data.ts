import { Transform, Transform3D } from './built-ins.ts';
import type { Target } from './change/changes.ts';
import { Deferred } from './change/deferred.ts';
import { Direct } from './change/direct.ts';
import { capture, type EntityRecord } from './change/records.ts';
import { destination, stepsOf } from './change/steps.ts';
import { type DebugView, debugViewOf } from './debug-view.ts';
import { type AnyTrait, checkKind, type Event, type Flag, type Part, type Resource } from './definitions.ts';
import { describe, UsageError } from './errors.ts';
import type { Fields } from './field.ts';
import { type Entity, NONE } from './handle.ts';
import { mergeCells } from './layout.ts';
import type { Pose } from './pose.ts';
import { Query, selectionOf } from './query/query.ts';
import type { Term } from './query/terms.ts';
import { READ } from './scope.ts';
import type { Pose3D } from './space/matrix.ts';
import { worldPose3DOf, worldPoseOf } from './space/world-pose.ts';
import { type Statistics, statisticsOf } from './statistics.ts';
import { checkCount } from './storage/slots.ts';
import { Tiles } from './tiles/tiles.ts';
import type { SomeValues, Values } from './value-types.ts';

/** All of a world's calls on its data: everything but systems and time. */
export class WorldData extends Direct {
  /** The same structural changes, queued until the end of the stage. */
  readonly defer: Deferred = new Deferred(this.state);
  /** The cells of its tile layers. */
  readonly tiles: Tiles = new Tiles(this);

  alive(entity: Entity): boolean {
    return this.state.storage.slots.tableOf(entity) >= 0;
  }

  /** False for a dead handle. */
  has(entity: Entity, subject: AnyTrait | Flag): boolean {
    if (subject?.kind !== 'trait') {
      checkKind(subject, 'world.has', 'trait', 'flag');
      this.state.guard.checkRead(subject);
    }
    return this.state.storage.has(entity, subject);
  }

  /** A copy of the values; undefined if the entity is dead or lacks the trait. */
  get<T extends AnyTrait>(entity: Entity, trait: T): Values<T['fields']> | undefined;
  get<F extends Fields>(resource: Resource<F>): Values<F>;
  get(subject: Entity | Resource, trait?: AnyTrait): unknown {
    const { storage, guard } = this.state;
    if (trait === undefined && typeof subject !== 'number') {
      checkKind(subject, 'Without an entity, world.get', 'resource');
      guard.checkRead(subject);
      return storage.registry.resource(subject).read(0);
    }
    if (trait?.kind !== 'trait') checkKind(trait, 'With an entity, world.get', 'trait');
    guard.checkRead(trait!);
    return storage.read(subject as Entity, trait!);
  }

  /** Writes the fields that are given. Throws if an entity is dead or lacks the trait. */
  set<T extends AnyTrait>(target: Target, trait: T, values: SomeValues<T['fields']>): void;
  set<F extends Fields>(resource: Resource<F>, values: SomeValues<NoInfer<F>>): void;
  set(subject: Target | Resource, second: object, values?: object): void {
    if (!(subject as Partial<Resource> | undefined)?.kind)
      return this.write(subject as Target, second as AnyTrait, values);
    const resource = subject as Resource;
    checkKind(resource, 'Without an entity, world.set', 'resource');
    this.state.guard.checkWrite(resource);
    this.state.storage.registry.resource(resource).write(0, 1, resource.layout.encode(second));
  }

  /** Where the entity stands in the world, through all its parents; undefined if it is dead. It reads Transform. */
  pose(entity: Entity): Pose | undefined {
    const { storage, guard } = this.state;
    guard.checkRead(Transform);
    guard.checkSerial('call world.pose');
    return storage.tableOf(entity) && worldPoseOf(storage, entity);
  }

  /** The same in three dimensions. It reads Transform3D. */
  pose3D(entity: Entity): Pose3D | undefined {
    const { storage, guard } = this.state;
    guard.checkRead(Transform3D);
    guard.checkSerial('call world.pose3D');
    return storage.tableOf(entity) && worldPose3DOf(storage, entity);
  }

  /** The handle of an authored entity; 0 if there is none. */
  find(id: string): Entity {
    return this.state.storage.labels.entities.get(id) ?? NONE;
  }

  query<const Terms extends readonly Term[]>(...terms: Terms): Query<Terms> {
    return new Query(this.state.queries.select(terms));
  }

  /** Handles for entities that `create` makes later. Relations and fields can point at them meanwhile. */
  reserve(count: number): Entity[] {
    return [...this.state.storage.slots.reserveMany(count)];
  }

  /** Allocates now for `count` more entities made of these parts. */
  makeRoom(count: number, ...parts: Part[]): void {
    const { storage, guard } = this.state;
    guard.checkUnlocked('makeRoom', 'Call it before the first tick');
    const table = destination(storage, storage.tables.root, stepsOf(parts, storage.labels, 'makeRoom'));
    storage.slots.makeRoom(checkCount(count));
    storage.tables.open(table).makeRoom(count);
  }

  /** Copies entities, for `spawnRecords` here or in another world. With `flags`, no other flag is kept. */
  capture(
    entities: Exclude<Target, Entity> | Iterable<Entity>,
    options: { flags?: readonly Flag[] } = {},
  ): EntityRecord[] {
    const { state } = this;
    if (Symbol.iterator in Object(entities)) return capture(state, entities as Iterable<Entity>, options.flags);
    if (!(entities instanceof Query)) {
      throw new UsageError(`world.capture takes a list of entities or a query, not ${describe(entities)}.`);
    }
    return capture(state, selectionOf(entities, state.queries, 'capture').entities(), options.flags);
  }

  /** Publishes an event now, or with `'next'` at the start of the next tick. */
  emit<F extends Fields>(event: Event<F>, values: SomeValues<NoInfer<F>> = {}, when: 'now' | 'next' = 'now'): void {
    const { guard, storage, events } = this.state;
    checkKind(event, 'world.emit', 'event');
    guard.checkWrite(event);
    if (when !== 'now' && when !== 'next') throw new UsageError("An event is emitted 'now' or for the 'next' tick.");
    events.emit(event, mergeCells(storage.registry.event(event), event.layout.encode(values)), when);
  }

  /**
   * The events that no earlier turn of this system was given, oldest first, and the same list throughout a turn.
   * Outside a tick, those of the latest tick and since that have not been read there yet.
   */
  read<F extends Fields>(event: Event<F>): Values<F>[] {
    const { guard, storage, events } = this.state;
    checkKind(event, 'world.read', 'event');
    guard.checkRead(event);
    if (guard.scope.kind === 'observer') throw new UsageError('An observer cannot read events. Read them in a system.');
    storage.registry.event(event);
    return events.read(event, guard.scope).map((cells) => event.layout.decode(cells) as Values<F>);
  }

  /** The entity as plain JSON; undefined if it is dead. A system must be able to read all that it has. */
  debug(entity: Entity): DebugView | undefined {
    const { storage, guard } = this.state;
    const table = storage.tableOf(entity);
    if (!table) return undefined;
    const shown = [...table.blocks.keys()].filter(({ layout }) => layout.leaves.length > 0);
    const hidden = [...shown, ...storage.flagsOf(entity)].find((subject) => !guard.scope.may(READ, subject));
    if (!hidden) return debugViewOf(storage, entity);
    throw new UsageError(
      `System "${guard.scope.name}" read ${hidden.name} through world.debug but does not declare it.\n` +
        `Add ${hidden.name} to its \`needs\` or \`reads\`, or give it \`debug: true\`.`,
    );
  }

  statistics(): Statistics {
    return statisticsOf(this.state.storage);
  }
}
