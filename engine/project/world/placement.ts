import { cos, sin } from '../../core/maths/trigonometry.ts';
import type { Placement } from '../document.ts';
import { Transform, Transform3D } from '../../core/built-ins.ts';
import { cbrt } from '../../core/maths/roots.ts';

/** The trait that a placement gives its entities. */
export function placedTrait({ shape }: Pick<Placement, 'shape'>): typeof Transform | typeof Transform3D {
  return shape === 'box' || shape === 'sphere' || shape === 'ground' ? Transform3D : Transform;
}

type Coordinates = [x: number, y: number, z?: number];

/** Where the entity at `index` of `count` goes. Random shapes are covered evenly. */
export function place(placement: Placement, index: number, count: number, random: () => number): Coordinates {
  const [x, y, z] = offset(placement, index, count, random);
  const flat: [number, number] = [x + (placement.x ?? 0), y + (placement.y ?? 0)];
  return z === undefined ? flat : [...flat, z + (placement.z ?? 0)];
}

function offset(placement: Placement, index: number, count: number, random: () => number): Coordinates {
  const along = (length: number) => (random() - 0.5) * length;
  switch (placement.shape) {
    case 'point':
      return [0, 0];
    case 'circle':
      return between(0, placement.radius, random);
    case 'ring':
      return between(placement.innerRadius ?? placement.radius, placement.radius, random);
    case 'rectangle':
      return [along(placement.width), along(placement.height)];
    case 'box':
      return [along(placement.width), along(placement.height), along(placement.depth)];
    case 'ground':
      return [along(placement.width), 0, along(placement.depth)];
    case 'sphere':
      return inShell(placement.innerRadius ?? placement.radius, placement.radius, random);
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

function inShell(inner: number, outer: number, random: () => number): Coordinates {
  const cube = (radius: number) => radius * radius * radius;
  const radius = cbrt(cube(inner) + random() * (cube(outer) - cube(inner)));
  // Slices of a sphere that are equally thick have equal areas.
  const up = 2 * random() - 1;
  const across = radius * Math.sqrt(1 - up * up);
  const angle = random() * 2 * Math.PI;
  return [across * cos(angle), radius * up, across * sin(angle)];
}
