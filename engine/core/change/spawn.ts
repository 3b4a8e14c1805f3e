import type { AnyTrait, TraitValues } from '../definitions.ts';
import { type Entity, NONE, slotOf } from '../handle.ts';
import type { WorldState } from '../state.ts';
import type { Storage } from '../storage/storage.ts';
import type { Table } from '../storage/table.ts';
import { destination, type Step, writeSteps } from './steps.ts';
import { checkTarget, checkTargets } from './targets.ts';
import { wholeTransition } from './transition.ts';

/** Fills in a new batch's columns. It is called as `chunks` would be, with a set of columns for each of `traits`. */
export interface Initialiser {
  readonly traits: readonly AnyTrait[];
  readonly callback: (...args: never) => void;
  /** Steps that differ from entity to entity, which are written before the callback runs. */
  readonly link?: (entity: Entity) => readonly Step[];
}

/** Makes one entity, under the `reserved` handle if one is given. */
export function spawn(state: WorldState, steps: readonly Step[], reserved: Entity = NONE): Entity {
  const { storage, observers } = state;
  const table = destination(storage, storage.tables.root, steps);
  if (table.relations.length > 0) checkTargets(state, steps, () => [reserved]);
  const { slots } = storage;
  const slot = reserved === NONE ? slots.take() : slotOf(reserved);
  const entity = slots.handleAt(slot);
  const row = storage.tables.open(table).addRows(1);
  table.entities[row] = entity;
  slots.place(slot, table.index, row);
  writeNewRows(storage, table, row, steps);
  if (observers.any) {
    observers.after(wholeTransition(storage, entity, 'spawn'));
    observers.settle();
  }
  return entity;
}

/** The commonest spawn, which writes each cell once: distinct traits with values, no relation and no observer. */
export function spawnValues(state: WorldState, parts: readonly TraitValues[]): Entity {
  const { tables } = state.storage;
  const first = parts[0];
  let table = first ? tables.with(tables.root, first.subject) : tables.root;
  for (let at = 1; at < parts.length; at++) table = tables.with(table, parts[at]!.subject);
  const plain = table.index >= 0 && table.records.length === parts.length && table.relations.length === 0;
  if (!first || !plain || state.observers.any) return spawn(state, parts);
  const { slots } = state.storage;
  const slot = slots.take();
  const row = table.claimRows(1);
  slots.place(slot, table.index, row);
  // The first is written apart, so that a spawn of one part, the commonest, enters no loop.
  table.block(first.subject)!.begin(row, first.cells);
  for (let at = 1; at < parts.length; at++) table.block(parts[at]!.subject)!.begin(row, parts[at]!.cells);
  return (table.entities[row] = slots.handleAt(slot));
}

/** Makes an entity of each reserved handle. If that fails, none is made and they are all still reserved. */
export function spawnBatch(
  state: WorldState,
  entities: Float64Array,
  steps: readonly Step[],
  init?: Initialiser,
): void {
  const { storage, observers } = state;
  const table = destination(storage, storage.tables.root, steps);
  checkTargets(state, steps, () => entities);
  if (entities.length === 0) return;
  const start = storage.tables.open(table).addRows(entities.length);
  table.entities.set(entities, start);
  storage.placeRows(table, start);
  writeNewRows(storage, table, start, steps);
  for (let row = start; init?.link && row < table.count; row++)
    writeSteps(storage, table, row, row + 1, init.link(table.entities[row]!));
  if (init) initialise(state, table, start, init);
  if (!observers.any) return;
  for (const entity of entities) observers.after(wholeTransition(storage, entity, 'spawn'));
  observers.settle();
}

function writeNewRows(storage: Storage, table: Table, start: number, steps: readonly Step[]): void {
  writeSteps(storage, table, start, table.count, steps);
  for (let at = 0; at < steps.length; at++) {
    const { subject, child } = steps[at]!;
    if (subject.kind !== 'config') continue;
    for (let row = start; row < table.count; row++)
      storage.labels.setOrigin(table.entities[row]!, subject.name || undefined, undefined, child);
  }
}

/** Unlike a query, an initialiser may write relations' targets. They are checked and indexed when it returns. */
function initialise(state: WorldState, table: Table, start: number, { traits, callback }: Initialiser): void {
  const { storage, guard } = state;
  const end = table.count;
  const targets = table.relations.map((relation) => table.targets(relation)!.subarray(start, end));
  const indexed = targets.map((column) => column.slice());
  const views = traits.map((trait) => table.blocks.get(trait)?.view);
  let wanted: Float64Array[];
  guard.loops++;
  try {
    try {
      (callback as (...args: unknown[]) => void)(start, end, ...views, table.entities);
    } finally {
      wanted = targets.map((column) => column.slice());
      targets.forEach((column, index) => column.set(indexed[index]!));
    }
    table.relations.forEach((relation, index) => {
      wanted[index]!.forEach((target, offset) => {
        const row = start + offset;
        if (target !== NONE) checkTarget(state, relation, target, [table.entities[row]!]);
        storage.retarget(table, relation, row, row + 1, target);
      });
    });
  } catch (error) {
    for (const relation of table.relations) storage.retarget(table, relation, start, end, NONE);
    for (let row = start; row < end; row++) storage.slots.unplace(table.entities[row]!);
    table.truncate(start);
    throw error;
  } finally {
    guard.loops--;
  }
}
