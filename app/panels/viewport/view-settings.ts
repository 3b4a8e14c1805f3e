import * as z from 'zod/mini';
import type { Point } from '../../../engine/frame/frame.ts';
import { rounded } from '../../../engine/frame/pose-changes.ts';
import { preference } from '../../state/preference.ts';
import { createStore } from '../../state/store.ts';

export const GRID_SIZES = { least: 0.001, most: 100_000 };

const size = z.number().check(z.gte(GRID_SIZES.least), z.lte(GRID_SIZES.most));
const shape = z.object({
  grid: z.boolean(),
  snap: z.boolean(),
  gridSize: size,
  spaceGridSize: z._default(size, 0.5),
});
const stored = preference('viewport', 1, shape);

interface ViewSettings extends Readonly<z.infer<typeof shape>> {
  /** What a drag does where there is no handle. */
  readonly tool: 'select' | 'pan' | 'paint';
  /** Keeps the selection in the middle of the view. */
  readonly follow: boolean;
  /** Shows what the game's camera sees, while it has one. */
  readonly through: boolean;
}

export const useViewSettings = createStore<ViewSettings>('app', {
  tool: 'select',
  follow: false,
  through: false,
  ...(stored.read() ?? { grid: true, snap: false, gridSize: 16, spaceGridSize: 0.5 }),
});

export function setViewSettings(changes: Partial<ViewSettings>): void {
  useViewSettings.setState(changes);
  const { grid, snap, gridSize, spaceGridSize } = useViewSettings.getState();
  stored.write({ grid, snap, gridSize, spaceGridSize });
}

/** The nearest point of the grid while snapping, which `inverted` turns on or off; otherwise the nearest pixel. */
export function settled({ x, y }: Point, zoom: number, inverted = false): Point {
  const { snap, gridSize } = useViewSettings.getState();
  const settle = (value: number) =>
    snap === inverted
      ? rounded(value, Math.max(0, Math.ceil(Math.log10(zoom))))
      : rounded(Math.round(value / gridSize) * gridSize, 6);
  return { x: settle(x), y: settle(y) };
}
