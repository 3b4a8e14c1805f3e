import { rounded } from '../../../../engine/frame/pose-changes.ts';
import type { Keys } from '../gesture.ts';
import { holdsMod } from '../presses.ts';
import { useViewSettings } from '../view-settings.ts';

export const snaps = (keys?: Keys) => useViewSettings.getState().snap !== (keys !== undefined && holdsMod(keys));
export const stepped = (value: number, step: number) => rounded(Math.round(value / step) * step, 6);

/** The nearest line of the grid while snapping, and otherwise the nearest pixel, of which a unit has `zoom`. */
export function settle(value: number, zoom: number, keys?: Keys): number {
  if (snaps(keys)) return stepped(value, useViewSettings.getState().spaceGridSize);
  return rounded(value, Math.max(0, Math.ceil(Math.log10(zoom)) || 0));
}
