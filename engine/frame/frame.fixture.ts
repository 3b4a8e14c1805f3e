import { checked } from '../protocol/shapes.ts';
import { frame } from '../protocol/frame-shapes.ts';
import type { World } from '../schedule/world.ts';
import { frameOf } from './collect.ts';
import type { Frame, FrameRequest } from './frame.ts';

const AREA = { left: -100, top: -100, right: 100, bottom: 100 };

/** A frame as the page gets it. */
export function sentFrame(world: World, request: Partial<FrameRequest> = {}): Frame {
  return checked(frame, structuredClone(frameOf(world, { area: AREA, selected: [], ...request })), 'frame');
}
