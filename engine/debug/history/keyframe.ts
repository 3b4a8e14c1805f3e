import { type Column, keepCopy } from '../../core/storage/column.ts';
import { takeSnapshot, type WorldSnapshot } from '../../schedule/world-snapshot.ts';
import type { World } from '../../schedule/world.ts';
import { reusing, sizeOf, startsWith } from './data.ts';

const wholeSizes = new WeakMap<WorldSnapshot, number>();
const addedSizes = new WeakMap<WorldSnapshot, number>();
/** Of each live column. */
const latestCopies = new WeakMap<Column, Column>();

/** Comparing a column costs far less than the new memory for a copy of it. */
function keepOnce<C extends Column>(column: C, count: number): C {
  const latest = latestCopies.get(column);
  if (latest?.length === count && startsWith(column, latest)) return latest as C;
  const copy = keepCopy(column, count);
  latestCopies.set(column, copy);
  return copy;
}

/** A snapshot that shares with the keyframe before it every column that has not changed, as most have not. */
export function keyframeOf(world: World, previous: WorldSnapshot): WorldSnapshot {
  const fresh = takeSnapshot(world, keepOnce);
  const largeParts = ({ state: { tables, slots, labels, scopes } }: WorldSnapshot) => ({
    tables,
    slots,
    labels,
    scopes,
  });
  const keyframe = { ...fresh, state: { ...fresh.state, ...reusing(largeParts(previous), largeParts(fresh)) } };
  addedSizes.set(keyframe, sizeOf(partsOf(keyframe), partsOf(previous)));
  return keyframe;
}

/** What it would take on its own. */
export function bytesOf(keyframe: WorldSnapshot): number {
  if (!wholeSizes.has(keyframe)) wholeSizes.set(keyframe, sizeOf(partsOf(keyframe)));
  return wholeSizes.get(keyframe)!;
}

/** What it takes while the keyframe before it is kept too. */
export function addedBytesOf(keyframe: WorldSnapshot): number {
  return addedSizes.get(keyframe) ?? bytesOf(keyframe);
}

/** All but the definitions, which are the program's. */
function partsOf({
  state: { tables, slots, resources, labels, events, commands, unannounced, scopes },
  systems,
}: WorldSnapshot) {
  return [tables, slots, resources, labels, events, commands, unannounced, scopes, systems];
}
