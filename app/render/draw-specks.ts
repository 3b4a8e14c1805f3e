import type { Frame } from '../../engine/frame/frame.ts';
import type { ScreenView } from './camera.ts';
import { colorOf } from './draw-shapes.ts';
import { extentOf } from './geometry.ts';

/** The size in CSS pixels up to which an entity is drawn as a speck. The more there are, the less a shape is worth. */
export function speckLimit(count: number): number {
  return count < 2000 ? -1 : count < 10_000 ? 4 : 12;
}

/** Unlike `Math.round`, it has no branch for the processor to guess wrong half the time. */
const nearest = (value: number) => Math.floor(value + 0.5);

/** Writes each entity into RGBA `pixels` as a square of about its area. `view` has their size. */
export function plotSpecks(pixels: Uint32Array, frame: Frame, indexes: ArrayLike<number>, view: ScreenView): void {
  const { width, height, zoom } = view;
  for (let at = 0; at < indexes.length; at++) {
    const index = indexes[at]!;
    const color = colorOf(frame, index);
    if ((color & 0xff) === 0) continue;
    const side = Math.max(1, nearest(extentOf(frame, index) * zoom * 0.8));
    const left = nearest((frame.x[index]! - view.x) * zoom + (width - side) / 2);
    const top = nearest((frame.y[index]! - view.y) * zoom + (height - side) / 2);
    const right = Math.min(width, left + side);
    const bottom = Math.min(height, top + side);
    const littleEndian = (color >>> 24) | ((color >>> 8) & 0xff00) | ((color & 0xff00) << 8) | (color << 24);
    for (let y = Math.max(0, top); y < bottom; y++) {
      for (let x = Math.max(0, left); x < right; x++) pixels[y * width + x] = littleEndian;
    }
  }
}

/** A sheet of pixels for tiny entities, which is many times quicker than a path for each. */
export class SpeckLayer {
  readonly #canvas = document.createElement('canvas');
  #image: ImageData | undefined;

  draw(context: CanvasRenderingContext2D, frame: Frame, indexes: ArrayLike<number>, view: ScreenView): void {
    if (this.#image?.width !== view.width || this.#image.height !== view.height) {
      this.#image = new ImageData((this.#canvas.width = view.width), (this.#canvas.height = view.height));
    }
    plotSpecks(new Uint32Array(this.#image.data.buffer).fill(0), frame, indexes, view);
    this.#canvas.getContext('2d')!.putImageData(this.#image, 0, 0);
    context.drawImage(this.#canvas, 0, 0);
  }
}
