import { Transform } from '../core/built-ins.ts';
import type { Part } from '../core/definitions.ts';
import { World } from '../schedule/world.ts';
import { boundsOf, EVERYWHERE, frameOf } from './collect.ts';
import { type Frame, MARKER, type Rectangle } from './frame.ts';
import { BY_TRANSFORM } from './placing.ts';

export interface Picture {
  readonly frame: Frame;
  readonly bounds: Rectangle;
}

/** What is drawn of one entity and its children, in a world of their own that has the tile maps of `lender`. */
export function pictureOf(part: Part, lender: World): Picture | null {
  const world = new World();
  world.state.tileMaps = lender.state.tileMaps;
  world.spawn(part, Transform);
  const frame = frameOf(world, { area: EVERYWHERE, selected: [] });
  const bounds = frame.shape.some((shape) => shape !== MARKER) ? boundsOf(world, BY_TRANSFORM, {}) : null;
  return bounds && { frame, bounds };
}
