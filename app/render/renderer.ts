import { type CameraView, type Frame, MARKER } from '../../engine/frame/frame.ts';
import { toScreen, type ScreenView } from './camera.ts';
import { drawGrid, drawSnapGrid } from './draw-grid.ts';
import { drawShapes, type Extras } from './draw-shapes.ts';
import { SpeckLayer, speckLimit } from './draw-specks.ts';
import { extentOf } from './geometry.ts';
import { cssColor, type Painting } from './painting.ts';
import type * as Rich from './rich.ts';
import type { Sprites } from './sprites.ts';
import type { FetchTileMap } from './tiles/layer-pictures.ts';

/** The same in both themes, because a world's colours are chosen against it. */
const BACKDROP = '#101319';

export interface Settings {
  /** How many of the canvas's pixels make a CSS pixel. */
  readonly pixelRatio: number;
  /** Lines behind the world. */
  readonly grid?: boolean;
  /** Lines over the world, this many units apart. */
  readonly snapGrid?: number;
  /** As a player sees it: with the camera's background everywhere, and no markers. */
  readonly asGame?: boolean;
  /** Draws over all else, in CSS pixels. */
  overlay?(context: CanvasRenderingContext2D, frame: Frame): void;
}

/** Draws frames with Canvas 2D, which needs no GPU. */
export class Renderer {
  readonly #context: CanvasRenderingContext2D;
  readonly #specks = new SpeckLayer();
  #rich?: typeof Rich | 'fetching' | 'failed';
  #extras?: Extras;
  #layers?: Rich.LayerPictures;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly sprites: Sprites,
    private readonly fetchTileMap: FetchTileMap = async () => null,
  ) {
    const context = canvas.getContext('2d', { alpha: false });
    if (!context) throw new Error('This browser cannot draw on a canvas.');
    this.#context = context;
  }

  /** A frame's details, in their places for this view. Undefined until what draws them has been fetched. */
  detailsOf(frame: Frame, view: ScreenView): Rich.Details | undefined {
    if (!frame.cuts && !frame.details) return undefined;
    const rich = (this.#rich ??= this.#fetchRich());
    if (typeof rich === 'string') return undefined;
    if (this.#extras?.details.frame !== frame) {
      this.#extras = { details: new rich.Details(frame, this.#context), drawCut: rich.drawCut };
    }
    this.#layers ??= new rich.LayerPictures(this.fetchTileMap, this.sprites.onDecoded);
    this.#extras.details.fitTo(view);
    return this.#extras.details;
  }

  /** Returns what could not be drawn, in words. */
  draw(frame: Frame | undefined, cssView: ScreenView, settings: Settings): string[] {
    const { pixelRatio: ratio, grid, snapGrid, asGame, overlay } = settings;
    const context = this.#context;
    const width = Math.round(cssView.width * ratio);
    const height = Math.round(cssView.height * ratio);
    if (width === 0 || height === 0) return [];
    const view = { ...cssView, width, height, zoom: cssView.zoom * ratio };
    if (context.canvas.width !== width) context.canvas.width = width;
    if (context.canvas.height !== height) context.canvas.height = height;

    context.fillStyle = BACKDROP;
    context.fillRect(0, 0, width, height);
    if (frame?.camera) drawBackground(context, frame.camera, view, asGame);
    if (grid) drawGrid(context, view);
    if (!frame) return [];
    const problems = new Set<string>();
    const report = (problem: string) => void problems.add(problem);
    const extras = this.detailsOf(frame, cssView) && this.#extras;
    const painting: Painting = { context, frame, view, ratio, sprites: this.sprites, layers: this.#layers, report };
    this.#layers?.begin();
    if (this.#rich === 'failed') report('The code that draws sprites, text and shapes could not be fetched.');
    const { behind, specks, inFront } = sortBySize(frame, speckLimit(frame.count) / cssView.zoom, asGame);
    drawShapes(painting, behind, extras);
    if (specks.length > 0) this.#specks.draw(context, frame, specks, view);
    drawShapes(painting, inFront, extras);
    if (snapGrid) drawSnapGrid(context, view, snapGrid);
    context.save();
    context.scale(ratio, ratio);
    overlay?.(context, frame);
    context.restore();
    return [...problems];
  }

  #fetchRich(): 'fetching' {
    void import('./rich.ts')
      .then((rich) => (this.#rich = rich))
      .catch(() => (this.#rich = 'failed'))
      .then(this.sprites.onDecoded);
    return 'fetching';
  }
}

/** Over the camera's frame, or over the `whole` view. */
function drawBackground(context: CanvasRenderingContext2D, camera: CameraView, view: ScreenView, whole = false): void {
  const { x, y } = toScreen(view, whole ? view : camera);
  const { width, height } = whole ? view : { width: camera.width * view.zoom, height: camera.height * view.zoom };
  context.fillStyle = cssColor(camera.background);
  context.fillRect(x - width / 2, y - height / 2, width, height);
}

/** All specks are drawn at the depth of the last of them. An entity that has details is never one. */
function sortBySize(frame: Frame, limit: number, hidesMarkers = false) {
  const detailed = frame.details && new Set(frame.details.map(({ index }) => index));
  const shapes: number[] = [];
  const specks = new Uint32Array(frame.count);
  let count = 0;
  let behind = 0;
  for (let index = 0; index < frame.count; index++) {
    if (hidesMarkers && frame.shape[index] === MARKER) continue;
    if (extentOf(frame, index) <= (frame.sprite[index] ? limit / 4 : limit) && !detailed?.has(index)) {
      specks[count++] = index;
      behind = shapes.length;
    } else shapes.push(index);
  }
  return { behind: shapes.slice(0, behind), specks: specks.subarray(0, count), inFront: shapes.slice(behind) };
}
