import { cos, sin } from '../../core/maths/trigonometry.ts';
import type { Placement } from '../document.ts';

/** Where the entity at `index` of `count` goes. Random shapes are covered evenly. */
export function place(
  placement: Placement,
  index: number,
  count: number,
  random: () => number,
): [x: number, y: number] {
  const [x, y] = offset(placement, index, count, random);
  return [x + (placement.x ?? 0), y + (placement.y ?? 0)];
}

function offset(placement: Placement, index: number, count: number, random: () => number): [number, number] {
  switch (placement.shape) {
    case 'point':
      return [0, 0];
    case 'circle':
      return between(0, placement.radius, random);
    case 'ring':
      return between(placement.innerRadius ?? placement.radius, placement.radius, random);
    case 'rectangle':
      return [(random() - 0.5) * placement.width, (random() - 0.5) * placement.height];
    case 'grid': {
      const columns = Math.min(count, placement.columns ?? Math.ceil(Math.sqrt(count)));
      const rows = Math.ceil(count / columns);
      const column = (index % columns) - (columns - 1) / 2;
      const row = Math.floor(index / columns) - (rows - 1) / 2;
      return [column * placement.spacing, row * placement.spacing];
    }
  }
}

function between(inner: number, outer: number, random: () => number): [number, number] {
  const radius = Math.sqrt(inner * inner + random() * (outer * outer - inner * inner));
  const angle = random() * 2 * Math.PI;
  return [radius * cos(angle), radius * sin(angle)];
}
