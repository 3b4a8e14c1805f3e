import type { Frame } from '../../engine/frame/frame.ts';
import { CIRCLE } from './shapes.ts';

const PLAIN = { x: 0, y: 0, rotation: 0, width: 20, height: 20, color: 0xffffffff, shape: CIRCLE, state: 0 };

export function frameWith(...items: Partial<typeof PLAIN>[]): Frame {
  const column = (key: keyof typeof PLAIN) => items.map((item) => item[key] ?? PLAIN[key]);
  return {
    count: items.length,
    handles: Float64Array.from(items, (_, index) => index + 1),
    x: Float32Array.from(column('x')),
    y: Float32Array.from(column('y')),
    rotation: Float32Array.from(column('rotation')),
    width: Float32Array.from(column('width')),
    height: Float32Array.from(column('height')),
    color: Uint32Array.from(column('color')),
    shape: Uint8Array.from(column('shape')),
    sprite: new Uint32Array(items.length),
    sprites: [''],
    state: Uint8Array.from(column('state')),
    links: [],
  };
}
