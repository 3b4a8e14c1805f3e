import { spaceFrameOf } from '../../engine/frame/space/collect.ts';
import { BY_TRANSFORM_3D, worldMatrices } from '../../engine/frame/space/space-poses.ts';
import { SpaceScreen } from './space-screen.ts';
import type { MakeScreen } from './world-screen.ts';

/** Draws a world that runs on this thread in three dimensions. Only this leads to three.js. */
export const spaceScreenOf: MakeScreen = (world, canvas, sprites) => {
  const screen = new SpaceScreen(canvas, sprites);
  let matrices: Float32Array | undefined;
  return {
    draw(smoothing) {
      matrices = worldMatrices(world, smoothing.poses(world, BY_TRANSFORM_3D), matrices);
      return screen.draw(spaceFrameOf(world, { selected: [] }, { placed: BY_TRANSFORM_3D.trait, matrices }));
    },
    pointAt: (point) => screen.pointAt(point),
    close: () => screen.close(),
  };
};
