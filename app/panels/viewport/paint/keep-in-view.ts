import type { Rectangle } from '../../../../engine/frame/frame.ts';
import { areaOf, framing, type ScreenView } from '../../../render/camera.ts';
import { ask } from '../../../state/world/world.ts';
import { currentView, setCamera } from '../camera-store.ts';
import { useViewSettings } from '../view-settings.ts';

function takesIn(view: ScreenView, { left, right }: Rectangle): boolean {
  const area = areaOf(view);
  return area.left <= left && right <= area.right;
}

/** Call as the palette narrows the canvas. A world whose whole width was in view stays so. */
export async function keepInView(canvas: HTMLCanvasElement): Promise<void> {
  const before = currentView();
  const after = { ...before, width: canvas.clientWidth };
  const bounds = await ask('bounds', {});
  if (!bounds || useViewSettings.getState().through) return;
  if (takesIn(before, bounds) && !takesIn(after, bounds)) setCamera(framing(bounds, after));
}
