import BUILT_INS, { TileLayer } from '../core/built-ins.ts';
import type { AnyTrait, Definition } from '../core/definitions.ts';
import { describe, UsageError, within } from '../core/errors.ts';
import { type Entity, NONE } from '../core/handle.ts';
import { type JsonObject, own } from '../core/json.ts';
import type { RowValues } from '../core/layout.ts';
import { suggest } from '../core/nearest.ts';
import type { World } from '../schedule/world.ts';
import { entityIdProblem, entityOf, type EntityRef, familyOf } from './entities.ts';
import type { Program } from './program.ts';
import { LayerCells } from '../core/tiles/layer-cells.ts';

/** A live edit of one entity, without the entity. */
export type BulkEdit =
  | { readonly op: 'set'; readonly trait: string; readonly values: JsonObject }
  | { readonly op: 'add' | 'remove'; readonly trait: string }
  | { readonly op: 'flag'; readonly flag: string; readonly on: boolean }
  | { readonly op: 'duplicate' | 'despawn' | 'boot' };

/** A change to a running world. It never touches the project. */
export type LiveEdit =
  | (BulkEdit & { readonly ref: EntityRef })
  | { readonly op: 'resource'; readonly resource: string; readonly values: JsonObject }
  | { readonly op: 'spawn'; readonly config?: string }
  | { readonly op: 'rename'; readonly ref: EntityRef; readonly id: string }
  /** `cells` are written as in `TileLayer.changes`, and join those that the layer has by then. */
  | { readonly op: 'paint'; readonly ref: EntityRef; readonly cells: string };

/** Returns the entity that the edit made or changed, or NONE. Throws a UsageError if it is refused. */
export function applyEdit(world: World, { configs, blank }: Program, edit: LiveEdit): Entity {
  if (edit.op === 'resource') {
    const resource = definitionOf(world, 'resource', edit.resource);
    world.set(resource, valuesOf(world, resource, edit.values) as never);
    return NONE;
  }
  if (edit.op === 'spawn') {
    if (edit.config === undefined) return world.spawn(...blank);
    const config = own(configs, edit.config);
    if (!config) throw new UsageError(`The running world has no config ${describe(edit.config)}.`);
    return world.spawn(config);
  }
  const entity = entityOf(world, edit.ref);
  if (!entity) throw new UsageError(`${describe(edit.ref)} is no longer in the world.`);
  switch (edit.op) {
    case 'set': {
      const trait = definitionOf(world, 'trait', edit.trait);
      world.set(entity, trait, valuesOf(world, trait, edit.values) as never);
      break;
    }
    case 'add':
    case 'remove':
      world[edit.op](entity, definitionOf(world, 'trait', edit.trait));
      break;
    case 'flag':
      world[edit.on ? 'add' : 'remove'](entity, definitionOf(world, 'flag', edit.flag));
      break;
    case 'boot':
    case 'despawn':
      world[edit.op](entity);
      break;
    case 'duplicate':
      return world.spawnRecords(world.capture([...familyOf(world.state.storage, [entity])]))[0]!;
    case 'paint':
      paint(world, entity, edit.cells);
      break;
    case 'rename':
      rename(world, entity, edit.id);
  }
  return world.alive(entity) ? entity : NONE;
}

export function definitionOf<Kind extends Definition['kind']>(world: World, kind: Kind, name: string) {
  const { byName } = world.state.storage.registry;
  const builtIn = BUILT_INS.get(name);
  const definition =
    byName.get(name) ?? (builtIn?.definition.kind === 'trait' && !builtIn.reserved ? builtIn.definition : undefined);
  if (definition?.kind === kind) return definition as Extract<Definition, { kind: Kind }>;
  const names = [...byName.values()].filter((other) => other.kind === kind).map((other) => other.name);
  throw new UsageError(`The running world has no ${kind} ${describe(name)}.${suggest(name, names)}`);
}

export function valuesOf(
  world: World,
  { name, layout }: Pick<AnyTrait, 'name' | 'layout'>,
  json: JsonObject,
): RowValues {
  const { labels } = world.state.storage;
  const find = (ref: string) => {
    if (labels.find(ref) === NONE) throw new UsageError(`The running world has no entity ${describe(ref)}.`);
    return labels.find(ref);
  };
  try {
    return layout.codec.fromJson(json, { find, nameOf: (entity) => labels.nameOf(entity) }) as RowValues;
  } catch (error) {
    throw within(error, name);
  }
}

function rename(world: World, entity: Entity, id: string): void {
  const taken = world.find(id) !== NONE && world.find(id) !== entity;
  const problem = entityIdProblem(id, taken);
  if (problem) throw new UsageError(problem);
  world.state.storage.labels.setId(entity, id);
}

function paint(world: World, entity: Entity, cells: string): void {
  const layer = world.has(entity, TileLayer) && world.tiles.layers.cellsOf(entity);
  if (!layer) throw new UsageError(`${world.state.storage.labels.nameOf(entity)} is no tile layer.`);
  world.set(entity, TileLayer, { changes: new LayerCells(layer.map, `${layer.changes};${cells}`).changes });
}
