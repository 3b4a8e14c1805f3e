// What lies under the pointer.
import { type Ray, Raycaster, Vector3 } from 'three';
import { LOCKED, type Point, type Rectangle } from '../../../../engine/frame/frame.ts';
import { firstBareOf, type SpaceFrame } from '../../../../engine/frame/space/space-frame.ts';
import { matrixAt, originAt, shapeBoxOf, unseenIn } from '../../../render/space/bodies.ts';
import type { Drawn } from '../../../render/space/drawn.ts';
import type { Lens } from '../../../render/space/lens.ts';
import { distance } from '../distances.ts';

/** What a view has on show. */
export interface SpaceSight {
  readonly frame: SpaceFrame;
  readonly lens: Lens;
  /** A plan has none, and each mesh counts as the box around it. */
  readonly drawn?: readonly Drawn[];
  readonly hasIcons: boolean;
}

interface Hit {
  readonly index: number;
  readonly point: Vector3;
}

/** How near, in CSS pixels, counts as a hit on an icon, and on a mesh too small to aim at. */
const ICON_REACH = 11;
const SPECK_REACH = 5;

/** The meshes under a point of the screen, nearest first. */
export function hitsAt({ frame, lens, drawn }: SpaceSight, at: Point): Hit[] {
  const ray = lens.rayAt(at);
  const caster = new Raycaster(ray.origin, ray.direction);
  function hitsOn({ start, mesh, holder }: Drawn): Hit[] {
    const threshold = SPECK_REACH / Math.abs(lens.zoomAt(originAt(frame, start)));
    caster.params.Line = caster.params.Points = { threshold };
    return caster
      .intersectObject(mesh, false)
      .map(({ instanceId = 0, point }) => ({ index: holder ?? start + instanceId, point }));
  }
  const hits = drawn?.flatMap(hitsOn) ?? boxHits(frame, ray);
  return hits.sort((a, b) => lens.depthOf(a.point) - lens.depthOf(b.point));
}

function boxHits(frame: SpaceFrame, ray: Ray): Hit[] {
  const hits: Hit[] = [];
  for (const batch of frame.batches) {
    const box = shapeBoxOf(batch);
    for (let index = batch.start; index < batch.start + batch.count; index++) {
      const matrix = matrixAt(frame, index);
      const point = ray.clone().applyMatrix4(matrix.clone().invert()).intersectBox(box, new Vector3());
      if (point && Number.isFinite(point.x)) hits.push({ index, point: point.applyMatrix4(matrix) });
    }
  }
  return hits;
}

/** The unlocked entity at a point of the screen: an icon, or else a small mesh in front, or else the nearest mesh. */
export function indexAt(sight: SpaceSight, at: Point): number | undefined {
  const { frame, lens, hasIcons } = sight;
  const isFree = (index: number) => !(frame.state[index]! & LOCKED);
  function nearest(from: number, to: number, reach: number, deepest = Infinity): number | undefined {
    let found: number | undefined;
    for (let index = from, least = reach; index < to; index++) {
      const origin = originAt(frame, index);
      const gap = distance(lens.toScreen(origin), at);
      if (!(gap < least && isFree(index) && lens.depthOf(origin) < deepest) || unseenIn(frame).has(index)) continue;
      found = index;
      least = gap;
    }
    return found;
  }
  const icon = hasIcons ? nearest(firstBareOf(frame), frame.count, ICON_REACH) : undefined;
  if (icon !== undefined) return icon;
  const hit = hitsAt(sight, at).find(({ index }) => isFree(index));
  return nearest(0, firstBareOf(frame), SPECK_REACH, hit && lens.depthOf(hit.point) - 1e-3) ?? hit?.index;
}

/** The unlocked entities whose origin is in a box of the screen. A floor must lie in it whole. */
export function indexesIn({ frame, lens, hasIcons }: SpaceSight, { left, top, right, bottom }: Rectangle): number[] {
  const holds = (point: Vector3) => {
    const { x, y } = lens.toScreen(point);
    return x >= left && x <= right && y >= top && y <= bottom;
  };
  const floors = frame.batches.filter(({ form }) => form.shape === 'plane');
  const corners = [-0.5, 0.5].flatMap((x) => [new Vector3(x, 0, -0.5), new Vector3(x, 0, 0.5)]);
  const indexes: number[] = [];
  for (let index = 0, end = hasIcons ? frame.count : firstBareOf(frame); index < end; index++) {
    if (frame.state[index]! & LOCKED || unseenIn(frame).has(index) || !holds(originAt(frame, index))) continue;
    const isFloor = floors.some(({ start, count }) => index >= start && index < start + count);
    if (!isFloor || corners.every((corner) => holds(corner.clone().applyMatrix4(matrixAt(frame, index)))))
      indexes.push(index);
  }
  return indexes;
}
