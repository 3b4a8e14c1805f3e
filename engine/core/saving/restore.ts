import { Halted } from '../built-ins.ts';
import { originStep, type Step } from '../change/steps.ts';
import type { AnyTrait, Definition, Event, Flag, Resource } from '../definitions.ts';
import { type Entity, NONE } from '../handle.ts';
import { type Cells, mergeCells } from '../layout.ts';
import { Scope, UNRESTRICTED } from '../scope.ts';
import type { WorldState } from '../state.ts';
import type { Block } from '../storage/block.ts';
import type { Storage } from '../storage/storage.ts';
import type { SavedScope, SavedStep, SavedTable, StateSnapshot } from './snapshot.ts';

/**
 * Puts a world back as it was, keeping its memory and telling no observer. The snapshot must be of this world, or have
 * been through `adapt`. Object fields are not rewound: whatever has the trait both now and then keeps its object.
 */
export function restore(state: WorldState, snapshot: StateSnapshot, scopes: ReadonlyMap<string, Scope>): void {
  const { storage, events } = state;
  const { registry, slots, labels } = storage;
  const putObjectsBack = setObjectsAside(storage);

  storage.tables.clear();
  for (const { links } of registry.relations) links!.clear();
  slots.restore(snapshot.slots);
  labels.restore(snapshot.labels.ids, snapshot.labels.origins, snapshot.labels.bySlot);
  if (snapshot.named) registry.renewDefaults(snapshot.named);
  state.scene = snapshot.scene ?? '';
  for (const table of snapshot.tables) restoreTable(storage, table);
  const resources = new Map(snapshot.resources);
  for (const [{ name }, block] of registry.resources) block.import(0, 1, resources.get(name) ?? []);
  putObjectsBack();

  state.random.state.set(snapshot.random);
  events.serial = snapshot.eventSerial;
  events.queues.clear();
  for (const [name, { serials, current, next }] of snapshot.events) {
    const event = registry.byName.get(name) as Event;
    const complete = (cells: Cells) => mergeCells(registry.event(event), cells);
    events.queues.set(event, {
      current: current.map((cells, index) => ({ serial: serials[index]!, cells: complete(cells) })),
      next: next.map(complete),
    });
  }
  state.commands.length = 0;
  for (const { by, steps, ...command } of snapshot.commands) {
    const scope = new Scope('deferred', by, UNRESTRICTED);
    state.commands.push({
      ...command,
      scope,
      steps: steps.map((step) => restoreStep(step, (name) => registry.byName.get(name)!)),
    });
  }
  const saved = new Map(snapshot.scopes);
  const newcomer = { firstEvent: saved.get(state.guard.outside.name)?.firstEvent ?? 0, cursors: [], trackers: [] };
  for (const [name, scope] of scopes) restoreScope(state, scope, saved.get(name) ?? newcomer);
  state.observers.unannounced = snapshot.unannounced;
  state.observers.recount();
}

function restoreTable(storage: Storage, { entities, flags, traits }: SavedTable): void {
  const { registry, tables } = storage;
  const records = traits.map(([name]) => registry.trait(registry.byName.get(name) as AnyTrait));
  const table = tables.open(tables.of(records));
  const start = table.claimRows(entities.length);
  table.entities.set(entities, start);
  flags.forEach((word, index) => word && table.flagWord(index).set(word, start));
  records.forEach(({ trait, links }, index) => {
    table.blocks.get(trait)!.import(start, entities.length, traits[index]![1]);
    if (links) entities.forEach((entity, row) => links.move(entity, NONE, table.targets(trait)![start + row]!));
  });
  storage.placeRows(table, start);
}

export function restoreStep({ kind, name, cells, child }: SavedStep, definitionOf: (name: string) => Definition): Step {
  if (kind === 'config') return originStep(name, child);
  return { subject: kind === 'halted' ? Halted : (definitionOf(name) as AnyTrait | Flag), cells };
}

function restoreScope({ storage, queries }: WorldState, scope: Scope, saved: SavedScope): void {
  const { byName } = storage.registry;
  scope.firstEvent = saved.firstEvent;
  scope.cursors.clear();
  for (const [name, cursor] of saved.cursors) scope.cursors.set(byName.get(name) as Event, cursor);
  queries.stopTracking(scope);
  for (const [name, { holders, columns }] of saved.trackers) {
    const tracker = queries.trackerOf(byName.get(name) as AnyTrait, scope);
    tracker.clear(holders.length);
    tracker.holders.set(holders);
    tracker.values.import(0, holders.length, columns);
  }
}

/** Returns a function that writes the present object fields back wherever they still belong. */
function setObjectsAside(storage: Storage): () => void {
  const objectsOf = ({ layout }: AnyTrait | Resource, block: Block, row: number) =>
    layout.leaves.map(({ index, codec }) => (codec.opaque ? block.columns[index]![row] : undefined));
  const resources = [...storage.registry.resources].filter(([{ layout }]) => layout.codec.opaque);
  const ofResources = resources.map(([resource, block]) => ({ block, cells: objectsOf(resource, block, 0) }));
  const ofEntities: { entity: Entity; trait: AnyTrait; cells: Cells }[] = [];
  for (const { blocks, entities, count } of storage.tables.list) {
    for (const [trait, block] of blocks) {
      if (!trait.layout.codec.opaque) continue;
      for (let row = 0; row < count; row++)
        ofEntities.push({ entity: entities[row]!, trait, cells: objectsOf(trait, block, row) });
    }
  }
  return () => {
    for (const { block, cells } of ofResources) block.write(0, 1, cells);
    for (const { entity, trait, cells } of ofEntities) {
      const row = storage.rowOf(entity);
      storage
        .tableOf(entity)
        ?.blocks.get(trait)
        ?.write(row, row + 1, cells);
    }
  };
}
