import { Appearance, Mesh, Transform, Transform3D } from '../core/built-ins.ts';
import { type Entity, slotOf } from '../core/handle.ts';
import { MATRIX_LENGTH, type Vector } from '../core/space/matrix.ts';
import type { World } from '../schedule/world.ts';
import { BY_TRANSFORM } from './placing.ts';
import { POSE_LENGTH, worldPoses } from './poses.ts';
import { BY_TRANSFORM_3D, worldMatrices } from './space/space-poses.ts';
import { whereaboutsOf } from './whereabouts.ts';
import { holdersOf } from './holders.ts';

const MOST_GHOSTS = 300;
/** The side of the box of an entity that has no Mesh. */
const SPACE_MARKER = 0.3;

/** The boxes of the entities of `other` that `shown` has elsewhere, or not at all. */
export function ghostsOf(other: World, shown: World, spatial: boolean) {
  const { storage } = other.state;
  const length = spatial ? MATRIX_LENGTH : POSE_LENGTH;
  const placesIn = (world: World) =>
    spatial ? worldMatrices(world, BY_TRANSFORM_3D.localPoses(world)) : worldPoses(world);
  const there = placesIn(other);
  const here = placesIn(shown);
  function isElsewhere(entity: Entity): boolean {
    const start = slotOf(entity) * length;
    for (let at = start; at < start + length; at++) if (!Object.is(there[at], here[at])) return true;
    return !shown.alive(entity);
  }
  const moved = holdersOf(storage, spatial ? Transform3D : Transform).filter(isElsewhere);
  const ghosts = moved.slice(0, MOST_GHOSTS).map((entity) => {
    const corners = cornersOf(sizeOf(other, entity, spatial), spatial).map(whereaboutsOf(storage, entity, spatial)!);
    return { ref: storage.labels.nameOf(entity), corners: corners.flatMap(({ x, y, z }) => [x, y, z]) };
  });
  return { total: moved.length, ghosts };
}

function sizeOf(world: World, entity: Entity, spatial: boolean): Vector {
  const table = world.state.storage.tableOf(entity)!;
  if (spatial) {
    const mesh = table.block(Mesh) && world.get(entity, Mesh);
    return mesh
      ? { x: mesh.width, y: mesh.height, z: mesh.depth }
      : { x: SPACE_MARKER, y: SPACE_MARKER, z: SPACE_MARKER };
  }
  const look = table.block(Appearance) && world.get(entity, Appearance);
  return { x: look?.width ?? BY_TRANSFORM.markerSize, y: look?.height ?? BY_TRANSFORM.markerSize, z: 0 };
}

/** The bits of a corner's index say on which side it lies along x, y and z. */
function cornersOf({ x, y, z }: Vector, spatial: boolean): Vector[] {
  return Array.from({ length: spatial ? 8 : 4 }, (_, index) => {
    const side = (bit: number) => (index & bit ? 0.5 : -0.5);
    return { x: x * side(1), y: y * side(2), z: z * side(4) };
  });
}
