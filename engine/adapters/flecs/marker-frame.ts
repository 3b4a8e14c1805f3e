import { determinantOf, MATRIX_LENGTH, type Vector, writeMatrix } from '../../core/space/matrix.ts';
import { CARRIED, SELECTED } from '../../frame/frame.ts';
import { columnsOf, type MeshGroup } from '../../frame/space/batching.ts';
import { markerOf, type MarkerSize } from '../../frame/space/markers.ts';
import type { SpaceFrame } from '../../frame/space/space-frame.ts';
import { type Shown, type Spot, withEnds } from './spots.ts';

const COLOR = 0x9db4d6ff;

/** Draws each spot that has a pose as a marker in three dimensions. */
export function markerFrameOf({ spots, states, links }: Shown, size: MarkerSize): SpaceFrame {
  const marker = markerOf(
    size.fitTo(spots.length, (index, axis) => spots[index]!.pose?.[axis] ?? NaN),
    COLOR,
  );
  const groups = [false, true].map((mirrored): MeshGroup => ({ ...marker, mirrored, entities: [] }));
  const matrices = new Float32Array(spots.length * MATRIX_LENGTH);
  // Batches are made of the spots' indices, since a Flecs id may be far too large for a slot.
  spots.forEach(({ pose }, index) => {
    if (!pose) return;
    writeMatrix(matrices, index * MATRIX_LENGTH, pose, 0);
    groups[+(determinantOf(matrices, index * MATRIX_LENGTH) < 0)]!.entities.push(index);
  });
  const filled = groups.filter(({ entities }) => entities.length > 0);
  const columns = columnsOf(filled, { ...marker, mirrored: false, entities: [] }, matrices);
  columns.handles.forEach((index, at) => {
    const state = states[index]!;
    columns.state[at] = state & SELECTED ? state | CARRIED : state;
    columns.handles[at] = spots[index]!.id;
  });
  return { ...columns, lights: [], cameras: [], links: withEnds(links, pointOf), time: 0 };
}

const pointOf = ({ x, y, pose }: Spot): Vector => (pose ? { x: pose[0]!, y: pose[1]!, z: pose[2]! } : { x, y, z: 0 });
