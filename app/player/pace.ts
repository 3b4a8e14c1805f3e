import { FRAME_SECONDS } from '../../engine/schedule/clock.ts';

const FRAME = FRAME_SECONDS * 1000;
/** After a stall, or a time out of sight, the game goes on from where it was and does not rush to catch up. */
const MOST_TICKS = 4;
/** Milliseconds by which a frame may be early and still have its tick, so that an even display gets one in each. */
const SLACK = 2;

/**
 * Calls `tick` sixty times a second, and `draw` after each frame's ticks. It rests while the page is
 * hidden. Returns a function that stops it. An error stops it too.
 */
export function keepPace(tick: () => void, draw: () => void): () => void {
  let due: number | undefined;
  let next: number | undefined = requestAnimationFrame(function frame(now) {
    due = Math.max(due ?? now, now - (MOST_TICKS - 1) * FRAME);
    const started = performance.now();
    if (due <= now + SLACK && !document.hidden) {
      do {
        tick();
        due += FRAME;
      } while (next !== undefined && due <= now + SLACK && performance.now() - started < FRAME);
      draw();
    }
    next &&= requestAnimationFrame(frame);
  });
  return () => {
    if (next !== undefined) cancelAnimationFrame(next);
    next = undefined;
  };
}
