import { strokeWithRim } from '../draw-tags.ts';
import type { ViewportLayer } from '../gesture.ts';

/** The corners of each face of a box. A flat box has only the first. */
const FACES = [
  [0, 1, 3, 2],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 3, 7, 6],
  [0, 2, 6, 4],
  [1, 3, 7, 5],
];

/** `color` is six hexadecimal digits after a #. */
export function ghostsLayer(ghosts: readonly { readonly corners: readonly number[] }[], color: string): ViewportLayer {
  return (context, toScreen) => {
    context.save();
    context.lineJoin = 'round';
    for (const { corners } of ghosts) {
      const points = Array.from({ length: corners.length / 3 }, (_, index) =>
        toScreen({ x: corners[3 * index]!, y: corners[3 * index + 1]!, z: corners[3 * index + 2]! }),
      );
      if (!points.every(({ x, y }) => Number.isFinite(x + y))) continue;
      const isFlat = points.length === 4;
      for (const face of isFlat ? FACES.slice(0, 1) : FACES) {
        context.beginPath();
        for (const corner of face) context.lineTo(points[corner]!.x, points[corner]!.y);
        context.closePath();
        context.fillStyle = `${color}${isFlat ? '44' : '18'}`;
        context.fill();
        strokeWithRim(context, { color, width: 1, rimWidth: 2.5, rimAlpha: '66' });
      }
    }
    context.restore();
  };
}
