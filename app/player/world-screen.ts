// Draws a world that runs on this thread.
import { boundsOf, frameOf } from '../../engine/frame/collect.ts';
import { BY_TRANSFORM } from '../../engine/frame/placing.ts';
import { worldPoses } from '../../engine/frame/poses.ts';
import type { Smoothing } from '../../engine/frame/smoothing.ts';
import type { World } from '../../engine/schedule/world.ts';
import type { Sprites } from '../render/sprites.ts';
import { FlatScreen } from './flat-screen.ts';
import type { Screen } from './screen.ts';

/** A screen that takes its frames from a world, as that is when it is drawn. */
export type WorldScreen = Screen<Smoothing>;
export type MakeScreen = (world: World, canvas: HTMLCanvasElement, sprites: Sprites) => WorldScreen;

export const flatScreenOf: MakeScreen = (world, canvas, sprites) => {
  const screen = new FlatScreen(canvas, sprites, {
    bounds: () => boundsOf(world, BY_TRANSFORM, {}),
    tileMap: async (path) => world.state.tileMaps.get(path),
  });
  return {
    draw(smoothing) {
      const poses = worldPoses(world, smoothing.poses(world, BY_TRANSFORM));
      return screen.draw(frameOf(world, screen.request, { placing: BY_TRANSFORM, poses }));
    },
    pointAt: (point) => screen.pointAt(point),
    close: () => screen.close(),
  };
};
