import type { Frame } from '../../engine/frame/frame.ts';
import type { View } from './camera.ts';
import { drawGrid, drawSnapGrid } from './draw-grid.ts';
import { drawShapes } from './draw-shapes.ts';
import { SpeckLayer, speckLimit } from './draw-specks.ts';
import { extentOf } from './geometry.ts';
import type { Sprites } from './sprites.ts';

/** The same in both themes, because a world's colours are chosen against it. */
const BACKDROP = '#101319';

export interface Settings {
  /** How many of the canvas's pixels make a CSS pixel. */
  readonly pixelRatio: number;
  /** Lines behind the world. */
  readonly grid?: boolean;
  /** Lines over the world, this many units apart. */
  readonly snapGrid?: number;
  /** Draws over all else, in CSS pixels. */
  overlay?(context: CanvasRenderingContext2D, frame: Frame): void;
}

/** Draws frames with Canvas 2D, which needs no GPU. */
export class Renderer {
  readonly #context: CanvasRenderingContext2D;
  readonly #specks = new SpeckLayer();

  constructor(
    canvas: HTMLCanvasElement,
    private readonly sprites: Sprites,
  ) {
    const context = canvas.getContext('2d', { alpha: false });
    if (!context) throw new Error('This browser cannot draw on a canvas.');
    this.#context = context;
  }

  draw(frame: Frame | undefined, cssView: View, { pixelRatio: ratio, grid, snapGrid, overlay }: Settings): void {
    const context = this.#context;
    const width = Math.round(cssView.width * ratio);
    const height = Math.round(cssView.height * ratio);
    if (width === 0 || height === 0) return;
    const view = { ...cssView, width, height, zoom: cssView.zoom * ratio };
    if (context.canvas.width !== width) context.canvas.width = width;
    if (context.canvas.height !== height) context.canvas.height = height;

    context.fillStyle = BACKDROP;
    context.fillRect(0, 0, width, height);
    if (grid) drawGrid(context, view);
    if (!frame) return;
    const { behind, specks, inFront } = sortBySize(frame, speckLimit(frame.count) / cssView.zoom);
    drawShapes(context, frame, behind, view, ratio, this.sprites);
    if (specks.length > 0) this.#specks.draw(context, frame, specks, view);
    drawShapes(context, frame, inFront, view, ratio, this.sprites);
    if (snapGrid) drawSnapGrid(context, view, snapGrid);
    context.save();
    context.scale(ratio, ratio);
    overlay?.(context, frame);
    context.restore();
  }
}

/** All specks are drawn at the depth of the last of them. */
function sortBySize(frame: Frame, limit: number) {
  const shapes: number[] = [];
  const specks = new Uint32Array(frame.count);
  let count = 0;
  let behind = 0;
  for (let index = 0; index < frame.count; index++) {
    if (extentOf(frame, index) <= (frame.sprite[index] ? limit / 4 : limit)) {
      specks[count++] = index;
      behind = shapes.length;
    } else shapes.push(index);
  }
  return { behind: shapes.slice(0, behind), specks: specks.subarray(0, count), inFront: shapes.slice(behind) };
}
