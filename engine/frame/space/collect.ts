import { Camera3D, ChildOf, Light } from '../../core/built-ins.ts';
import type { AnyTrait } from '../../core/definitions.ts';
import { type Entity, slotOf } from '../../core/handle.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { ValuesOf } from '../../core/value-types.ts';
import type { World } from '../../schedule/world.ts';
import { FrameMarks, referencesOf } from '../marks.ts';
import { batched } from './batching.ts';
import { Bounds } from './bounds.ts';
import type { Marker } from './markers.ts';
import type { Table } from '../../core/storage/table.ts';
import type { SpaceFrame, SpaceRequest } from './space-frame.ts';
import { matrixIn, matrixOffsetOf } from './space-poses.ts';
import { childLinksOf, familyOf } from '../../debug/entities.ts';
import { CARRIED } from '../frame.ts';
import { ORIGIN } from '../../core/pose.ts';
import { labelsOf, shownFieldsOf } from '../shown.ts';
import { holdersOf } from '../holders.ts';
import { firstBareOf } from './space-frame.ts';

/** Where a world's entities stand: those that have `placed`, each at its slot's matrix in the world. */
export interface WorldMatrices {
  readonly placed: AnyTrait;
  readonly matrices: Float32Array;
  /** Given where those that have no Mesh are drawn as markers. */
  readonly markerOf?: (table: Table) => Marker;
}

/** `matched` are the matches of the request's query. */
export function spaceFrameOf(
  world: World,
  request: SpaceRequest,
  { placed, matrices, markerOf }: WorldMatrices,
  matched?: ReadonlySet<Entity>,
): SpaceFrame {
  const { storage } = world.state;
  const marks = new FrameMarks(world, request, matched);
  const columns = batched(storage, placed, matrices, marks.isHidden, markerOf);
  marks.write(columns);
  markCarried(
    columns,
    new Set([...familyOf(storage, [...marks.selected])].filter((entity) => !marks.selected.has(entity))),
  );
  const casters = new Bounds();
  const lights = valuesInFrame(storage, Light, columns.handles);
  if (lights.some(({ shadows }) => shadows)) {
    for (const { start, count, form } of columns.batches)
      if (form.shadows && form.shape !== 'plane' && !form.model.asset) casters.add(columns.matrices, start, count);
  }
  const pointOf = (entity: Entity) => {
    const at = matrixOffsetOf(entity);
    return { x: matrices[at + 12]!, y: matrices[at + 13]!, z: matrices[at + 14]! };
  };
  const placeOf = (entity: Entity) => {
    const space = { entity: matrixIn(matrices, entity), parent: matrixIn(matrices, storage.targetOf(entity, ChildOf)) };
    return { pose: ORIGIN, parent: ORIGIN, corner: ORIGIN, space };
  };
  const { step, alpha } = world.clock.time;
  return {
    ...columns,
    lights,
    cameras: valuesInFrame(storage, Camera3D, columns.handles).sort((a, b) => Number(b.active) - Number(a.active)),
    casters: casters.sphere,
    groups: groupsIn(storage, columns),
    links: referencesOf(storage, placed, pointOf, [...marks.selected]),
    shown: shownFieldsOf(storage, columns, placeOf, marks.selected),
    labels: labelsOf(storage, columns, false),
    time: (step + alpha) / world.clock.steadyHz,
  };
}

/** The values of each entity in the frame that has a trait, oldest first. */
function valuesInFrame<T extends AnyTrait>(
  storage: Storage,
  trait: T,
  handles: Float64Array,
): (ValuesOf<T> & { index: number })[] {
  const holders = new Set(holdersOf(storage, trait));
  const found: (ValuesOf<T> & { index: number })[] = [];
  // Those with no mesh come last.
  for (let index = handles.length - 1; index >= 0 && found.length < holders.size; index--) {
    if (holders.has(handles[index]!)) found.push({ ...(storage.read(handles[index]!, trait) as ValuesOf<T>), index });
  }
  return found.sort((a, b) => slotOf(handles[a.index]!) - slotOf(handles[b.index]!));
}

function groupsIn(storage: Storage, { handles, batches }: Pick<SpaceFrame, 'handles' | 'batches'>): Int32Array {
  const links = childLinksOf(storage.registry);
  const groups: number[] = [];
  const firstBare = firstBareOf({ batches });
  for (let index = firstBare; links && index < handles.length; index++) {
    if (!links.isTarget(handles[index]!)) continue;
    const isPart = (child: Entity) => storage.labels.originOf(child).child !== undefined;
    if (links.sourcesOf(handles[index]!).some(isPart)) groups.push(index);
  }
  return Int32Array.from(groups);
}

function markCarried({ handles, state }: Pick<SpaceFrame, 'handles' | 'state'>, carried: ReadonlySet<Entity>): void {
  if (carried.size === 0) return;
  for (let index = 0; index < handles.length; index++) if (carried.has(handles[index]!)) state[index]! |= CARRIED;
}
