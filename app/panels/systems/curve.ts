import type { Point } from '../../../engine/frame/frame.ts';

const ARROW = 5;

/** SVG for a line that is upright at every point, and for the head at its end. */
export function arrowThrough(points: readonly Point[]): { path: string; head: string } {
  const tip = points.at(-1)!;
  const back = tip.y + ARROW * Math.sign(points.at(-2)!.y - tip.y);
  const path = points.with(-1, { x: tip.x, y: back }).map(({ x, y }, index) => {
    const before = points[index - 1];
    if (!before) return `M${x},${y}`;
    const middle = (before.y + y) / 2;
    return `C${before.x},${middle} ${x},${middle} ${x},${y}`;
  });
  return { path: path.join(''), head: `${tip.x},${tip.y} ${tip.x - 3.5},${back} ${tip.x + 3.5},${back}` };
}
