import type { Point } from '../../../../engine/frame/frame.ts';
import type { EntityPath } from '../../../../engine/protocol/path-shapes.ts';
import { SELECTION_COLOR } from '../draw-overlays.ts';
import type { ViewportLayer } from '../gesture.ts';
import { pathsLayer, stopsOf } from '../paths/draw-paths.ts';
import { distanceToLine } from '../distances.ts';

/** How many ticks a trail reaches back, and ahead. */
const REACH = 600;
/** What is asked for moves on by so many ticks at once, so that play does not ask anew at each. */
const STRIDE = 60;
/** How near, in CSS pixels, counts as on the trail. */
const NEAR = 4;
/** Stops that are less than this many pixels further away than the nearest are as good as it. */
const SAME_SPOT = 0.25;
const FUTURE_COLOR = `${SELECTION_COLOR}99`;

export function spanAround(tick: number): { from: number; to: number } {
  const start = tick - (tick % STRIDE);
  return { from: start - REACH, to: start + STRIDE + REACH };
}

/** The part of a path from one tick to another. */
export function stretchOf({ ref, first, points }: EntityPath, from: number, to: number): EntityPath {
  const start = Math.max(first, from);
  return { ref, first: start, points: points.slice(3 * (start - first), 3 * Math.max(0, to + 1 - first)) };
}

/** Some entities' paths, as seen from the tick `now`. */
export class PathTrail {
  private readonly paths: readonly EntityPath[];
  private readonly layers: readonly ViewportLayer[];
  /** That of the latest drawing. */
  private toScreen?: Parameters<ViewportLayer>[1];

  constructor(
    paths: readonly EntityPath[],
    private readonly now: number,
  ) {
    const between = (from: number, to: number) => paths.map((path) => stretchOf(path, from, to));
    this.paths = between(now - REACH, now + REACH);
    this.layers = [
      pathsLayer(between(now, now + REACH), { color: FUTURE_COLOR, dashed: true }),
      pathsLayer(between(now - REACH, now), { color: SELECTION_COLOR }),
    ];
  }

  readonly layer: ViewportLayer = (context, toScreen) => {
    this.toScreen = toScreen;
    for (const layer of this.layers) layer(context, toScreen);
  };

  tickAt(at: Point): number | undefined {
    return this.toScreen && tickAt(this.paths, this.toScreen, at, this.now);
  }
}

/** The tick whose stop is nearest along the line under a point. Where an entity stood more than once, the nearest to `now`. */
export function tickAt(paths: readonly EntityPath[], toScreen: Parameters<ViewportLayer>[1], at: Point, now: number) {
  const hits = paths.flatMap((path) => {
    const stops = stopsOf(path).map((stop) => ({ ...toScreen(stop), tick: stop.tick }));
    return stops
      .filter((stop, index) => [stops[index - 1], stops[index + 1]].some((other) => isNear(at, stop, other)))
      .map(({ x, y, tick }) => ({ tick, distance: Math.hypot(x - at.x, y - at.y) }));
  });
  const least = Math.min(...hits.map(({ distance }) => distance));
  const [best] = hits
    .filter(({ distance }) => distance < least + SAME_SPOT)
    .sort((a, b) => Math.abs(a.tick - now) - Math.abs(b.tick - now));
  return best?.tick === now ? undefined : best?.tick;
}

/** False if either end is NaN. */
function isNear(at: Point, from: Point, to: Point | undefined): boolean {
  return to !== undefined && distanceToLine(at, from, to) <= NEAR;
}
