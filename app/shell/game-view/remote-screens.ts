// The player's screens, for a world that runs in the sandbox.
import type { Frame } from '../../../engine/frame/frame.ts';
import type { SpaceFrame } from '../../../engine/frame/space/space-frame.ts';
import type { Connection } from '../../connection/connection.ts';
import { FlatScreen } from '../../player/flat-screen.ts';
import type { GameWindow } from '../../player/game-window.ts';
import { Sprites } from '../../render/sprites.ts';
import { useProject } from '../../state/project/project.ts';

export interface RemoteScreen {
  drawAgain(): void;
  close(): void;
}

/** Draws the latest frame once in each of the page's own, and only after a change. */
function drawing<Kind>(draw: (frame: Kind) => void) {
  let latest: Kind | undefined;
  let request: number | undefined;
  let isClosed = false;
  function soon() {
    request ??= requestAnimationFrame(() => {
      request = undefined;
      if (latest && !isClosed) draw(latest);
    });
  }
  return {
    soon,
    sprites: new Sprites((path) => useProject.getState().snapshot.files.get(path), soon),
    take(frame: Kind) {
      latest = frame;
      soon();
    },
    close: () => (isClosed = true),
  };
}

export function showFlat(window: GameWindow, world: Connection): RemoteScreen {
  const frames = drawing<Frame>((frame) => {
    window.drew(screen.draw(frame));
    const { request } = screen;
    if (JSON.stringify(request) !== asked) subscription.update(request);
    asked = JSON.stringify(request);
  });
  const screen = window.show(
    (canvas) =>
      new FlatScreen(canvas, frames.sprites, {
        bounds: () => world.call('bounds', {}).catch(() => null),
        tileMap: (path) => world.call('tileMap', { path }),
      }),
  );
  let asked = '';
  const subscription = world.watch('scene', screen.request, frames.take);
  return {
    drawAgain: frames.soon,
    close() {
      frames.close();
      subscription.close();
    },
  };
}

/** three.js is fetched only for this. */
export async function loadSpace(): Promise<typeof showFlat> {
  const { SpaceScreen } = await import('../../player/space-screen.ts');
  return (window, world) => {
    const frames = drawing<SpaceFrame>((frame) => window.drew(screen.draw(frame)));
    const screen = window.show((canvas) => new SpaceScreen(canvas, frames.sprites));
    const subscription = world.watch('space', { selected: [] }, frames.take);
    return {
      drawAgain: frames.soon,
      close() {
        frames.close();
        subscription.close();
      },
    };
  };
}
