import { Halted } from '../built-ins.ts';
import { type AnyTrait, checkKind, type Flag, isRelation } from '../definitions.ts';
import { type Entity, NONE } from '../handle.ts';
import type { RowValues } from '../layout.ts';
import type { WorldState } from '../state.ts';
import type { Changes } from './changes.ts';
import { NO_CELLS, originStep, type Step } from './steps.ts';
import { isGone } from './targets.ts';

/** A copy of an entity, apart from any world. */
export interface EntityRecord {
  /** The handle that it had, by which other records refer to it. */
  readonly entity: Entity;
  readonly config?: string;
  readonly traits: ReadonlyMap<AnyTrait, RowValues>;
  readonly flags: readonly Flag[];
}

/** The world that each record was captured from, where its references to outsiders still mean something. */
const homes = new WeakMap<EntityRecord, WeakRef<WorldState>>();

/** Leaves out the dead. With `mask`, keeps only those flags. */
export function capture(state: WorldState, entities: Iterable<Entity>, mask?: readonly Flag[]): EntityRecord[] {
  const { storage, guard } = state;
  const home = new WeakRef(state);
  for (const flag of mask ?? []) checkKind(flag, "world.capture's mask", 'flag');
  return [...new Set(entities)].flatMap((entity) => {
    const table = storage.tableOf(entity);
    if (!table) return [];
    const flags = (mask ?? [...storage.registry.flags.keys(), Halted]).filter((flag) => storage.has(entity, flag));
    for (const subject of [...table.blocks.keys(), ...flags]) guard.checkRead(subject);
    const traits = new Map([...table.blocks].map(([trait, block]) => [trait, block.read(storage.rowOf(entity))]));
    const record = { entity, config: storage.labels.originOf(entity).config, traits, flags };
    homes.set(record, home);
    return record;
  });
}

/**
 * References to entities outside the records are kept in the world that they were captured from. In any other they are
 * cleared, and a relation to one is left off.
 */
export function spawnRecords(maker: Changes, records: readonly EntityRecord[]): Entity[] {
  const { state } = maker;
  const { registry } = state.storage;
  for (const { traits, flags } of records)
    for (const subject of [...traits.keys(), ...flags]) registry.register(subject);
  const entities = [...maker.newHandles(records.length)];
  const copies = new Map(records.map(({ entity }, index) => [entity, entities[index]!]));
  let recipes: Step[][];
  try {
    recipes = records.map((record) => stepsOf(state, record, copies));
  } catch (error) {
    for (const entity of entities) state.storage.release(entity);
    throw error;
  }
  let failure: unknown;
  recipes.forEach((steps, index) => {
    try {
      maker.spawnOne(steps, entities[index]!);
    } catch (error) {
      failure ??= error;
    }
  });
  if (failure !== undefined) throw failure;
  return entities;
}

function stepsOf(state: WorldState, record: EntityRecord, copies: ReadonlyMap<Entity, Entity>): Step[] {
  const atHome = homes.get(record)?.deref() === state;
  const map = (entity: Entity) => copies.get(entity) ?? (atHome ? entity : NONE);
  const steps: Step[] = record.flags.map((subject) => ({ subject, cells: NO_CELLS }));
  for (const [subject, values] of record.traits) {
    if (isRelation(subject) && values.target !== NONE && isGone(state, map(values.target as Entity))) continue;
    const { layout } = subject;
    steps.push({ subject, cells: layout.encode(layout.codec.remap?.(values, map) ?? values) });
  }
  if (record.config !== undefined) steps.push(originStep(record.config));
  return steps;
}
