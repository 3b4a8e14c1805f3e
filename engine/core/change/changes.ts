import { type AnyTrait, type Flag, makesFamily, type Part, type TraitValues } from '../definitions.ts';
import { describe, UsageError } from '../errors.ts';
import type { Entity } from '../handle.ts';
import type { ChunkCallback } from '../query/argument-types.ts';
import type { Query } from '../query/query.ts';
import type { WorldState } from '../state.ts';
import { RESERVED } from '../storage/slots.ts';
import { Builder } from './builder.ts';
import { abandon, type CommandKind } from './command-buffer.ts';
import { Family } from './family.ts';
import { type EntityRecord, spawnRecords } from './records.ts';
import type { Initialiser } from './spawn.ts';
import { refuseSystemFlags, removalsOf, type Step, stepsOf } from './steps.ts';

/** One entity, or all that match a query. */
export type Target = Entity | Pick<Query, 'entities'>;
export type EditKind = Exclude<CommandKind, 'spawn' | 'despawn' | 'scene'>;

/** The structural changes, which `world` makes at once and `world.defer` at the end of the stage. */
export abstract class Changes {
  /** @internal */
  readonly state: WorldState;

  /** @internal */
  constructor(state: WorldState) {
    this.state = state;
  }

  /** Makes an entity. Later parts win. */
  spawn(...parts: Part[]): Entity {
    if (areSteps(parts)) return this.spawnValues(parts);
    if (!parts.some(makesFamily)) return this.spawnOne(this.steps(parts, 'spawn'), 0);
    const family = new Family(this.state, parts, 'spawn');
    if (family.plainSteps) return this.spawnOne(family.plainSteps, 0);
    return this.withHandles(1, 'spawn', (roots) => family.spawn(this, roots))[0]!;
  }

  /**
   * Makes `count` entities from the same parts. Before observers hear of them, `init` is called as `chunks` would be,
   * with the columns of each trait among `parts`.
   */
  spawnMany<const Parts extends readonly Part[]>(
    count: number,
    parts: Parts,
    init?: ChunkCallback<Parts>,
  ): Float64Array {
    const family = checkList(parts, 'spawnMany').some(makesFamily) && new Family(this.state, parts, 'spawnMany');
    const steps = family ? family.plainSteps : this.steps(parts, 'spawnMany');
    const traits = parts.flatMap((part) => (part.kind === 'trait' ? part : part.kind === 'values' ? part.subject : []));
    const initialiser = init && { traits, callback: init };
    return this.withHandles(count, 'spawnMany', (entities) => {
      if (steps) this.spawnBatch(entities, steps, initialiser);
      else if (family) family.spawn(this, entities, initialiser);
    });
  }

  /** Makes the entity that a handle from `world.reserve` stands for. */
  create(entity: Entity, ...parts: Part[]): Entity {
    if (!parts.some(makesFamily)) return this.createFrom(entity, this.steps(parts, 'create'));
    this.checkReserved(entity);
    this.checkMaySpawn('create');
    new Family(this.state, parts, 'create').spawn(this, Float64Array.of(entity));
    return entity;
  }

  /** Starts an entity that is put together piece by piece, and made on `commit`. */
  build(...parts: Part[]): Builder {
    return new Builder(this).add(...parts);
  }

  /** Makes an entity from each record of `world.capture`. References among the records point at the new entities. */
  spawnRecords(records: readonly EntityRecord[]): Entity[] {
    return spawnRecords(this, checkList(records, 'spawnRecords'));
  }

  /** Does nothing for the dead. For a reserved handle, gives it up. */
  abstract despawn(target: Target): void;

  /** Adding what is there sets the values given. */
  add(target: Target, ...parts: Part[]): void {
    this.checkedEdit('add', target, this.steps(parts, 'add'));
  }

  /** Removing what is not there does nothing. */
  remove(target: Target, ...subjects: (AnyTrait | Flag)[]): void {
    this.checkedEdit('remove', target, removalsOf(subjects, 'remove'));
  }

  /** Removes and then adds, in one move. */
  exchange(target: Target, removed: readonly (AnyTrait | Flag)[], added: readonly Part[]): void {
    const steps = [...removalsOf(checkList(removed, 'exchange'), 'exchange'), ...this.steps(added, 'exchange')];
    this.checkedEdit('exchange', target, steps);
  }

  /** @internal */
  createFrom(entity: Entity, steps: readonly Step[]): Entity {
    this.checkReserved(entity);
    return this.spawnOne(steps, entity);
  }

  /** @internal */
  protected spawnValues(parts: readonly TraitValues[]): Entity {
    return this.spawnOne(parts, 0);
  }

  /** @internal */
  newHandles(count: number): Float64Array {
    return this.state.storage.slots.reserveMany(count);
  }

  private checkReserved(entity: Entity): void {
    const { storage } = this.state;
    if (storage.slots.tableOf(entity) === RESERVED) return;
    const reason = storage.tableOf(entity)
      ? `${storage.labels.nameOf(entity)} exists already`
      : storage.whyNotAlive(entity);
    throw new UsageError(`Only a reserved handle can be created, and ${reason}.`);
  }

  /** @internal `reserved` is 0 where the entity needs a handle. */
  abstract spawnOne(steps: readonly Step[], reserved: Entity): Entity;
  /** @internal */
  abstract spawnBatch(reserved: Float64Array, steps: readonly Step[], init?: Initialiser): void;
  /** @internal */
  protected abstract checkMaySpawn(call: string): void;
  /** @internal */
  protected abstract edit(kind: EditKind, target: Target, steps: readonly Step[]): void;

  /** Reserves handles for `make`, and gives up those that it leaves unmade if it fails. */
  private withHandles(count: number, call: string, make: (entities: Float64Array) => void): Float64Array {
    this.checkMaySpawn(call);
    const entities = this.newHandles(count);
    try {
      make(entities);
    } catch (error) {
      abandon(this.state, entities);
      throw error;
    }
    return entities;
  }

  private checkedEdit(kind: EditKind, target: Target, steps: readonly Step[]): void {
    refuseSystemFlags(steps);
    this.edit(kind, target, steps);
  }

  private steps(parts: readonly Part[], call: string): Step[] {
    return stepsOf(checkList(parts, call), this.state.storage.labels, call);
  }
}

function areSteps(parts: Part[]): parts is TraitValues[] {
  for (let at = 0; at < parts.length; at++) if (parts[at]?.kind !== 'values') return false;
  return true;
}

function checkList<T>(list: readonly T[], call: string): readonly T[] {
  if (Array.isArray(list)) return list;
  throw new UsageError(`world.${call} takes a list, not ${describe(list)}.`);
}
