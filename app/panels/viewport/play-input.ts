import { PlayerInput } from '../../player/input.ts';
import { sendInput } from '../../state/world/world.ts';
import type { Surface } from './gesture.ts';

/** Sends the canvas's input to the world in place of the editor. Returns a function that ends this, and lets all keys go. */
export function passInput(stage: Surface, onEscape: () => void): () => void {
  const { canvas } = stage;
  const input = new PlayerInput(canvas, (point) => stage.inputAt(point), sendInput);
  const stopFollowing = stage.watchView(() => input.viewMoved());
  const takeEscape = ({ code }: KeyboardEvent) => code === 'Escape' && onEscape();
  canvas.addEventListener('keydown', takeEscape, { capture: true });
  return () => {
    canvas.removeEventListener('keydown', takeEscape, { capture: true });
    stopFollowing();
    input.close();
  };
}
