import type { Vector } from '../../../../engine/core/space/matrix.ts';
import type { EntityPath } from '../../../../engine/protocol/path-shapes.ts';
import { strokeWithRim } from '../draw-tags.ts';
import type { ViewportLayer } from '../gesture.ts';

/** A path has a dot at every so many ticks, which shows its pace. */
const DOT_TICKS = 10;

export interface PathLook {
  /** As a canvas takes it. */
  readonly color: string;
  readonly dashed?: boolean;
}

/** Each tick of a path, with where the entity stood. */
export function stopsOf({ first, points }: EntityPath): (Vector & { readonly tick: number })[] {
  return Array.from({ length: points.length / 3 }, (_, index) => {
    return { tick: first + index, x: points[3 * index]!, y: points[3 * index + 1]!, z: points[3 * index + 2]! };
  });
}

export function pathsLayer(paths: readonly EntityPath[], { color, dashed }: PathLook): ViewportLayer {
  const routes = paths.map(stopsOf);
  return (context, toScreen) => {
    const line = new Path2D();
    const dots = new Path2D();
    for (const stops of routes) {
      let joined = false;
      for (const stop of stops) {
        const { x, y } = toScreen(stop);
        if (joined) line.lineTo(x, y);
        else line.moveTo(x, y);
        joined = Number.isFinite(x + y);
        if (stop.tick % DOT_TICKS === 0) dots.roundRect(x - 2, y - 2, 4, 4, 2);
      }
    }
    context.save();
    context.lineJoin = 'round';
    context.setLineDash(dashed ? [5, 4] : []);
    strokeWithRim(context, { color, width: 1.5, rimAlpha: '88' }, line);
    context.fillStyle = color;
    context.fill(dots);
    context.restore();
  };
}
