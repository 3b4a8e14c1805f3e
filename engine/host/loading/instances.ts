import { ChildOf } from '../../core/built-ins.ts';
import type { Naming } from '../../core/codec.ts';
import { type Entity, NONE } from '../../core/handle.ts';
import { own } from '../../core/json.ts';
import { relativePath } from '../../core/relative.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { ReferenceBase, ScenePair } from '../../project/compare/scene-pair.ts';
import type { EntitySpec, SpawnerSpec } from '../../project/document.ts';
import type { Heir } from '../../project/inheritance.ts';

/** The entry of the project, an entity's or a config's, that some live entities come from. */
export interface Source {
  readonly before: ReferenceBase & { readonly heir: Heir };
  readonly after: ReferenceBase & { readonly heir: Heir };
}

/** A live entity, as the project knows it. */
export interface Instance {
  readonly entity: Entity;
  readonly root: Entity;
  /** The children that lead to it from `root`, by their old names. */
  readonly path: readonly string[];
  readonly source: Source;
  readonly spawner?: SpawnerSpec;
  /** A script made it, so the project cannot say what it overrides. */
  readonly scripted: boolean;
}

const byId = <T extends { readonly id: string }>(items: readonly T[] = []) =>
  new Map(items.map((item) => [item.id, item]));

/** Those of a world that has yet to follow the edit. */
export function* instancesOf(storage: Storage, pair: ScenePair): Generator<Instance> {
  const { labels } = storage;
  const { before, after, renames } = pair;
  const successors = byId(after.entities);
  const spawners = byId(after.spawners);
  const authored = new Map<string | undefined, Source>();
  for (const heir of before.entities ?? []) {
    const successor: EntitySpec | undefined = successors.get(pair.newId(heir.id));
    if (successor)
      authored.set(heir.id, { before: { id: heir.id, heir }, after: { id: successor.id, heir: successor } });
  }
  const configs = new Map<string | undefined, Source>();
  for (const [name, heir] of Object.entries(before.configs ?? {})) {
    const successor = own(after.configs, renames.newName('config', name));
    if (successor) configs.set(name, { before: { heir }, after: { heir: successor } });
  }

  for (const entity of storage.entities()) {
    const path: string[] = [];
    let root = entity;
    for (let { child } = labels.originOf(root); child !== undefined; { child } = labels.originOf(root)) {
      const parent = storage.targetOf(root, ChildOf);
      if (parent === NONE) break;
      path.unshift(child);
      root = parent;
    }
    const origin = labels.originOf(root);
    const listed = authored.get(labels.idOf(root));
    const source = listed ?? configs.get(origin.config);
    const spawner = origin.spawner === undefined ? undefined : spawners.get(renames.newName('spawner', origin.spawner));
    if (source) yield { entity, root, path, source, spawner, scripted: !listed && origin.spawner === undefined };
  }
}

/** Reads the references that are written for the live entity `root` and its children. */
export function namingInside(storage: Storage, root: Entity): Naming {
  const { labels, registry } = storage;
  const childOf = (parent: Entity, name: string) =>
    [...registry.trait(ChildOf).links!.sourcesOf(parent)].find((other) => labels.originOf(other).child === name) ??
    NONE;
  return {
    find: (name) => relativePath(name)?.reduce(childOf, root) ?? labels.find(name),
    nameOf: (entity) => labels.nameOf(entity),
  };
}
