import type { World } from 'orrery-ecs';
import { Shape } from '../orrery.gen';

type Point = { x: number; y: number };

/** The road's points in the world. Select the road to drag them. */
export function routeOf(world: World): Point[] {
  const road = world.find('road');
  const pose = world.pose(road);
  if (!pose) return [];
  const cos = Math.cos(pose.rotation);
  const sin = Math.sin(pose.rotation);
  return (world.get(road, Shape)?.points ?? []).map((point) => {
    const x = point.x * pose.scaleX;
    const y = point.y * pose.scaleY;
    return { x: pose.x + x * cos - y * sin, y: pose.y + x * sin + y * cos };
  });
}

/** Undefined beyond the route's end. */
export function pointAlong(route: Point[], distance: number): Point | undefined {
  let left = distance;
  for (let index = 1; index < route.length; index++) {
    const from = route[index - 1]!;
    const to = route[index]!;
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    if (left < length)
      return { x: from.x + ((to.x - from.x) * left) / length, y: from.y + ((to.y - from.y) * left) / length };
    left -= length;
  }
  return undefined;
}
