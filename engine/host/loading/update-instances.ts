import { editUnobserved } from '../../core/change/edit.ts';
import { NO_CELLS, type Step } from '../../core/change/steps.ts';
import type { Naming } from '../../core/codec.ts';
import type { AnyTrait, Resource } from '../../core/definitions.ts';
import { UsageError } from '../../core/errors.ts';
import { type Json, own } from '../../core/json.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { ScenePair } from '../../project/compare/scene-pair.ts';
import type { EntitySpec } from '../../project/document.ts';
import { getAt, setAt } from '../../project/edits/paths.ts';
import { memberAt, withoutParent } from '../../project/members.ts';
import { valuesFromJson } from '../../project/world/definitions.ts';
import { placedTrait } from '../../project/world/placement.ts';
import type { World } from '../../schedule/world.ts';
import { changesBetween, type ConfigChange, type FieldChange, fieldChanges } from './config-changes.ts';
import { type Instance, namingInside, type Source } from './instances.ts';
import type { StateMigration } from './migrate-state.ts';

/** What the edit means for the instances of one entity, config or child. */
interface Update {
  readonly changes: readonly ConfigChange[];
  /** The config and the child's name that they go by now. */
  readonly config?: string;
  readonly child?: string;
}

/**
 * Brings a running world's instances in line with edited configs and defaults, and tells no observer. An entity keeps
 * what its entry in the project overrides, and a spawner's what the spawner draws or places. One that a script made
 * keeps each value that is no longer the config's.
 */
export function updateInstances(world: World, instances: readonly Instance[], pair: ScenePair, state: StateMigration) {
  const { storage, observers } = world.state;
  const known = new Map<Source, Map<string, Update | undefined>>();
  const updates = instances.map((instance) => {
    const { source, path } = instance;
    const byPath = known.get(source) ?? new Map<string, Update | undefined>();
    const key = path.join('/');
    if (!byPath.has(key)) known.set(source, byPath.set(key, updateFor(instance, pair, storage)));
    return byPath.get(key);
  });

  // References among children go by their names, so all of those come first.
  instances.forEach((instance, index) => relabel(storage, instance, updates[index]));
  instances.forEach((instance, index) => {
    for (const change of updates[index]?.changes ?? []) {
      const step = stepFor(storage, instance, change, state);
      try {
        if (step) editUnobserved(world.state, instance.entity, [step]);
      } catch (error) {
        // A relation whose target has died, or a parent that would close a cycle, is left as it is.
        if (!(error instanceof UsageError)) throw error;
      }
    }
  });
  observers.recount();
}

/** A resource's value follows its default for as long as nothing has changed it. */
export function updateResources({ registry, labels }: Storage, pair: ScenePair): void {
  for (const [name, spec] of Object.entries(pair.before.resources ?? {})) {
    const newName = pair.renames.newName('definition', name);
    const successor = own(pair.after.resources, newName);
    if (!successor) continue;
    const resource = registry.byName.get(newName) as Resource;
    const block = registry.resources.get(resource)!;
    const now = { name: newName, spec: successor, values: {} };
    for (const change of fieldChanges(pair, { name, spec, values: {} }, now, resource)) {
      if (!change.changed || !holdsOld(block.read(0), change, labels)) continue;
      const values = resource.layout.codec.fromJson(setAt({}, change.leaf.path, change.value), labels);
      block.write(0, 1, resource.layout.encode(values));
    }
  }
}

function updateFor({ source: { before, after }, path }: Instance, pair: ScenePair, { registry }: Storage) {
  const old = memberAt(pair.before, before.heir, path);
  const newPath = pair.renames.newChildPath(path, (steps) => memberAt(pair.after, after.heir, steps) !== undefined);
  const now = memberAt(pair.after, after.heir, newPath);
  if (!old || !now) return undefined;
  const isChild = path.length > 0;
  const changes = changesBetween(
    pair,
    { ...before, resolved: isChild ? withoutParent(old) : old },
    { ...after, resolved: isChild ? withoutParent(now) : now },
    registry,
  );
  const config = isChild ? now.config : (after.heir as EntitySpec).config;
  return { changes: [...changes], config, child: newPath.at(-1) } satisfies Update;
}

/** What a spawner or a script made of a config stays an instance of that. */
function relabel({ labels }: Storage, { entity, path, source }: Instance, update: Update | undefined): void {
  if (!update || (path.length === 0 && source.after.id === undefined)) return;
  const { config, spawner, child } = labels.originOf(entity);
  if (config !== update.config || child !== update.child)
    labels.setOrigin(entity, update.config, spawner, update.child);
}

function stepFor(storage: Storage, instance: Instance, change: ConfigChange, state: StateMigration): Step | undefined {
  const { entity, scripted } = instance;
  const spawner = entity === instance.root ? instance.spawner : undefined;
  const subject = storage.registry.byName.get(change.kind === 'flag' ? change.flag : change.trait);
  if (change.kind === 'flag')
    return subject?.kind === 'flag' ? { subject, cells: change.on ? NO_CELLS : null } : undefined;
  if (change.kind === 'value' && !change.changed && !state.lacks(entity, change.leaf)) return undefined;

  const trait = subject as AnyTrait;
  const placed = spawner?.placement !== undefined && change.trait === placedTrait(spawner.placement).name;
  const naming = namingInside(storage, instance.root);
  const present = storage.has(entity, trait);
  if (change.kind === 'lose') return placed ? undefined : { subject: trait, cells: null };
  if (change.kind === 'gain') return present ? undefined : valuesFromJson(trait, change.values, naming);
  if (!present) return undefined;

  const { leaf } = change;
  const field = leaf.path[0]!;
  const drawn = own(spawner?.random, `${change.trait}.${field}`) || (placed && ['x', 'y', 'z'].includes(field));
  const keepsItsOwn = drawn || (scripted && !holdsOld(storage.read(entity, trait), change, naming));
  if (keepsItsOwn && !state.lacks(entity, leaf)) return undefined;
  return valuesFromJson(trait, setAt<Json>({}, leaf.path, change.value), naming);
}

/** Whether live values still have what the project gave the field before. */
function holdsOld(values: unknown, { leaf, before }: FieldChange, naming: Naming): boolean {
  const textOf = (value: unknown) => JSON.stringify(leaf.codec.toJson(value, naming));
  return before !== undefined && textOf(getAt(values, leaf.path)) === textOf(leaf.codec.fromJson(before, naming));
}
