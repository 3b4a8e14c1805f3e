import { MATRIX_LENGTH } from '../../core/space/matrix.ts';
import type { Sphere } from './space-frame.ts';

/** Grows an upright box around things, and gives the sphere around that. */
export class Bounds {
  private readonly low = [Infinity, Infinity, Infinity];
  private readonly high = [-Infinity, -Infinity, -Infinity];

  /** Takes in the cubes, `side` across, that some of a frame's matrices place. One that has no finite place is left out. */
  add(matrices: Float32Array, start: number, count: number, side = 1): void {
    const { low, high } = this;
    for (let at = start * MATRIX_LENGTH, end = at + count * MATRIX_LENGTH; at < end; at += MATRIX_LENGTH) {
      for (let axis = 0; axis < 3; axis++) {
        const middle = matrices[at + 12 + axis]!;
        const reach =
          (side *
            (Math.abs(matrices[at + axis]!) +
              Math.abs(matrices[at + 4 + axis]!) +
              Math.abs(matrices[at + 8 + axis]!))) /
          2;
        if (!Number.isFinite(middle + reach)) break;
        if (middle - reach < low[axis]!) low[axis] = middle - reach;
        if (middle + reach > high[axis]!) high[axis] = middle + reach;
      }
    }
  }

  /** Undefined while it is empty. */
  get sphere(): Sphere | undefined {
    const { low, high } = this;
    const [x, y, z] = low.map((least, axis) => (least + high[axis]!) / 2) as [number, number, number];
    const squares = low.reduce((sum, least, axis) => sum + (high[axis]! - least) * (high[axis]! - least), 0);
    return Number.isFinite(x + y + z) ? { x, y, z, radius: Math.sqrt(squares) / 2 } : undefined;
  }
}
