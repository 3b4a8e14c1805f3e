import { ChildOf } from '../core/built-ins.ts';
import { debugViewOf } from '../core/debug-view.ts';
import type { AnyTrait } from '../core/definitions.ts';
import { eachLeaf } from '../core/each-leaf.ts';
import { formatPath } from '../core/errors.ts';
import { structOf } from '../core/field.ts';
import type { Entity } from '../core/handle.ts';
import type { Storage } from '../core/storage/storage.ts';
import { entityOf, familyOf } from '../debug/entities.ts';
import { type EntitySet, type Frame, type FrameRequest, LOCKED, MARKED, type Reference, SELECTED } from './frame.ts';
import type { Placing } from './placing.ts';
import type { World } from '../schedule/world.ts';

const MOST_LINKS = 200;

/** Where a world's entities stand. `poses` are in the world. */
export interface WorldPoses {
  readonly placing: Placing;
  readonly poses: Float32Array;
}

/** Tells whether an entity is in a set; undefined if none can be. */
export function memberTestOf(storage: Storage, set: EntitySet | undefined): ((entity: Entity) => boolean) | undefined {
  const { labels } = storage;
  const { families = [], spawners = [], configs = [] } = set ?? {};
  if (families.length + spawners.length + configs.length === 0) return undefined;
  const origins = new Set(
    labels.origins.filter(({ spawner, config }) => spawners.includes(spawner!) || configs.includes(config!)),
  );
  const family = familyOf(
    storage,
    families.map((ref) => labels.find(ref)),
  );
  const cameFrom = (entity: Entity): boolean => {
    const origin = labels.originOf(entity);
    const parent = origin.child !== undefined && storage.targetOf(entity, ChildOf);
    return origins.has(origin) || (parent ? cameFrom(parent) : false);
  };
  return (entity) => family.has(entity) || (origins.size > 0 && cameFrom(entity));
}

/** Up to this many selected entities are looked for one by one, which is quicker than looking each drawn one up. */
const FEW = 16;

/** What the editor has said of the entities in a frame. */
export class FrameMarks {
  readonly selected: ReadonlySet<Entity>;
  readonly isHidden?: (entity: Entity) => boolean;
  private readonly isMarked?: (entity: Entity) => boolean;
  private readonly isLocked?: (entity: Entity) => boolean;

  /** `matched` are the matches of the request's query. */
  constructor(
    world: World,
    request: Omit<FrameRequest, 'area'>,
    private readonly matched?: ReadonlySet<Entity>,
  ) {
    const { storage } = world.state;
    this.selected = new Set(request.selected.flatMap((ref) => entityOf(world, ref) || []));
    this.isHidden = memberTestOf(storage, request.hidden);
    this.isMarked = memberTestOf(storage, request.marked);
    this.isLocked = memberTestOf(storage, request.locked);
  }

  write({ handles, state }: Pick<Frame, 'handles' | 'state'>): void {
    const { selected, isMarked, isLocked, matched } = this;
    if (selected.size <= FEW && !isMarked && !matched && !isLocked) {
      for (const entity of selected) state[handles.indexOf(entity)] = SELECTED;
      return;
    }
    handles.forEach((entity, index) => {
      state[index] =
        (selected.has(entity) ? SELECTED : 0) |
        (isMarked?.(entity) || matched?.has(entity) ? MARKED : 0) |
        (isLocked?.(entity) ? LOCKED : 0);
    });
  }
}

/** A line for each reference that these live entities hold, where both ends have a place. */
export function referencesOf<Place>(
  storage: Storage,
  placed: AnyTrait,
  pointOf: (entity: Entity) => Place,
  sources: readonly Entity[],
): Reference<Place>[] {
  const isPlaced = (entity: Entity) => storage.tableOf(entity) !== undefined && storage.has(entity, placed);
  const links: Reference<Place>[] = [];
  for (const source of sources.slice(0, MOST_LINKS).filter(isPlaced)) {
    for (const [trait, values] of Object.entries(debugViewOf(storage, source, true).traits)) {
      const definition = storage.registry.byName.get(trait) as AnyTrait;
      const { fields, onTargetDespawn } = definition;
      const isForeignRelation = storage.registry.foreign.relations.has(definition);
      eachLeaf(structOf(fields), values, [trait], (field, ref, path) => {
        const target = field.type === 'entity' && typeof ref === 'string' && storage.labels.find(ref);
        if (!target || target === source || !isPlaced(target)) return;
        const label = isForeignRelation || (onTargetDespawn && path[1] === 'target') ? trait : formatPath(path);
        links.push({ from: pointOf(source), to: pointOf(target), trait, label });
      });
    }
  }
  return links.slice(0, MOST_LINKS);
}
