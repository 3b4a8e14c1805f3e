import type { Frame } from '../../../engine/frame/frame.ts';
import type { View } from './camera.ts';
import { drawGrid, drawSnapGrid } from './draw-grid.ts';
import { drawOverlays, type Overlays } from './draw-overlays.ts';
import { drawShapes } from './draw-shapes.ts';
import { SpeckLayer, speckLimit } from './draw-specks.ts';
import { extentOf } from './scene-geometry.ts';
import type { Sprites } from './sprites.ts';
import { useViewSettings } from './view-settings.ts';

/** The same in both themes, because a world's colours are chosen against it. */
const BACKDROP = '#101319';

/** Draws scenes with Canvas 2D, which needs no GPU. */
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

  draw(scene: Frame | undefined, cssView: View, overlays: Overlays): void {
    const context = this.#context;
    const ratio = devicePixelRatio;
    const width = Math.round(cssView.width * ratio);
    const height = Math.round(cssView.height * ratio);
    if (width === 0 || height === 0) return;
    const view = { ...cssView, width, height, zoom: cssView.zoom * ratio };
    if (context.canvas.width !== width) context.canvas.width = width;
    if (context.canvas.height !== height) context.canvas.height = height;

    context.fillStyle = BACKDROP;
    context.fillRect(0, 0, width, height);
    const { grid, snap, gridSize } = useViewSettings.getState();
    if (grid && !snap) drawGrid(context, view);
    if (!scene) return;
    const { behind, specks, inFront } = sortBySize(scene, speckLimit(scene.count) / cssView.zoom);
    drawShapes(context, scene, behind, view, ratio, this.sprites);
    if (specks.length > 0) this.#specks.draw(context, scene, specks, view);
    drawShapes(context, scene, inFront, view, ratio, this.sprites);
    if (grid && snap) drawSnapGrid(context, view, gridSize);
    context.save();
    context.scale(ratio, ratio);
    drawOverlays(context, scene, cssView, overlays);
    context.restore();
  }
}

/** All specks are drawn at the depth of the last of them. */
function sortBySize(scene: Frame, limit: number) {
  const shapes: number[] = [];
  const specks: number[] = [];
  let behind = 0;
  for (let index = 0; index < scene.count; index++) {
    if (extentOf(scene, index) <= (scene.sprite[index] ? limit / 4 : limit)) {
      specks.push(index);
      behind = shapes.length;
    } else shapes.push(index);
  }
  return { behind: shapes.slice(0, behind), specks, inFront: shapes.slice(behind) };
}
