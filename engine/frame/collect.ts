import type { Entity } from '../core/handle.ts';
import { cameraOf } from '../core/space/camera.ts';
import type { World } from '../schedule/world.ts';
import { boxInWorld, uprightAround } from './boxes.ts';
import { scaleToFit } from './camera.ts';
import { drawnOf } from './drawn.ts';
import type { CameraView, EntitySet, Frame, FrameRequest, Rectangle, Size } from './frame.ts';
import { FrameMarks, memberTestOf, referencesOf, type WorldPoses } from './marks.ts';
import { BY_TRANSFORM, type Placing } from './placing.ts';
import { poseAt, worldPoses } from './poses.ts';
import { flatPlaceOf, labelsOf, shownFieldsOf } from './shown.ts';

export const EVERYWHERE: Rectangle = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/** What lies in the request's area. `matched` are the matches of the request's query. */
export function frameOf(
  world: World,
  request: FrameRequest,
  arrangement: WorldPoses = { placing: BY_TRANSFORM, poses: worldPoses(world) },
  matched?: ReadonlySet<Entity>,
): Frame {
  const { storage } = world.state;
  const marks = new FrameMarks(world, request, matched);
  const { selected, isHidden } = marks;
  const camera = cameraOf(storage, (entity) => poseAt(arrangement.poses, entity));
  const area = camera && request.through ? areaThrough(camera, request.through) : request.area;
  const drawn = drawnOf(world, arrangement, { area, leavesOut: isHidden, always: selected });
  marks.write(drawn);
  const pointOf = (entity: Entity) => {
    const { x, y } = poseAt(arrangement.poses, entity);
    return { x, y };
  };
  const links = referencesOf(storage, arrangement.placing.trait, pointOf, [...selected]);
  const shown = shownFieldsOf(storage, drawn, (entity) => flatPlaceOf(storage, arrangement.poses, entity), selected);
  const labels = labelsOf(storage, drawn, request.through !== undefined);
  return { ...drawn, camera, links, shown, labels };
}

function areaThrough(camera: CameraView, window: Size): Rectangle {
  const scale = scaleToFit(camera, window);
  return uprightAround({ ...camera, width: window.width / scale, height: window.height / scale });
}

/** Around all that is drawn in the world, and the camera's frame. What is fixed to the screen has no place there. */
export function boundsOf(
  world: World,
  placing: Placing,
  request: { of?: EntitySet; hidden?: EntitySet },
): Rectangle | null {
  const poses = worldPoses(world, placing.localPoses(world));
  const { storage } = world.state;
  const isWanted = memberTestOf(storage, request.of);
  const leavesOut = isWanted ? (entity: Entity) => !isWanted(entity) : memberTestOf(storage, request.hidden);
  const drawn = drawnOf(world, { placing, poses }, { area: EVERYWHERE, leavesOut });
  const { count, x, y, width, height, rotation, details = [] } = drawn;
  for (const { anchor, index } of details) if (anchor) x[index] = NaN;
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  const take = (box: Rectangle) => {
    if (!Number.isFinite(box.left + box.top + box.right + box.bottom)) return;
    left = Math.min(left, box.left);
    right = Math.max(right, box.right);
    top = Math.min(top, box.top);
    bottom = Math.max(bottom, box.bottom);
  };
  for (let index = 0; index < count; index++) {
    take(uprightAround({ x: x[index]!, y: y[index]!, width: width[index]!, height: height[index]! }, rotation[index]));
  }
  for (const { index, pose, box } of details) {
    if (!Number.isNaN(x[index])) take(uprightAround(boxInWorld(pose, box), pose.rotation));
  }
  const camera = request.of ? undefined : cameraOf(storage, (entity) => poseAt(poses, entity));
  if (camera) take(uprightAround(camera));
  return left <= right ? { left, top, right, bottom } : null;
}
